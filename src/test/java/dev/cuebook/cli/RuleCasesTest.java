package dev.cuebook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.finding.Location;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import dev.cuebook.text.Yaml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Small projects, each with one rule that is hard to state. A folder's {@code expected.yaml} lists commands and their results:
 *
 * <pre>
 * - why: A part is open at the end
 *   run: check ./in.jsonl --spec ./      # "./" is the folder; 'single quotes' keep words together
 *   status: 1
 *   findings: [in.jsonl:3 error closed]  # all of them, notes too
 *   events: 4                            # optional
 *   says: no close                       # optional: words of the report
 *   needs: node                          # optional: a program
 * </pre>
 */
class RuleCasesTest {
    private static final Path CASES = Path.of("src/test/resources/rule-cases").toAbsolutePath();

    @TestFactory
    Stream<DynamicTest> eachGetsItsRightResult() throws IOException {
        try (Stream<Path> folders = Files.list(CASES)) {
            return folders.sorted().toList().stream().flatMap(RuleCasesTest::testsIn);
        }
    }

    private static Stream<DynamicTest> testsIn(Path folder) {
        String name = folder.getFileName().toString();
        Yaml entries = Yaml.parse(new Folder(folder).read("expected.yaml"), new Location(name + "/expected.yaml", 1));
        return entries.items().stream()
                .map(entry -> DynamicTest.dynamicTest(
                        name + ": " + entry.require("why").text(), () -> verify(folder, entry)));
    }

    private static void verify(Path folder, Yaml entry) {
        entry.allow(List.of("why", "run", "status", "findings", "events", "says", "needs"));
        entry.get("needs").ifPresent(program -> Needs.program(program.text()));
        Stream<String> words = Pattern.compile("'[^']*'|\\S+")
                .matcher(entry.require("run").text() + " --format json")
                .results()
                .map(word -> word.group().replace("'", "").replace("./", folder + "/"));

        Cli run = Cli.run(words.toArray());

        String output = folder.getFileName() + "\n" + run.out() + run.err();
        assertThat(run.status()).as(output).hasToString(entry.require("status").text());
        assertThat(run.findings())
                .as(output)
                .containsExactlyElementsOf(entry.require("findings").items().stream()
                        .map(Yaml::text)
                        .toList());
        entry.get("events")
                .ifPresent(count -> assertThat(run.json().get("events")).hasToString(count.text()));
        entry.get("says").ifPresent(text -> assertThat(run.out()).contains(text.text()));
    }
}
