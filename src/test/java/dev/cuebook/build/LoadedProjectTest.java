package dev.cuebook.build;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.project.Progress;
import dev.cuebook.project.Project;
import dev.cuebook.site.PublishOptions;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadedProjectTest {
    @Test
    void onlyASavedPageAndThoseThatIncludeItAreParsedAgain(@TempDir Path temp) {
        var folder = new Folder(temp)
                .with("a.md", "one")
                .with("b.md", "[a](a.md ':include')")
                .with("c.md", "same");
        Project project = folder.project();
        LoadedProject first =
                LoadedProject.of(project, SourceSnapshot.scan(project, List.of()), PublishOptions.PLAIN, Progress.NONE);
        folder.with("a.md", "another").with("d.md", "new");
        LoadedProject second = first.after(SourceSnapshot.scan(project, first.included()));
        assertThat(second.pages.get(project.root().resolve("c.md")))
                .isSameAs(first.pages.get(project.root().resolve("c.md")));
        assertThat(second.pages.values())
                .extracting(leaf -> leaf.page().body().html().replaceAll("<.*?>|\\s", ""))
                .containsExactly("another", "another", "same", "new");
    }
}
