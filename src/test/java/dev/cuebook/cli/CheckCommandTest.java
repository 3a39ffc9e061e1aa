package dev.cuebook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Expected;
import dev.cuebook.testing.Folder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
    private static final Path TRACES = Path.of("src/test/resources/traces");
    private static final Path WRONG_VERDICTS = Path.of("src/test/resources/wrong-verdicts");
    private static final Path STALL = TRACES.resolve("web-player/stall.jsonl");

    @TempDir
    Path temp;

    private static List<String> errors(Cli check) {
        return check.findings().stream()
                .filter(finding -> finding.contains(" error "))
                .map(finding -> finding.split(" ")[2])
                .toList();
    }

    private static Cli check(String events) {
        return Cli.runWithInput(events, "check", "-", "--format", "json");
    }

    @TestFactory
    Stream<DynamicTest> everyTraceGivesItsExpectedFindings() {
        return Stream.concat(
                Stream.of("cases", "web-player", "android-player", "native")
                        .flatMap(folder -> Expected.in(TRACES.resolve(folder))),
                Expected.in(WRONG_VERDICTS.resolve("orders"), "--spec", WRONG_VERDICTS.resolve("orders")));
    }

    @Test
    void aBrokenEventOfOneSessionExcusesNoGapInAnother() {
        String trace = new Folder(WRONG_VERDICTS).read("gap-beside-a-stranger.jsonl");
        assertThat(errors(check(trace))).containsExactly("envelope", "heartbeat-interval");
        // A spoilt id that occurs once may be this very session's; one that recurs is another session.
        String spoilt = trace.replace("PAUSE", "HEARTBEAT").replace("00000000-0000-4000-8000-000000000001", "x");
        assertThat(errors(check(spoilt))).containsExactly("envelope");
        String again = spoilt.lines().toList().get(3).replace("060005", "070005");
        assertThat(errors(check(spoilt + again))).contains("heartbeat-interval");
    }

    @Test
    void findingsOnNativePlayersQuoteTheirNumbersAndNameTheUsualCause() {
        assertThat(Cli.run("check", TRACES.resolve("native")).out())
                .contains(
                        "data.bandwidth is 23285774.318407964",
                        "did you mean qoe_timings?",
                        "did you mean qos_timings?")
                .containsOnlyOnce("a suspended app or a sleeping device");
        assertThat(check(new Folder(TRACES)
                                .read("native/android-bitrate-minus-one.jsonl")
                                .replace("\"bitrate\":-1", "\"bitrate\":-9223372036854775807"))
                        .findings())
                .containsExactly("-:2 warning omit-unknown", "-:3 warning omit-unknown");
    }

    @Test
    void theOrderOfLinesChangesNoFinding() {
        var random = new Random(3);
        for (String fault :
                List.of("totals-never-decrease", "heartbeat-interval", "start-once", "key-naming", "session-ends")) {
            List<String> lines = new ArrayList<>(Cli.run("simulate", "--sessions", 30, "--fault", fault)
                    .out()
                    .lines()
                    .toList());
            List<String> before = gist(lines);
            Collections.shuffle(lines, random);
            assertThat(gist(lines)).isNotEmpty().isEqualTo(before);
        }
    }

    private static List<String> gist(List<String> lines) {
        return check(String.join("\n", lines))
                .json()
                .get("findings")
                .valueStream()
                .map(finding -> finding.get("rule") + " " + finding.get("session") + finding.get("message"))
                .sorted()
                .toList();
    }

    @Test
    void aRepeatedDeliveryCountsOnce() throws IOException {
        Cli check = check(Files.readString(STALL).repeat(2));
        assertThat(errors(check)).containsExactly("totals-never-decrease");
        assertThat(check.findings()).contains("-:5 note duplicate-event");
    }

    @Test
    void aTimestampInSecondsIsOneFindingWithItsOwnMessage() throws IOException {
        Cli check = check(Files.readString(TRACES.resolve("web-player/play-70s-dispose.jsonl"))
                .replace("1797547140887", "1797547140"));
        assertThat(errors(check)).containsExactly("envelope");
        assertThat(check.out()).contains("in seconds");
    }

    @Test
    void aWindowNeedsNoBeginningAndAnEmptyCaptureNeverPasses() {
        assertThat(Cli.run("check", TRACES.resolve("cases/no-start.jsonl"), "--partial")
                        .status())
                .isZero();
        assertThat(check("\n").status()).isEqualTo(2);
        assertThat(check("not json\n").status()).isEqualTo(2);
    }

    @Test
    void aThousandRepeatsPrintAsSamplesAndACount() {
        String out = Cli.runWithInput(
                        Cli.run("simulate", "--sessions", 1000, "--fault", "envelope")
                                .out(),
                        "check",
                        "-")
                .out();
        assertThat(out).contains("1000  error envelope").hasLineCount(26);
    }

    @Test
    void valuesStayTextInEveryFormat() throws Exception {
        Path trace = TRACES.resolve("cases/markup-in-values.jsonl");
        assertThat(Jsoup.parse(Cli.run("check", trace, "--format", "html").out())
                        .select("img, script"))
                .isEmpty();
        byte[] junit = Cli.run("check", trace, "--format", "junit").out().getBytes(StandardCharsets.UTF_8);
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new ByteArrayInputStream(junit))
                        .getElementsByTagName("failure")
                        .item(0)
                        .getTextContent())
                .contains("<img src=x");
        assertThat(Cli.run("check", trace, "--format", "github").out())
                .startsWith("::error file=")
                .hasLineCount(5);
    }

    @Test
    void anotherProtocolNeedsOnlyMarkdownAndSchemas() {
        Cli.run("init", temp);
        String orders = """
                {"type": "shipped", "order": "A", "at": 5}
                {"type": "placed", "order": "B", "at": 5, "total": -1}
                """;
        assertThat(Cli.runWithInput(orders, "check", "-", "--spec", temp, "--format", "json")
                        .findings())
                .containsExactly("-:1 error placed-first", "-:2 error well-formed");
    }

    @Test
    void aMistakeInACheckIsAFindingAtItsLine() {
        Cli.run("init", temp);
        Map.of(
                        "frist: {event: placed}",
                        "did you mean first?",
                        "first: {event: plased}",
                        "did you mean placed?",
                        "never-decreases: {fields: [totl]}",
                        "did you mean total?",
                        "every: {event: placed, interval: 30}",
                        "no duration",
                        "matches: {fields: {total: {minimun: 1}}}",
                        "did you mean minimum?")
                .forEach((check, advice) -> {
                    new Folder(temp)
                            .with("content/more.md", "It MUST hold. {#holds}\n\n```yaml check\n" + check + "\n```\n");
                    Cli build = Cli.run("build", temp, "--out", temp.resolve("_site"), "--format", "json");
                    assertThat(build.findings()).contains("more.md:4 error invalid-check");
                    assertThat(build.out()).contains(advice);
                });
    }
}
