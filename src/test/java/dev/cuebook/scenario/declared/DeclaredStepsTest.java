package dev.cuebook.scenario.declared;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.finding.Location;
import dev.cuebook.project.Progress;
import dev.cuebook.project.Project;
import dev.cuebook.scenario.RequirementVerdict;
import dev.cuebook.scenario.Status;
import dev.cuebook.scenario.Suite;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.spec.Spec;
import dev.cuebook.steps.StepLibraries;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.EchoDriver;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import dev.cuebook.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclaredStepsTest {
    private static final String PAGE = "content/README.md";
    private static final String STEPS = """
            door {word} opens by {float}: {say: {event: {kind: OPEN, door: $1, width: $2, at: 1}}}
            door {word} shuts with the note {string}: {say: {event: {kind: SHUT, door: $1, note: $2, at: 2}}}
            door {word} shuts late: {delay: {event: {kind: SHUT, door: $1, at: 2}}}
            it posts {json}: {post: {event: $1}}
            it says this: {say: {event: $docstring}}
            there are {int} window(s): {count: {windows: $1}}
            """;

    @TempDir
    Path temp;

    /** Declares more steps from line 9 of steps.md. The steps of each scenario are parted by slashes, and the first is at line 6 of extra.md. */
    private Folder project(String moreSteps, String... scenarios) {
        String gherkin = Stream.of(scenarios)
                .map(steps -> "Scenario: " + steps + "\n" + steps.replace('/', '\n') + "\n")
                .collect(Collectors.joining());
        return new Folder(temp)
                .with("schemas/door.json", """
                        {"properties": {"kind": {}, "door": {}, "at": {}, "width": {"type": "number"}, "note": {"type": "string"}}}
                        """)
                .with(PAGE, """
                        ---
                        spec: {name: Doors, type: kind, session: door, time: at, envelope: ../schemas/door.json, events: {OPEN: {}, SHUT: {}}}
                        ---
                        A door **MUST** open once at most. {#opens-once}

                        ```yaml check
                        at-most-once: {event: OPEN}
                        ```

                        ```gherkin
                        Scenario: Once
                          When door a opens by 1
                        ```

                        ```jsonl example invalid
                        {"kind": "OPEN", "door": "a", "at": 1}
                        {"kind": "OPEN", "door": "a", "at": 2}
                        ```
                        """)
                .with("content/steps.md", "# Steps\n```yaml steps\n" + STEPS + moreSteps + "\n```\n")
                .with("content/extra.md", "# Extra\n\nIt **MUST** hold. {#extra}\n```gherkin\n" + gherkin + "```\n");
    }

    private Cli drive(Object... more) {
        return EchoDriver.IN_PROCESS.run(Stream.concat(Stream.of("test", temp, "--format", "json"), Stream.of(more))
                .toArray());
    }

    private static List<String> statuses(Cli test) {
        return test.json().get("runs").findValuesAsString("status");
    }

    /** The scenario has no step that could object. */
    @ParameterizedTest
    @CsvSource({"''", "' '", "{}"})
    void aBodyThatIsNoEventFailsTheChecks(String body) {
        Folder folder = project("", "When door a opens by 1/Then there is 1 OPEN");
        folder.with(
                PAGE,
                folder.read(PAGE).replace("opens by 1", "opens by 1\nAnd it says this\n\"\"\"\n" + body + "\n\"\"\""));

        assertThat(drive().findings()).contains("README.md:2 error malformed-event");
    }

    @Test
    void sendsArgumentsAsValuesAndWaitsForEvents() {
        project(
                "",
                "When door a opens by 123456.789/And door a shuts with the note 'x\", \"at\": $1'/Then the OPEN has width 123456.789/And the SHUT has note \"x\\\", \\\"at\\\": $1\"",
                "When door a opens by 1/And door a shuts late/Then the events are OPEN, SHUT",
                "When it posts {\"kind\": \"OPEN\", \"door\": 7, \"at\": 1}/And 0.1 seconds pass/Then there is 1 OPEN event with door 7",
                "When it says this/\"\"\"json/{\"kind\": \"OPEN\", \"door\": 8, \"at\": 1}/\"\"\"/Then every event has door 8",
                "When door a opens by 1/And door a shuts late/Then there is no SHUT",
                "Given there are 3 windows/Then there are no events");
        Cli test = drive("--tags", "extra", "--parallel", 2);
        assertThat(statuses(test))
                .as(test.out())
                .containsExactly("passed", "passed", "passed", "passed", "failed", "skipped");
        assertThat(test.out())
                .contains("found 1 where there should be no SHUT", "the driver does not list the command count");
        assertThat(test.status()).isEqualTo(1);
    }

    @Test
    void everyCheckJudgesTheEventsAndAKnownFailureIsANote() {
        project("", "When door a opens by 1/And door a opens by 2/Then there are 2 OPEN events")
                .with("known.txt", "opens-once");
        Cli test = drive("--tags", "extra", "--known-failures", temp.resolve("known.txt"));
        assertThat(test.findings()).containsExactly("README.md:4 note opens-once");
        assertThat(test.status()).isZero();
    }

    @Test
    void withoutADriverScenariosAreNotRunAndAnExampleStillProvesACheck() {
        Folder folder =
                project("", "When door a opens by 1/Then there is no OPEN").with("known.txt", "opens-once");
        Cli build = Cli.run("build", temp, "--strict", "--format", "json");
        assertThat(build.status()).isZero();
        assertThat(build.findings()).containsExactly("extra.md:3 note unproven", "extra.md:5 note not-run");
        Spec spec = Spec.load(folder.path());
        assertThat(Suite.run(spec, StepLibraries.of(spec), null, Progress.NONE).verdicts())
                .containsEntry(
                        "opens-once", new RequirementVerdict(Status.NOT_RUN, true, "It rejects its invalid example."))
                .containsEntry(
                        "extra",
                        new RequirementVerdict(
                                Status.NOT_RUN, false, "It has neither a fault nor an invalid example."));
        Cli test = Cli.run("test", temp, "--known-failures", temp.resolve("known.txt"));
        assertThat(test.status()).isZero();
        assertThat(test.out()).contains("0 passed, 0 failed, 2 not run");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Then there is no SHUTT                          | invalid-scenario | did you mean SHUT?
            Then the OPEN leaves out widht                  | invalid-scenario | did you mean width?
            Then there is no OPEN with dor "a"              | invalid-scenario | did you mean door?
            Then there is no OPEN with width "wide"         | invalid-scenario | no schema allows width
            Then the OPEN has door front                    | invalid-scenario | double quotes
            Then there are at least 0 events                | invalid-scenario | could never fail
            Then apart from OPEN the events are OPEN        | invalid-scenario | could never pass
            When it posts {"kind": }                        | invalid-scenario | cannot run
            When it says this                               | invalid-scenario | doc string
            When door a shuts late                          | invalid-scenario | steps.md:5) and 'door a shuts {word}'
            When door a opns by 1                           | undefined-step   | did you mean
            When the viewer plays for 5 seconds             | undefined-step   | no step reads
            """)
    void findsAWrongStepWithoutADriver(String step, String rule, String message) {
        project("door a shuts {word}: {say: {event: $1}}", step);
        Cli test = Cli.run("test", temp, "--format", "json");
        assertThat(test.findings()).containsExactly("README.md:11 note not-run", "extra.md:6 error " + rule);
        assertThat(test.out()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a {colour} door: {paint: {with: $1}}  | Undefined parameter type 'colour'
            a (red door: {paint: {}}              | no Cucumber expression
            ^a door$: {paint: {}}                 | regular expression
            the example event: {paint: {}}        | Cuebook's own
            a door: paint                         | one command
            a door: {paint: red}                  | expected keys and values
            a {word} door: {paint: {}}            | $1 is never sent
            a {word} door: {paint: {with: $2}}    | there is no $2
            a {word} door: {paint: {with: a $1}}  | whole value
            a {word} door: {paint: {$1: red}}     | as a key
            it says this: {paint: {}}             | it says this
            """)
    void reportsAWrongDeclarationAtItsLine(String declaration, String message) {
        Project project = project(declaration, "Then there are no events").project();
        assertThat(Spec.read(project, Spec.pagesOf(project), SchemaLibrary.load(project))
                        .orElseThrow()
                        .findings())
                .singleElement()
                .satisfies(finding -> {
                    assertThat(finding.location()).isEqualTo(new Location("content/steps.md", 9));
                    assertThat(finding.message()).contains(message);
                });
    }

    @Test
    void nothingSpeaksOfVideoAndThereIsNoSimulator() {
        project("", "Then there are no events");
        assertThat(Cli.run("test", temp, "--steps").out())
                .contains("it posts {json}", "the events are {events}")
                .doesNotContain("player", "viewer");
        assertThat(Cli.run("test", temp, "--fault", "opens-once").err()).contains("Doors has no simulator");
        for (String command : List.of("simulate", "driver")) {
            Cli run = new Shell(temp)
                    .attempt(Stream.concat(Cli.command().stream(), Stream.of(command))
                            .toArray());
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.out() + run.err()).contains("Doors has no simulator");
        }
    }

    @Test
    void aDeclaredStepIsPartOfTheRequirementsThatUseIt() {
        Needs.program("git");
        Folder folder = project("", "Then there are no events");
        assertThat(Cli.run("explain", "opens-once", "--spec", temp).out())
                .contains("Step  content/steps.md:3")
                .doesNotContain("shuts");
        List<String> before = digests();
        var shell = new Shell(temp);
        shell.run("git", "init", "-q");
        shell.run("git", "add", ".");
        shell.run("git", "-c", "user.name=A", "-c", "user.email=a@example.org", "commit", "-qm", "First");
        folder.edit("content/steps.md", "width: $2, at: 1", "width: $2, at: 5");
        assertThat(Cli.run("diff", "HEAD", temp).out())
                .contains("opens-once", "sends other commands")
                .doesNotContain("extra");
        assertThat(digests()).containsOnlyOnce(before.get(1)).doesNotContain(before.get(0));
    }

    private List<String> digests() {
        return Cli.run("test", temp, "--format", "json").json().get("verdicts").findValuesAsString("digest");
    }
}
