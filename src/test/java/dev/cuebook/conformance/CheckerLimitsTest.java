package dev.cuebook.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.check.Check;
import dev.cuebook.conformance.check.Checked;
import dev.cuebook.conformance.check.RequirementChecks;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.Fence;
import dev.cuebook.spec.Spec;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Mutations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class CheckerLimitsTest {
    @TempDir
    Path temp;

    private static String heartbeat(int session, long offset, String data) {
        return "{\"event_name\":\"HEARTBEAT\",\"session_id\":\"%s\",\"timestamp\":%d,\"version\":1,\"data\":{%s}}"
                .formatted(new UUID(7, session), 1_790_000_000_000L + offset, data);
    }

    private Cli checkOrders(String schema, String event) {
        new Folder(temp).with("schemas/order.json", schema).with("README.md", """
                ---
                spec: {type: type, session: order, time: at, events: {placed: schemas/order.json}}
                ---
                """);
        return Cli.runWithInput(event, "check", "-", "--spec", temp);
    }

    @Test
    void findingsPastTheListedOnesAreStillCountedAndEveryRunListsTheSame() {
        String events = IntStream.range(0, 13_000)
                .mapToObj(i -> heartbeat(i, i, "\"position\":\"" + i + "\""))
                .collect(Collectors.joining("\n"));
        Cli check = Cli.runWithInput(events, "check", "-", "--format", "json");
        JsonNode report = check.json();
        assertThat(report.get("errors").asInt()).isEqualTo(26_000);
        assertThat(report.get("unlisted").get(0).toString())
                .isEqualTo("{\"rule\":\"data-types\",\"level\":\"error\",\"count\":3000}");
        assertThat(check.out()).contains("\\\"9999\\\"").doesNotContain("\\\"10000\\\"", "too many different");
        assertThat(Cli.runWithInput(events, "check", "-", "--format", "json").out())
                .isEqualTo(check.out());
    }

    @Test
    void aFindingStaysSmallWhateverTheEventHolds() {
        String huge = "x".repeat(100_000);
        Cli check = Cli.runWithInput(
                String.join(
                        "\n",
                        heartbeat(1, 0, "\"" + huge + "\":\"\""),
                        "{\"session_id\":\"" + huge + "1\",",
                        "{\"session_id\":\"" + huge + "2\","),
                "check",
                "-",
                "--format",
                "json");
        assertThat(check.json().get("sessions").asInt()).isEqualTo(3);
        assertThat(check.out()).contains("omit-unknown").hasSizeLessThan(10_000);
    }

    @Test
    void aPatternThatBacktracksIsRefusedAtTheEventThatShowsIt() {
        Cli check = checkOrders(
                "{\"properties\": {\"note\": {\"pattern\": \"^(.*a){20}$\"}}}",
                "\n{\"type\": \"placed\", \"order\": 1, \"at\": 1, \"note\": \"" + "a".repeat(60) + "!\"}");
        assertThat(check.status()).isEqualTo(2);
        assertThat(check.err()).contains("-:2", "^(.*a){20}$", "past the limit");
    }

    @Test
    void referencesThatMultiplyOrCircleAreRefused() {
        String doubling = IntStream.range(0, 40)
                .mapToObj(i -> "\"d%d\": {\"allOf\": [{\"$ref\": \"#/$defs/d%d\"}, {\"$ref\": \"#/$defs/d%2$d\"}]},"
                        .formatted(i, i + 1))
                .collect(Collectors.joining());
        assertThat(checkOrders("{\"$ref\": \"#/$defs/d0\", \"$defs\": {" + doubling + "\"d40\": {}}}", "{}")
                        .err())
                .contains("order.json", "references expanded");
        assertThat(checkOrders("{\"anyOf\": [{\"$ref\": \"#\"}]}", "{}").err()).contains("order.json:1", "leads back");
    }

    @Test
    void deepNestingAndLongNumbersAreFindingsThatNameTheLimit() {
        Cli check = Cli.runWithInput(
                String.join(
                        "\n",
                        heartbeat(1, 0, ""),
                        heartbeat(1, 1, "\"log\":" + "[".repeat(5_000) + "]".repeat(5_000)),
                        heartbeat(1, 2, "\"position\":" + "9".repeat(5_000))),
                "check",
                "-",
                "--partial");
        assertThat(check.out())
                .contains(
                        "-:2: error: past the limit on nesting in JSON (200 levels)",
                        "-:3: error: past the limit on the length of a number");
    }

    @Test
    void noMutationOfACheckBlockUpsetsItsReader() throws IOException {
        Spec spec = Spec.bundled();
        List<String> blocks = spec.requirements().stream()
                .flatMap(each -> each.checkBlocks().stream())
                .map(Fence::text)
                .toList();
        List<String> events =
                Files.readAllLines(Path.of("src/test/resources/traces/web-player/restart-after-fatal.jsonl"));
        var random = new Random(13);
        int judged = 0;
        for (int round = 0; round < 4_000; round++) {
            var at = new Location("page.md", 1);
            try {
                List<Check> checks =
                        Checked.checks(Mutations.of(blocks.get(round % blocks.size()), random), spec.protocol());
                var checker = new Checker(
                        spec.protocol(), List.of(new RequirementChecks("id", Level.ERROR, "It holds.", at, checks)));
                assertThat(checker.check("events", events, CaptureMode.MAY_END_EARLY)
                                .events())
                        .isEqualTo(events.size());
                judged++;
            } catch (InvalidInputException | CannotRunException expected) {
                assertThat(expected.getMessage()).startsWith("page.md:");
            }
        }
        assertThat(judged).isGreaterThan(100);
    }

    @Test
    void aWatchThatRunsOutOfRoomKeepsItsCountsAndAccusesNobody() {
        var liveChecker = new LiveChecker(Spec.bundled().checker(), CaptureMode.MAY_END_EARLY, () -> 1, 100_000);
        List<String> events = new ArrayList<>(
                Cli.run("simulate", "--sessions", 1_500).out().lines().toList());
        events.addAll(
                0,
                Cli.run("simulate", "--sessions", 3, "--seed", 9, "--fault", "start-once")
                        .out()
                        .lines()
                        .toList());
        for (int i = 0; i < events.size(); i++) {
            liveChecker.accept(RawRecord.of(new Location("live", i + 1), events.get(i)));
        }
        // The first session was dropped long ago, and now speaks again.
        liveChecker.accept(RawRecord.of(new Location("live", events.size() + 1), events.get(2)));
        CheckResult result = liveChecker.result(false);
        assertThat(result.events()).isEqualTo(events.size() + 1);
        assertThat(result.sessions()).isEqualTo(1_503);
        assertThat(result.findings())
                .extracting(Finding::rule)
                .containsExactly("start-once", "start-once", "start-once");
    }
}
