package dev.cuebook.build;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.project.Progress;
import dev.cuebook.project.Project;
import dev.cuebook.site.PublishOptions;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectLoaderTest {
    @Test
    void onlyASavedPageAndThoseThatIncludeItAreParsedAgain(@TempDir Path temp) {
        var folder = new Folder(temp)
                .with("a.md", "one")
                .with("b.md", "[a](a.md ':include')")
                .with("c.md", "same");
        Project project = folder.project();
        LoadedProject first = new ProjectLoader(project, SourceSnapshot.scan(project, List.of()))
                .load(PublishOptions.PLAIN, Progress.NONE);
        folder.with("a.md", "another").with("d.md", "new");
        LoadedProject second = new ProjectLoader(project, SourceSnapshot.scan(project, first.included())).reload(first);
        assertThat(second.pages().get(project.root().resolve("c.md")))
                .isSameAs(first.pages().get(project.root().resolve("c.md")));
        assertThat(second.pages().values())
                .extracting(page -> page.forSite().html().body().html().replaceAll("<.*?>|\\s", ""))
                .containsExactly("another", "another", "same", "new");
    }

    @Test
    void theSpecificationIsReadAgainOnlyIfWhatItIsMadeOfHasChanged(@TempDir Path temp) {
        Cli.run("init", temp);
        var folder = new Folder(temp).with("content/more.md", "Some prose.");
        Project project = folder.project();
        LoadedProject first = new ProjectLoader(project, SourceSnapshot.scan(project, List.of()))
                .load(PublishOptions.PLAIN, Progress.NONE);
        folder.with("content/more.md", "Some other prose.");
        LoadedProject second = new ProjectLoader(project, SourceSnapshot.scan(project, List.of())).reload(first);
        assertThat(second.spec()).isNotNull().isSameAs(first.spec());
        folder.with("content/more.md", "Shops MAY smile. {#smile}");
        LoadedProject third = new ProjectLoader(project, SourceSnapshot.scan(project, List.of())).reload(second);
        assertThat(third.spec().find("smile")).isPresent();
    }
}
