package dev.cuebook.scenario.declared;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.project.Progress;
import dev.cuebook.scenario.StepLibrary;
import dev.cuebook.scenario.cucumber.CucumberEngine;
import dev.cuebook.scenario.events.ScenarioEvents;
import dev.cuebook.scenario.feature.Features;
import dev.cuebook.scenario.run.ScenarioAttempt;
import dev.cuebook.scenario.run.SentEvents;
import dev.cuebook.scenario.run.StepFailure;
import dev.cuebook.spec.Spec;
import dev.cuebook.steps.StepLibraries;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each general step passes and fails on one set of events, which arrive out of order and one of them twice. */
class GeneralStepsTest {
    private static final List<String> EVENTS = List.of(
            "{\"kind\": \"SHUT\", \"door\": \"front, left\", \"at\": 9, \"keys\": [1, 2], \"locks\": [{\"id\": 0, \"pins\": [1]}, {\"pins\": [2], \"old\": true}]}",
            "{\"kind\": \"OPEN\", \"door\": \"back\", \"at\": 8}",
            "{\"kind\": \"OPEN\", \"door\": \"front, left\", \"at\": 1}",
            "{\"kind\": \"OPEN\", \"door\": \"front, left\", \"at\": 1}");

    @TempDir
    Path temp;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # passes                                                         | fails
            the events are OPEN, SHUT, OPEN                                  | the events are OPEN, OPEN, SHUT
            the events are OPEN with door "front, left", SHUT, event         | the events are OPEN, SHUT
            apart from OPEN with door "back" the events are OPEN, SHUT       | apart from SHUT the events are OPEN
            the events include OPEN, SHUT in this order                      | the events include OPEN with door "back", SHUT in this order
            there are 2 OPEN events                                          | there is 1 OPEN
            there is no OPEN with door "back" and at 1                       | there is no OPEN with door "back" and at 8.0
            there are at least 3 events                                      | there are at most 2 events
            there is 1 SHUT with keys.* 2                                    | there is 1 SHUT with keys.* 3
            the events belong to 2 sessions                                  | the events belong to 1 session
            the SHUT has keys [1, 2]                                         | the OPEN has kind "OPEN"
            the first OPEN has at 1                                          | the last OPEN has at 1
            every event has at of at least 1                                 | every SHUT with door "back" has at of at least 1
            the SHUT has keys.* of at most 2                                 | the SHUT has keys.* of at most 1
            the SHUT has door that contains "left"                           | the SHUT has door that contains "right"
            the SHUT carries keys                                            | every event carries keys
            every OPEN leaves out keys                                       | the SHUT leaves out keys
            # With a wildcard, an item that lacks the field is wrong, whatever the other items have.
            the SHUT carries locks.*.pins                                    | the SHUT carries locks.*.id
            the SHUT has locks.0.id 0.0                                      | the SHUT has locks.*.id 0
            the SHUT has locks.*.pins.* of at least 1                        | the SHUT has locks.*.id of at least 0
            the SHUT has locks.*.pins.* of at most 2                         | the SHUT has locks.*.id.* of at most 2
            the SHUT leaves out locks.*.colour                               | the SHUT leaves out locks.*.old
            there is 1 SHUT with locks.*.id 0                                | there is 1 SHUT with locks.*.id ""
            """)
    void passesAndFails(String passes, String fails) {
        List<ScenarioAttempt> attempts = run("", EVENTS, passes, fails);

        assertThat(attempts.get(0).stepFailures()).isEmpty();
        assertThat(attempts.get(1).stepFailures())
                .extracting(failure -> failure.finding().rule())
                .containsExactly("holds");
    }

    /** The bodies are parted by slashes, and {@code OPEN@1} stands for an event of that type and time. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # front matter | bodies                        | the events are
                           | SHUT@1 / OPEN@1               | OPEN, SHUT
            ties: file,    | SHUT@1 / OPEN@1               | SHUT, OPEN
            ties: file,    | SHUT@2 / OPEN@1               | OPEN, SHUT
                           | OPEN@1 / OPEN@1.0 / OPEN@2    | OPEN, OPEN
                           | [SHUT@2, OPEN@1]              | OPEN, SHUT
                           | {"batch": [OPEN@1]} / OPEN@1  | OPEN
                           | OPEN@1 SHUT@2                 | OPEN, SHUT
            """)
    void readsBodiesAsTheChecksDo(String frontMatter, String bodies, String events) {
        assertThat(run(frontMatter == null ? "" : frontMatter, bodies(bodies), "the events are " + events)
                        .get(0)
                        .stepFailures())
                .isEmpty();
    }

    @Test
    void anEventOutsideSessionsCountsOnceIfItsTimeShowsASecondDelivery() {
        String timed = "{\"kind\": \"PING\", \"at\": 1}";
        String untimed = "{\"kind\": \"PING\"}";

        assertThat(run("", List.of(timed, timed, untimed, untimed), "there are 3 PING events")
                        .get(0)
                        .stepFailures())
                .isEmpty();
    }

    @Test
    void ofTiedEventsOfOneTypeAnEndComesLast() {
        List<String> tied = List.of(
                "{\"kind\": \"SHUT\", \"door\": 1, \"at\": 1, \"locked\": true}",
                "{\"kind\": \"SHUT\", \"door\": 1, \"at\": 1}");

        assertThat(run("", tied, "the last SHUT carries locked").get(0).stepFailures())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "null",
                " ",
                "[object Object]",
                "{\"kind\": \"SH",
                "SHTU@2",
                "[OPEN@1, 7]",
                "[[SHUT@2], OPEN@1]"
            })
    void aBodyThatIsNoEventLetsNoStepPass(String body) {
        List<ScenarioAttempt> attempts = run(
                "",
                bodies("OPEN@1/" + body),
                "there is no SHUT",
                "the events are OPEN",
                "the events include OPEN in this order",
                "the events belong to 1 session",
                "the last event has kind \"OPEN\"",
                "every event leaves out keys");

        assertThat(attempts)
                .hasSize(6)
                .allSatisfy(attempt -> assertThat(attempt.stepFailures())
                        .extracting(StepFailure::problem)
                        .containsExactly(StepFailure.Problem.UNREADABLE_BODY));
    }

    private static List<String> bodies(String written) {
        return List.of(written.replaceAll("(\\w+)@([\\d.]+)", "{\"kind\": \"$1\", \"door\": \"a\", \"at\": $2}")
                .split("/"));
    }

    @Test
    void stepsSeeDerivedFieldsBatchesAndTheOpenSession() {
        List<String> bodies = List.of(
                "{\"all\": [{\"kind\": \"OPEN\", \"door\": \"a\", \"at\": 1}, {\"kind\": \"SHUT\", \"at\": 2, \"text\": \"[7]\"}]}");

        List<ScenarioAttempt> attempts = run(
                "batch: all, opens-session: OPEN, derive: {keys: json(event.text)},",
                bodies,
                "the events are OPEN, SHUT with keys.0 7",
                "the events belong to 1 session",
                "the SHUT has keys [7]",
                "the SHUT leaves out keys");

        assertThat(attempts).map(attempt -> attempt.stepFailures().size()).containsExactly(0, 0, 0, 1);
    }

    /** Runs each step as a scenario of its own. */
    private List<ScenarioAttempt> run(String frontMatter, List<String> bodies, String... steps) {
        String scenarios = Stream.of(steps)
                .map(step -> "Scenario: " + step + "\nThen " + step)
                .collect(Collectors.joining("\n"));
        new Folder(temp).with("content/README.md", """
                ---
                spec: {type: kind, session: door, time: at, %s events: {OPEN: {}, SHUT: {}, PING: {session: false}}}
                ---
                It **MUST** hold. {#holds}
                ```gherkin
                %s
                ```

                A door **MUST** be locked in the end. {#locked}
                ```yaml check
                ends: {event: {event: SHUT, where: {locked: true}}}
                ```
                """.formatted(frontMatter, scenarios));
        Spec spec = Spec.load(temp);
        StepLibrary library = StepLibraries.of(spec);
        var cucumber = new CucumberEngine(spec, library.stepsPackage(), library.textParameters());
        return cucumber.newRunner()
                .runAll(
                        cucumber.load(Features.derive(spec).files()),
                        each -> new Recorded(spec, bodies),
                        Progress.NONE);
    }

    private record Recorded(Spec spec, List<String> bodies) implements Implementation {
        @Override
        public Object newSteps(Class<?> type) {
            return new GeneralSteps(this, spec.protocol());
        }

        @Override
        public void pass(long millis) {}

        @Override
        public void expect(Consumer<ScenarioEvents> assertion) {
            assertion.accept(new ScenarioEvents(bodies, spec));
        }

        @Override
        public SentEvents finish() {
            return SentEvents.NONE;
        }
    }
}
