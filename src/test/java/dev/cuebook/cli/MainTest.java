package dev.cuebook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
    @Test
    void suggestsTheCommandOrOptionThatWasMeant() {
        assertThat(Cli.run("biuld").status()).isEqualTo(2);
        assertThat(Cli.run("biuld").err()).contains("did you mean build?");
        assertThat(Cli.run("build", "--strcit").err()).contains("did you mean --strict?");
    }

    @Test
    void printsHelpAndCompletion() {
        assertThat(Cli.run("check", "--help").out()).contains("--partial");
        assertThat(Cli.run("completion").out()).contains("complete -F", "--fault");
    }

    @Test
    void initWritesAProjectThatBuildsAndKeepsWhatIsThere(@TempDir Path temp) {
        var folder = new Folder(temp).with("cuebook.yml", "title: Mine\n");
        assertThat(Cli.run("init", temp).status()).isZero();
        assertThat(folder.read("cuebook.yml")).isEqualTo("title: Mine\n");
        assertThat(Cli.run("build", temp, "--out", temp.resolve("_site"), "--strict")
                        .status())
                .isZero();
        assertThat(Cli.run("check", temp.resolve("events.jsonl"), "--spec", temp, "--strict")
                        .status())
                .isZero();
    }
}
