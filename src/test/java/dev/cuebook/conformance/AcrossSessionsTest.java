package dev.cuebook.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.check.Checked;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The option {@code across}. */
class AcrossSessionsTest {
    private static final String UNIQUE = "at-most-once: {per: key, across: capture}";

    private final AtomicLong clock = new AtomicLong(1);
    private int line;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            at-most-once: {per: key                 | A 0 "key": 1; A 1 "key": 2, "id": "two"               | ''
            at-most-once: {per: key                 | A 5 "key": 1; B 1 "key": 1, "id": "two"               | 1: A is sent again for key 1
            at-most-once: {per: key                 | A 0 "key": 1; A 0 "key": 1                            | 2: note A was delivered twice and counts once
            at-most-once: {per: key, event: B, restart: A | B 0 "key": 1; A 1 "id": "two"; B 2 "key": 1     | ''
            first: {event: A, per: key              | B 1 "key": 1; A 0 "key": 1, "id": "two"               | ''
            first: {event: A, per: key              | B 1 "key": 1; A 2 "key": 1, "id": "two"               | 1: B comes first, where A belongs for key 1
            increases: {fields: n, per: key         | A 0 "key": 1, "n": 2; A 0 "key": 1, "n": 1, "id": "two" | ''
            follows: {event: B, after: A, within: 2s, per: key | A 0 "key": 1; B 1 "key": 1, "id": "two"; C 9 | ''
            follows: {event: B, after: A, within: 2s, per: key | A 0 "key": 1; C 9 "id": "two"              | 1: no B within 2.0 s of A for key 1
            holds: {event: B, that: event.n == last.A.n, per: key | A 0 "key": 1, "n": 1; B 1 "key": 1, "n": 2, "id": "two" | 2: n 2 == last.A.n 1 is false for key 1
            """)
    void aGroupTakesInEverySessionInTheOrderOfTime(String check, String trace, String findings) {
        assertThat(Checked.findings(check + ", across: capture}", trace)).isEqualTo(findings);
    }

    @Test
    void withoutAClockTheOrderIsThatOfReading() {
        String trace = "C 0 \"id\": \"two\"; B 9 \"key\": 1; A 0 \"key\": 1, \"id\": \"two\"";

        assertThat(Checked.findingsWithoutClock(UNIQUE, trace, CaptureMode.COMPLETE))
                .isEqualTo("3: A is sent again for key 1");
    }

    @Test
    void filesAreReadInTheOrderGiven(@TempDir Path temp) {
        new Folder(temp)
                .with("a.jsonl", "{\"type\": \"use\", \"key\": 1}")
                .with("b.jsonl", "{\"type\": \"make\", \"key\": 1}")
                .with("README.md", """
                ---
                spec: {type: type, events: {make: {}, use: {}}}
                ---
                A key MUST be made first. {#made}

                ```yaml check
                first: {event: make, per: key, across: capture}
                ```
                """);
        Path a = temp.resolve("a.jsonl");
        Path b = temp.resolve("b.jsonl");

        assertThat(Cli.run("check", "--spec", temp, b, a).status()).isZero();
        assertThat(Cli.run("check", "--spec", temp, a, b).status()).isOne();
    }

    @Test
    void theEndOfOneSessionEndsNoGroup() {
        String block = "[ends: {event: C}, ends: {event: B, per: key, across: capture}]";
        String open = "A 0 \"key\": 1; C 1";

        assertThat(Checked.findings(block, open + "; B 2 \"key\": 1, \"id\": \"two\"; C 3 \"id\": \"two\""))
                .isEmpty();
        assertThat(Checked.findings(block, open)).startsWith("1: note still open");
        assertThat(Checked.findings(block, open, CaptureMode.COMPLETE)).isEqualTo("1: no B marks the end for key 1");
    }

    @Test
    void aMalformedRecordOfAnySessionMayBeTheMissingEvent() {
        assertThat(Checked.findings(
                        "first: {event: A, per: key, across: capture}", "D 0 \"id\": \"two\"; B 1 \"key\": 1"))
                .doesNotContain("comes first");
    }

    @Test
    void aFindingStandsInTheTimelineOfItsSessionAndNamesTheOther() {
        CheckResult result = Checked.checker(UNIQUE)
                .withTimelines()
                .check(
                        "trace",
                        Checked.events("A 0 \"key\": 1; A 1 \"key\": 1, \"id\": \"two\""),
                        CaptureMode.COMPLETE);

        Finding finding = result.findings().get(0);
        assertThat(finding.session()).isEqualTo("two");
        assertThat(finding.details()).anyMatch(line -> line.startsWith("line 1") && line.endsWith("in session one"));
        assertThat(result.timelines().get(0).steps().get(0).findings()).containsExactly(finding);
    }

    private LiveChecker live(String block) {
        return new LiveChecker(Checked.checker(block), CaptureMode.MAY_END_EARLY, clock::get, 100_000);
    }

    private void send(LiveChecker live, String trace) {
        Checked.events(trace).forEach(event -> live.accept(RawRecord.of(new Location("live", ++line), event)));
    }

    private static List<String> findings(LiveChecker live) {
        return live.result(true).findings().stream()
                .map(finding -> finding.level().name() + " " + finding.message())
                .toList();
    }

    @Test
    void aCollectorWaitsForAnAnswerFromAnySession() {
        LiveChecker live = live("follows: {event: B, after: A, within: 2s, per: key, across: capture}");
        send(live, "A 0 \"key\": 1");
        assertThat(findings(live)).isEmpty();

        clock.addAndGet(9_000);
        assertThat(findings(live)).containsExactly("ERROR overdue: no B within 2.0 s of A for key 1");

        send(live, "B 1 \"key\": 1, \"id\": \"two\"");
        assertThat(findings(live)).isEmpty();
    }

    @Test
    void aCollectorThatRunsOutOfRoomKeepsWhatItFoundAndSaysWhatItCanNoLongerFind() {
        LiveChecker live = live(UNIQUE);
        send(live, "A 0 \"key\": -1; A 1 \"key\": -1, \"id\": \"two\"");
        for (int i = 0; i < 900; i++) {
            send(live, "A 2 \"key\": " + i + ", \"id\": \"s" + i + "\"");
        }
        send(live, "A 3 \"key\": 899, \"id\": \"last\"");

        assertThat(findings(live))
                .satisfiesExactly(
                        first -> assertThat(first).isEqualTo("ERROR A is sent again for key -1"),
                        second -> assertThat(second).startsWith("WARNING the collector's memory is used up"),
                        third -> assertThat(third).isEqualTo("ERROR A is sent again for key 899"));
    }
}
