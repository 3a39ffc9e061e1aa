package dev.cuebook.scenario.declared;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.project.Progress;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.scenario.StepLibrary;
import dev.cuebook.scenario.cucumber.CucumberEngine;
import dev.cuebook.scenario.feature.Features;
import dev.cuebook.scenario.run.ScenarioAttempt;
import dev.cuebook.scenario.run.SentEvents;
import dev.cuebook.spec.Spec;
import dev.cuebook.steps.StepLibraries;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each general step passes and fails on one set of events, which arrive out of order and one of them twice. */
class GeneralStepsTest {
    private static final List<String> EVENTS = List.of(
            "{\"kind\": \"SHUT\", \"door\": \"front, left\", \"at\": 9, \"keys\": [1, 2]}",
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
            """)
    void passesAndFails(String passes, String fails) {
        new Folder(temp).with("content/README.md", """
                ---
                spec: {type: kind, session: door, time: at, events: {OPEN: {}, SHUT: {}}}
                ---
                It **MUST** hold. {#holds}
                ```gherkin
                Scenario: Passes
                  Then %s
                Scenario: Fails
                  Then %s
                ```
                """.formatted(passes, fails));
        Spec spec = Spec.load(temp);
        StepLibrary steps = StepLibraries.of(spec);
        var cucumber = new CucumberEngine(spec, steps.stepsPackage(), steps.textParameters());
        List<ScenarioAttempt> attempts = cucumber.newRunner()
                .runAll(
                        cucumber.load(Features.derive(spec).files()),
                        each -> new Recorded(spec.protocol()),
                        Progress.NONE);
        assertThat(attempts.get(0).stepFailures()).isEmpty();
        assertThat(attempts.get(1).stepFailures())
                .extracting(failure -> failure.finding().rule())
                .containsExactly("holds");
    }

    private record Recorded(Protocol protocol) implements Implementation {
        @Override
        public Object newSteps(Class<?> type) {
            return new GeneralSteps(this, protocol);
        }

        @Override
        public void pass(Duration time) {}

        @Override
        public void expect(Consumer<ReceivedEvents> assertion) {
            assertion.accept(new ReceivedEvents(EVENTS, protocol));
        }

        @Override
        public SentEvents finish() {
            return SentEvents.NONE;
        }
    }
}
