package dev.cuebook.video.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.scenario.Doors;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventStepsTest {
    private static final String PLAYS = "Given an on-demand stream of 10 minutes/When the viewer plays for 5 seconds/";

    @TempDir
    Path temp;

    /** The steps, parted by slashes, begin at line 7. */
    private static String page(String steps) {
        return "# Extra\n\nIt **MUST** hold. {#extra}\n\n```gherkin\nScenario: Extra\n" + steps.replace('/', '\n')
                + "\n```\n";
    }

    private Cli run(String steps) {
        new Folder(temp).withOwnProject().with("content/monitoring/extra.md", page(steps));
        return Cli.run("test", temp, "--tags", "extra", "--format", "json");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Then the first HEARTBEAT leaves out bitrat                               | 9 | did you mean bitrate?
            Then the first HEARTBEAT carries stall.cuont                             | 9 | did you mean count?
            Then the first START has position of at most 1 second                    | 9 | no schema of START
            Then the last HARTBEAT leaves out bitrate                                | 9 | did you mean HEARTBEAT?
            Then apart from HARTBEAT the player has sent START, HEARTBEAT            | 9 | did you mean HEARTBEAT?
            Then apart from START the player has sent START                          | 9 | could never pass
            Then apart from START, HEARTBEAT, ERROR, STOP the player has sent nothing | 9 | could never fail
            Then the first START is fatal                                            | 9 | START cannot be fatal
            And closes the player                                                    | 6 | add a Then step
            And sets the speed to 4                                                  | 9 | from 0.5 to 2
            And sets the speed to 0.25                                               | 9 | from 0.5 to 2
            And waits for 8 days                                                     | 9 | 7 days at most
            And an on-demand stream of 8 days                                        | 9 | 7 days at most
            """)
    void reportsAStepThatCouldNeverFailOrPass(String step, int line, String message) {
        Cli test = run(PLAYS + step);
        assertThat(test.findings()).containsExactly("extra.md:" + line + " error invalid-scenario");
        assertThat(test.out()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            the player has sent START, HEARTBEAT, START, HEARTBEAT, HEARTBEAT | 0
            the player has sent START, HEARTBEAT, HEARTBEAT, START, HEARTBEAT | 0
            the player has sent START, START, HEARTBEAT, HEARTBEAT, HEARTBEAT | 1
            the last HEARTBEAT has stream_type "On-demand"                    | 0
            the last HEARTBEAT has stream_type "Live"                         | 1
            """)
    void knowsWhichOfSeveralPlayersAStepMeans(String step, int status) {
        Cli test = run(PLAYS + "And a second player/And a live stream/And plays for 27 seconds/Then " + step);
        assertThat(test.status()).as(test.out()).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            waits for 2 seconds   | stall.duration of about 7 seconds            | 0
            playback recovers     | stall.duration of about 3 seconds            | 0
            seeks to 1 minute     | position of about 62 seconds                 | 0
            playback recovers     | playback_duration of about 6 seconds or more | 0
            playback recovers     | playback_duration of about 8 seconds or more | 1
            """)
    void aStallGoesOnUntilPlaybackRecoversOrTheViewerMovesOn(String step, String claim, int status) {
        Cli test = run(PLAYS + "And playback stays stalled for 3 seconds/And " + step
                + "/And waits for 2 seconds/And closes the player/Then the last STOP has " + claim);
        assertThat(test.status()).as(test.out()).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stall.count "0.0"              | 0
            stall.count ""                 | 1
            airplay "false"                | 0
            stall.* "0"                    | 0
            stall.* of at most 1 second    | 0
            """)
    void comparesValuesAsTheChecksDo(String claim, int status) {
        Cli test = run(PLAYS + "And closes the player/Then the last STOP has " + claim);

        assertThat(test.status()).as(test.out()).isEqualTo(status);
    }

    /** Whether a player survives such a command is worth a scenario. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            seeks to 11 minutes/And plays for 1 second                | the last STOP has position of about 10 minutes
            a live stream/And seeks to 1 second/And closes the player | the events belong to 2 sessions
            plays for 10 minutes/And seeks to 1 second                | apart from HEARTBEAT the player has sent START, STOP
            closes the player/And 3 frames are dropped                | the last STOP has frame_drops "0"
            """)
    void aStepMayAskForWhatThePlayerCannotDo(String steps, String claim) {
        Cli test = run(PLAYS + "And " + steps + "/Then " + claim);

        assertThat(test.status()).as(test.out()).isZero();
    }

    @Test
    void aWildcardMeansEveryValueAndNotTheFirst() {
        Cli test = run(
                PLAYS
                        + "And playback stalls for 3 seconds/And closes the player/Then the last STOP has stall.* of at most 1 second");

        assertThat(test.out()).contains("stall.* is 1, 3000; expected at most 1000");
    }

    @Test
    void aVideoScenarioUnderAnotherProtocolIsAFinding() {
        Doors.with(temp, "").with("content/extra.md", page(PLAYS + "Then the player has sent START, HEARTBEAT"));
        Cli test = Cli.run("test", temp, "--format", "json");
        assertThat(test.status()).isEqualTo(1);
        assertThat(test.findings()).first().asString().startsWith("extra.md:7 error");
    }

    @Test
    void eventsThatBreakABuiltInRuleFailTheRun() {
        var folder = new Folder(temp)
                .withCopy("schemas", Path.of("schemas"))
                .with("content/extra.md", page(PLAYS + "Then the events belong to 1 session"));
        folder.with("content/README.md", """
                ---
                spec: {type: event_name, session: session_id, time: timestamp, events: {START: ../schemas/start.json}}
                ---
                """);
        Cli test = Cli.run("test", temp, "--format", "json");
        assertThat(test.status()).isEqualTo(1);
        assertThat(test.findings()).containsOnly("README.md:2 error malformed-event");
    }
}
