package dev.cuebook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import dev.cuebook.testing.RetimingDriver;
import dev.cuebook.video.simulator.Faults;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code test --player}, with the simulator behind a driver in a process of its own. */
class DrivenPlayerTest {
    @TempDir
    Path temp;

    private static String driver(String options) {
        return Cli.command("-XX:TieredStopAtLevel=1").stream()
                        .map(word -> "'" + word + "'")
                        .collect(Collectors.joining(" "))
                + " driver " + options;
    }

    /** The simulator, with its answers edited on their way. */
    private static String edited(String script) {
        Needs.program("sed");
        return driver("") + " | sed -u '" + script + "'";
    }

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
        Cli test = Cli.run(
                "test",
                "--player",
                driver(""),
                "--parallel",
                2,
                "--format",
                "json",
                "--cucumber-report",
                temp.resolve("run.html"));
        assertThat(test.status()).as(test.err()).isZero();
        assertThat(verdicts(test)).containsKeys(Faults.ids().toArray(String[]::new));
        assertThat(verdicts(test).values()).containsOnly("passed");
        int scenarios = test.json().get("scenarios").asInt();
        assertThat(scenarios).isGreaterThan(50);
        assertThat(new Folder(temp).read("run.html").split("\\{\"testCaseFinished\":", -1).length - 1)
                .isEqualTo(scenarios);
    }

    @Test
    void blamesAMissingStopOnItsOwnRequirementAlone() {
        Cli test = Cli.run(
                "test",
                "--player",
                driver("--fault session-ends"),
                "--tags",
                "@session-ends or @position",
                "--format",
                "json");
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
        Cli test = Cli.run(
                "test",
                temp,
                "--tags",
                FailingMust.ID,
                "--player",
                driver("--fault heartbeat-interval"),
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

    @Test
    void drivesAPlayerOnTheWallClock() {
        Cli test = Cli.run(
                "test", "--player", driver("--real-time --fault tracks"), "--tags", "tracks", "--format", "json");
        assertThat(test.status()).as(test.err()).isZero();
        assertThat(test.findings()).hasSize(2).allMatch(finding -> finding.endsWith("warning tracks"));
    }

    @Test
    void skipsWhatThePlayerCannotDoOrKnow() {
        String limited = edited("s/\"airplay\",//; s/\"seek\",//; s/\"clock\"/\"omits\":[\"frame_drops\"],&/");
        Cli test = Cli.run(
                "test",
                "--player",
                limited,
                "--tags",
                "@airplay or @key-naming or @playback-duration-complete",
                "--format",
                "json");
        assertThat(test.status()).as(test.err()).isZero();
        assertThat(verdicts(test))
                .containsEntry("airplay", "skipped the driver cannot make it use AirPlay (airplay)")
                .containsEntry("key-naming", "skipped the player does not report frame_drops")
                .containsEntry(
                        "playback-duration-complete",
                        "passed 1 of 3 scenarios left out: the driver cannot make it seek (seek)");

        Cli nothing = Cli.run("test", "--player", limited, "--tags", "airplay");
        assertThat(nothing.status()).isEqualTo(2);
        assertThat(nothing.err()).contains("every scenario would be skipped");
    }

    @Test
    void aPlayerThatNeverPlaysGetsNoVerdict() {
        Cli test = Cli.run(
                "test", "--player", edited("s/\"playing\"/\"stalled\"/"), "--tags", "start-once", "--format", "json");
        assertThat(test.status()).isEqualTo(2);
        assertThat(test.err()).contains("Repeating", "the run is incomplete", "should have begun to play");
        assertThat(test.findings()).isEmpty();
        assertThat(verdicts(test).get("start-once")).startsWith("not-run");
    }

    @Test
    void aPlayerThatCannotDecodeTheMediaIsASetUpError() {
        Cli test = Cli.run(
                "test",
                "--player",
                edited("s/\"loading\"/\"failed\",\"error\":\"no codec\"/"),
                "--tags",
                "heartbeat-interval");
        assertThat(test.status()).isEqualTo(2);
        assertThat(test.err()).contains("3 scenarios could not be played", "no codec");
        assertThat(test.out()).isEmpty();
    }

    @Test
    void aPlayerWhoseEventsGoElsewhereIsASetUpError() {
        Cli test = Cli.run("test", "--player", "sed -u 's/events?[0-9]*/events/' | " + driver(""));
        assertThat(test.status()).isEqualTo(2);
        assertThat(test.err()).contains("no event arrived").doesNotContain("[5/");
    }

    @Test
    void aDriverThatDiesInTheMiddleOfAStepGivesNoVerdict() {
        Cli test = Cli.run("test", "--player", edited("12s/.*/Segmentation fault/"), "--parallel", 2);
        assertThat(test.status()).isEqualTo(2);
        assertThat(test.err()).contains("printed Segmentation fault");
        assertThat(test.out()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"START, 1, passed", "START, 6, passed", "HEARTBEAT, 100, failed"})
    void judgesOrderWithinASessionOnly(String type, int earlier, String status) {
        String driver = "'" + String.join("' '", Cli.java(RetimingDriver.class, "-XX:TieredStopAtLevel=1")) + "' "
                + type + " " + earlier;
        Cli test = Cli.run(
                "test", "--player", driver, "--tags", "@one-session-per-item or @session-ends", "--format", "json");
        assertThat(test.status()).as(test.err()).isEqualTo(status.equals("passed") ? 0 : 1);
        assertThat(test.json().get("runs").valueStream())
                .filteredOn(run -> run.get("name").asString().matches("The next item of a playlist|The viewer skips"))
                .extracting(run -> run.get("status").asString())
                .containsExactly(status, status);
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
