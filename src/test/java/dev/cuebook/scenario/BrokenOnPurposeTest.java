package dev.cuebook.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.EchoDriver;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrokenOnPurposeTest {
    private static final String PAGE = """
            ---
            spec: {name: Door, type: type, events: {hello: {}, knock: {}, refused: {}, bye: {}}}
            ---
            A guest **MUST** say `hello` first. {#hello-first formerly greets}
            ```yaml check
            first: {event: hello}
            ```
            Nothing **MUST** follow `bye`. {#bye-last}
            ```yaml check
            nothing-after: {event: bye}
            ```
            A guest **MUST** knock once at most. {#knocks-once}
            ```yaml check
            at-most-once: {event: knock}
            ```
            A guest **MAY** leave once. {#may-leave}
            ```yaml check
            at-most-once: {event: bye}
            ```
            A guest **MUST** smile. {#smiles}
            ```yaml check
            manual: only a person can see it
            ```
            ```yaml steps
            a {word} comes: {say: {event: {type: $1}}}
            ```
            """;

    @TempDir
    Path temp;

    /** The steps are parted by slashes, and the first is at line 4 of door.md. */
    private Folder project(String check, String steps) {
        return new Folder(temp)
                .with("content/README.md", PAGE)
                .with(
                        "content/door.md",
                        "The door **MUST** refuse strangers. {#refuses}\n```gherkin\nScenario: A stranger\n"
                                + steps.replace('/', '\n') + "\n```\n" + check);
    }

    private Cli drive(Object... more) {
        return EchoDriver.IN_PROCESS.run(Stream.concat(Stream.of("test", temp, "--format", "json"), Stream.of(more))
                .toArray());
    }

    private static List<String> verdicts(Cli test) {
        return test.json()
                .get("verdicts")
                .valueStream()
                .map(each ->
                        each.get("id").asString() + " " + each.get("status").asString())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"hello-first", "greets", "'\"hello-first\"'"})
    void theFindingIsExpectedAndSaysNothingOfItsRequirement(String name) {
        project("", "Given this scenario breaks " + name + " on purpose/When a knock comes/Then there is 1 knock");
        Cli test = drive();

        assertThat(test.findings()).isEmpty();
        assertThat(verdicts(test)).contains("refuses passed", "hello-first not-run", "knocks-once passed");
        assertThat(test.json().at("/runs/0/expected/0/rule").asString()).isEqualTo("hello-first");
        assertThat(test.out()).contains("break it on purpose");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # breaks    | further steps                                                 | the only finding
            hello-first | When a hello comes/Then there is 1 hello                      | door.md:4 error invalid-scenario
            hello-first | When a knock comes/Then there is no knock                     | door.md:6 error refuses
            knocks-once | When a hello comes/Then there is no hello/When a knock comes  | door.md:6 error refuses
            bye-last    | When a hello comes/And a knock comes/And a bye comes/And a knock comes/Then there is 1 bye | README.md:12 error knocks-once
            """)
    void nothingElseIsHidden(String id, String steps, String finding) {
        project("", "Given this scenario breaks " + id + " on purpose/" + steps);

        assertThat(drive().findings()).containsExactly(finding);
    }

    @Test
    void aScenarioCanBreakItsOwnRequirementWhichItsStepsThenJudge() {
        String check = "```yaml check\nat-most-once: {event: refused}\n```\n";
        String steps =
                "When a hello comes/And a refused comes/And a refused comes/And this scenario breaks refuses on purpose";

        project(check, steps + "/Then there are 2 refused events");
        assertThat(verdicts(drive())).contains("refuses passed");

        project(check, steps + "/Then there is no refused");
        assertThat(drive().findings()).containsExactly("door.md:8 error refuses");

        project(check, steps);
        assertThat(Cli.run("test", temp).out()).contains("refuses is broken on purpose, so it could never fail");
    }

    @Test
    void anExpectedFindingKeepsNoKnownFailureAlive() {
        project(
                        "",
                        "Given this scenario breaks hello-first on purpose/When a knock comes/Then there is 1 knock"
                                + "/Scenario: A guest/When a hello comes/Then there is 1 hello")
                .with("known.txt", "hello-first\n");

        assertThat(drive("--known-failures", temp.resolve("known.txt")).findings())
                .containsExactly("known.txt:1 error known-failure");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            helo-first | no requirement has the id helo-first; did you mean hello-first?
            smiles     | smiles has no check
            may-leave  | may-leave says MAY, and so forbids nothing
            """)
    void aRequirementThatCannotBeBrokenIsAMistakeEvenWithoutADriver(String id, String message) {
        project("", "Given this scenario breaks " + id + " on purpose/When a knock comes/Then there is 1 knock");
        Cli test = Cli.run("test", temp, "--format", "json");

        assertThat(test.findings()).containsExactly("door.md:4 error invalid-scenario");
        assertThat(test.out()).contains(message);
        assertThat(Cli.run("test", temp, "--steps").out()).contains("this scenario breaks {word} on purpose");
    }

    @Test
    void aVideoScenarioCanBreakARequirementAndItsCardSaysSo() {
        Folder folder = new Folder(temp).withOwnProject().with("content/monitoring/short.md", """
                # Short sessions

                A session **MUST** end within 50 minutes. {#short}

                ```yaml check
                matches: {event: HEARTBEAT, fields: {data.position: {maximum: 3000000}}}
                ```

                ```gherkin
                Scenario: A long one
                  Given this scenario breaks short on purpose
                  And an on-demand stream of 90 minutes
                  When the viewer plays for 51 minutes
                  Then apart from HEARTBEAT the player has sent START
                ```
                """);
        Cli build = Cli.run("build", temp, "--out", temp.resolve("_site"), "--format", "json");

        assertThat(build.findings())
                .filteredOn(each -> each.startsWith("short.md"))
                .containsExactly("short.md:3 warning unproven");
        assertThat(folder.read("_site/monitoring/short.html")).contains("It breaks <code>short</code> on purpose");
    }
}
