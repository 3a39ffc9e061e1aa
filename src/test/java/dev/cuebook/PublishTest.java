package dev.cuebook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublishTest {
    private static final String PUBLISH =
            Path.of(".github/publish").toAbsolutePath().toString();

    @TempDir
    Path temp;

    @BeforeEach
    void cloneABareRepository() throws Exception {
        Needs.program("git");
        Needs.program("bash");
        finish(start(".", "git", "init", "--bare", "origin"));
        finish(start(".", "git", "clone", "origin", "a clone"));
        finish(start(".", "git", "clone", "origin", "other"));
        new Folder(temp).with("one/index.html", "one").with("one/old.html", "").with("two/index.html", "two");
    }

    private Process start(String folder, String... command) throws Exception {
        return new ProcessBuilder(command)
                .directory(temp.resolve(folder).toFile())
                .redirectErrorStream(true)
                .start();
    }

    private static String finish(Process process) throws Exception {
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    private List<String> published() throws Exception {
        return finish(start("origin", "git", "ls-tree", "-r", "--name-only", "gh-pages"))
                .lines()
                .toList();
    }

    @Test
    void eachDeployChangesOnlyItsOwnSiteEvenWhenTheyOverlap() throws Exception {
        finish(start("a clone", PUBLISH, "main", "../one"));
        assertThat(published()).containsExactly(".nojekyll", "index.html", "old.html");

        Process overlapping = start("other", PUBLISH, "preview", "1", "../two");
        finish(start("a clone", PUBLISH, "preview", "12", "../two"));
        finish(overlapping);
        assertThat(published())
                .containsExactly(
                        ".nojekyll",
                        "index.html",
                        "old.html",
                        "pr-preview/pr-1/index.html",
                        "pr-preview/pr-12/index.html");

        finish(start("a clone", PUBLISH, "main", "../two"));
        assertThat(published())
                .containsExactly(
                        ".nojekyll", "index.html", "pr-preview/pr-1/index.html", "pr-preview/pr-12/index.html");
        assertThat(finish(start("origin", "git", "show", "gh-pages:index.html")))
                .isEqualTo("two");

        finish(start("a clone", PUBLISH, "close", "1"));
        assertThat(published()).containsExactly(".nojekyll", "index.html", "pr-preview/pr-12/index.html");
    }
}
