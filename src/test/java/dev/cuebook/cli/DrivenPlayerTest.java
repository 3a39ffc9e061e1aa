package dev.cuebook.cli;

import static dev.cuebook.testing.InProcessDriver.simulator;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.InProcessDriver;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code test --player}, with the simulator behind a driver. */
class DrivenPlayerTest {
    @TempDir
    Path temp;

    private static Map<String, String> verdicts(Cli test) {
        return test.json()
                .get("verdicts")
                .valueStream()
                .collect(Collectors.toMap(
                        each -> each.get("id").asString(),
                        each -> (each.get("status").asString() + " "
                                        + each.path("reason").asString(""))
                                .strip()));
    }

    @Test
    void theSimulatorPassesEveryScenarioThroughADriver() {
        Cli test = simulator()
                .run("test", "--parallel", 2, "--format", "json", "--cucumber-report", temp.resolve("run.html"));
        assertThat(test.status()).as(test.err()).isZero();
        assertThat(verdicts(test))
                .containsKeys(InProcessDriver.BUNDLED.faults().keySet().toArray(String[]::new));
        assertThat(verdicts(test).values()).containsOnly("passed");
        int scenarios = test.json().get("scenarios").asInt();
        assertThat(scenarios).isGreaterThan(50);
        assertThat(new Folder(temp).read("run.html").split("\\{\"testCaseFinished\":", -1).length - 1)
                .isEqualTo(scenarios);
    }

    @Test
    void blamesAMissingStopOnItsOwnRequirementAlone() {
        Cli test = simulator("session-ends").run("test", "--tags", "@session-ends or @position", "--format", "json");
        assertThat(test.status()).isEqualTo(1);
        assertThat(test.json().get("findings").findValuesAsString("rule")).containsOnly("session-ends");
        assertThat(verdicts(test))
                .containsEntry("position", "skipped a breach of another requirement cut the scenario short")
                .containsEntry("tracks", "not-run");
    }

    @Test
    void aKnownFailureDoesNotHideANewOne() {
        new Folder(temp)
                .withOwnProject()
                .with(FailingMust.PAGE, FailingMust.TEXT)
                .with("known.txt", "heartbeat-interval");
        Cli test = simulator("heartbeat-interval")
                .run(
                        "test",
                        temp,
                        "--tags",
                        FailingMust.ID,
                        "--known-failures",
                        temp.resolve("known.txt"),
                        "--format",
                        "json");
        assertThat(test.status()).isEqualTo(1);
        assertThat(test.findings())
                .hasSize(2)
                .contains(FailingMust.FINDING)
                .anyMatch(finding -> finding.endsWith("note heartbeat-interval"));
        assertThat(verdicts(test)).containsEntry(FailingMust.ID, "failed");
        assertThat(test.err()).contains("[late-error, heartbeat-interval]");
    }

    /** No delay can make the first step fail or explain why the second does, so a busy machine changes nothing. */
    @Test
    void drivesAPlayerOnTheWallClock() {
        new Folder(temp).withOwnProject().with("content/monitoring/extra.md", """
                Subtitles **SHOULD** be a secret. {#secret}

                ```gherkin
                Scenario: Subtitles
                  Given an on-demand stream of 10 minutes
                  And subtitles are set to "de"
                  When the viewer plays for 1 second
                  And closes the player
                  Then the last STOP has playback_duration of at least 900 milliseconds
                  And the last STOP leaves out subtitles
                ```
                """);

        String driver = Cli.shellLine(Cli.command(), "driver", "--real-time");
        Cli test = Cli.run("test", temp, "--player", driver, "--tags", "secret", "--format", "json");

        assertThat(test.status()).as(test.err()).isZero();
        assertThat(test.findings()).containsExactly("extra.md:10 warning secret");
    }

    @Test
    void aPlayersFaultUnderAShouldIsAWarning() {
        Cli test = simulator("tracks").run("test", "--tags", "tracks", "--format", "json");

        assertThat(test.status()).as(test.err()).isZero();
        assertThat(test.findings()).hasSize(2).allMatch(finding -> finding.endsWith("warning tracks"));
    }

