package dev.cuebook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.report.Format;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OverwriteGuardTest {
    @TempDir
    Path temp;

    private Folder folder;

    @BeforeEach
    void startAProject() throws IOException {
        Cli.run("init", temp, "--from", "a/b");
        folder = new Folder(temp);
        folder.with("caps/day/a.jsonl", folder.read("events.jsonl"))
                .with("content/README.md", folder.read("content/README.md") + "\n[x](../parts/x.md ':include')\n")
                .with("parts/x.md", "Included.")
                .with("content/logo.png", "image")
                .with("templates/footer.mustache", "<footer></footer>")
                .withCopy("templates/report.mustache", Path.of("templates/report.mustache"))
                .with("known.txt", "# none");
        Files.createSymbolicLink(temp.resolve("soft"), temp.resolve("caps/day/a.jsonl"));
        Files.createLink(temp.resolve("hard"), temp.resolve("caps/day/a.jsonl"));
        Files.createSymbolicLink(temp.resolve("dangling"), Path.of("new"));
    }

    /** In the words, {@code ~} is the project. */
    private Cli run(String words) {
        return Cli.run(Stream.of(words.split(" "))
                .map(word -> word.replace("~", temp.toString()))
                .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            check --spec ~ ~/events.jsonl --report                            | events.jsonl
            check --spec ~ ~/caps --report                                    | caps/day/a.jsonl
            check --spec ~ ~/caps --report                                    | soft
            check --spec ~ ~/caps --report                                    | hard
            check --spec ~ ~/soft --report                                    | caps/../caps/day/a.jsonl
            check --spec ~ ~/caps --report                                    | content/README.md
            check --spec ~ ~/caps --report                                    | parts/x.md
            check --spec ~ ~/caps --report                                    | schemas/order.json
            check --spec ~ ~/caps --report                                    | cuebook.yml
            collect --spec ~ --port 0 --save                                  | cuebook.yml
            collect --spec ~ --port 0 --save ~/events.jsonl --report          | events.jsonl
            test ~ --known-failures ~/known.txt --report                      | known.txt
            test ~ --known-failures ~/known.txt --cucumber-report             | known.txt
            test ~ --cucumber-report                                          | content/README.md
            explore ~ --player none --known-failures ~/known.txt --report     | known.txt
            build ~ --out ~/_site --report                                    | content/logo.png
            build ~ --out ~/_site --report                                    | templates/footer.mustache
            build ~ --out ~/_site --report                                    | templates/report.mustache
            build ~ --out ~/_site --report                                    | parts/x.md
            """)
    void refusesToOverwriteAnInput(String command, String input) {
        String before = folder.read(input);
        Cli refused = run(command + " ~/" + input);
        assertThat(refused.err()).contains("would overwrite");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(folder.read(input)).isEqualTo(before);
    }

    @Test
    void diffGuardsThePagesThatItCompares() {
        new Shell(temp).commit();
        assertThat(run("diff HEAD ~ --report ~/content/README.md").err()).contains("would overwrite");
    }

    @Test
    void twoOutputsCannotShareAFileThatIsYetToBeWritten() {
        assertThat(run("test ~ --cucumber-report ~/new --report ~/dangling").err())
                .contains("--report would overwrite what --cucumber-report writes");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void knowsTheFileBehindStandardInput() {
        List<String> command = Cli.command();
        command.addAll(0, List.of("sh", "-c", "\"$@\" check - --report hard <caps/day/a.jsonl", "sh"));
        assertThat(new Shell(temp).attempt(command.toArray()).out()).contains("would overwrite");
    }

    @ParameterizedTest
    @EnumSource
    void anEarlierReportAmongTheCapturesIsReplaced(Format format) {
        folder.with("caps/twice.jsonl", folder.read("events.jsonl").replaceAll(": ?\\d+", ": true"));
        String command = "check --spec ~ ~/caps --format " + format + " --report ~/caps/report";
        assertThat(run(command).status()).isEqualTo(1);
        assertThat(run(command).status()).isEqualTo(1);

        String report = folder.read("caps/report");
        String events = folder.read("events.jsonl");
        for (String mixed : List.of(events + report, report + events)) {
            folder.with("caps/report", mixed);
            assertThat(run(command).err()).contains("would overwrite the capture");
        }
    }

    @Test
    void aSavedResultIsReplacedByANewResultButNotByTheReportOfABuild() {
        String save = "check --spec ~ ~/caps --format json --report ~/results/a.json";
        assertThat(run(save).status()).isZero();
        assertThat(run(save).status()).isZero();
        assertThat(run("build ~ --out ~/_site --format json --report ~/results/a.json")
                        .err())
                .contains("would overwrite the saved result");
    }

    @Test
    void aFolderOfPagesMayHoldItsOwnReportButNotInAPage() {
        folder.with("docs/README.md", "# Home\n");
        String build = "build ~/docs --out ~/_site --format markdown --report ~/docs/review.md";
        assertThat(run(build).status()).isZero();
        assertThat(run(build).status()).isZero();
        folder.with("docs/review.md", "# Review\n\n" + folder.read("docs/review.md"));
        assertThat(run(build).err()).contains("would overwrite");
    }
}