    @Test
    void skipsWhatThePlayerCannotDoOrKnow() {
        InProcessDriver limited = simulator()
                .replacingInAnswers("\"airplay\",", "")
                .replacingInAnswers("\"seek\",", "")
                .replacingInAnswers("\"clock\"", "\"omits\":[\"frame_drops\"],$0");

        Cli test = limited.run(
                "test", "--tags", "@airplay or @key-naming or @playback-duration-complete", "--format", "json");
        assertThat(test.status()).as(test.err()).isZero();
        assertThat(verdicts(test))
                .containsEntry("airplay", "skipped the driver cannot make it use AirPlay (airplay)")
                .containsEntry("key-naming", "skipped the player does not report frame_drops")
                .containsEntry(
                        "playback-duration-complete",
                        "passed 1 of 3 scenarios left out: the driver cannot make it seek (seek)");

        Cli nothing = limited.run("test", "--tags", "airplay");
        assertThat(nothing.status()).isEqualTo(2);
        assertThat(nothing.err()).contains("every scenario would be skipped");
    }

    @Test
    void aPlayerThatNeverPlaysGetsNoVerdict() {
        Cli test = simulator()
                .replacingInAnswers("\"playing\"", "\"stalled\"")
                .run("test", "--tags", "start-once", "--format", "json");
        assertThat(test.status()).isEqualTo(2);
        assertThat(test.err()).contains("Repeating", "the run is incomplete", "should have begun to play");
        assertThat(test.findings()).isEmpty();
        assertThat(verdicts(test).get("start-once")).startsWith("not-run");
    }

    @Test
    void aPlayerThatCannotDecodeTheMediaIsASetUpError() {
        Cli test = simulator()
                .replacingInAnswers("\"loading\"", "\"failed\",\"error\":\"no codec\"")
                .run("test", "--tags", "heartbeat-interval");
        assertThat(test.status()).isEqualTo(2);
        assertThat(test.err()).contains("3 scenarios could not be played", "no codec");
        assertThat(test.out()).isEmpty();
    }

    @Test
    void aPlayerWhoseEventsGoElsewhereIsASetUpError() {
        Cli test = simulator().replacingInCommands("events\\?[0-9]*", "events").run("test");

        assertThat(test.status()).isEqualTo(2);
        assertThat(test.err()).contains("no event arrived").doesNotContain("[5/");
    }

    @Test
    void aDriverThatDiesInTheMiddleOfAStepGivesNoVerdict() {
        Cli test = simulator()
                .replacingInAnswers("^\\{\"id\":12\\b.*", "Segmentation fault")
                .run("test", "--parallel", 2);
        assertThat(test.status()).isEqualTo(2);
        assertThat(test.err()).contains("printed Segmentation fault");
        assertThat(test.out()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"START, 1, passed", "START, 6, passed", "HEARTBEAT, 100, failed"})
    void judgesOrderWithinASessionOnly(String type, int earlier, String status) {
        InProcessDriver retimed = InProcessDriver.simulatorPosting(event -> event.path("event_name")
                        .asString()
                        .equals(type)
                ? event.put("timestamp", event.path("timestamp").asLong() - earlier)
                        .put("session_id", event.path("session_id").asString().toUpperCase(Locale.ROOT))
                : event);

        Cli test = retimed.run("test", "--tags", "@one-session-per-item or @session-ends", "--format", "json");
        assertThat(test.status()).as(test.err()).isEqualTo(status.equals("passed") ? 0 : 1);
        assertThat(test.json().get("runs").valueStream())
                .filteredOn(run -> run.get("name").asString().matches("The next item of a playlist|The viewer skips"))
                .extracting(run -> run.get("status").asString())
                .containsExactly(status, status);
    }

    @Test
    void stepsSeeTheEventsOfABatch() {
        Cli test = InProcessDriver.simulatorPosting(List::of).run("test", "--tags", "session-ends", "--format", "json");

        assertThat(test.findings()).isEmpty();
        assertThat(verdicts(test)).containsEntry("session-ends", "passed");
    }

    @Test
    void aBodyThatIsNoEventPassesNoRequirement() {
        Cli test = InProcessDriver.simulatorPosting(
                        event -> event.path("event_name").asString().equals("HEARTBEAT") ? "[object Object]" : event)
                .run("test", "--tags", "tracks", "--format", "json");

        assertThat(test.status()).isEqualTo(1);
        assertThat(verdicts(test).get("tracks")).startsWith("skipped");
    }

    @Test
    void refusesAnUnknownFieldBeforeItStartsADriver() {
        int line = new Folder(temp)
                .withOwnProject()
                .edit("content/monitoring/status.md", "leaves out subtitles", "leaves out subtitels");
        Cli test = Cli.run("test", temp, "--player", "exit 9");
        assertThat(test.status()).isEqualTo(2);
        assertThat(test.err()).contains("status.md:" + line, "did you mean subtitles?");
    }
}
