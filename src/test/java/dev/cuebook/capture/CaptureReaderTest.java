package dev.cuebook.capture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.conformance.CheckResult;
import dev.cuebook.conformance.Checker;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Progress;
import dev.cuebook.report.Format;
import dev.cuebook.report.Report;
import dev.cuebook.spec.Spec;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Expected;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Mutations;
import dev.cuebook.text.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class CaptureReaderTest {
    private static final Path TRACES = Path.of("src/test/resources/traces");
    private static final String LOGCAT = "12-18 10:15:0%d.123  4321  4400 D Monitoring: ";
    private static final String XCODE = "2026-12-18 10:15:02.123456+0100 Demo[812:9921] [Tracker] Sender{0x1f}: sent ";

    /** A form of capture: how it begins, wraps each record, parts them and ends. */
    record Form(String name, String head, UnaryOperator<String> record, String between, String tail) {
        String save(List<String> events, List<Integer> lines) {
            var text = new StringBuilder(head);
            for (String event : events) {
                text.append(lines.isEmpty() ? "" : between);
                String wrapped = record.apply(event);
                int start = wrapped.indexOf('§');
                lines.add((int) (text + wrapped.substring(0, Math.max(0, start)))
                                .chars()
                                .filter(c -> c == '\n')
                                .count()
                        + 1);
                text.append(wrapped.replace("§", ""));
            }
            return text + tail;
        }
    }

    private static final List<Form> FORMS = List.of(
            new Form("lines with blanks and commas", "\n", event -> "  " + event, ",\n\n", ""),
            new Form("pasted from a page", "```json\n// from the phone\n", event -> event, "\n# then\n", "\n```\n"),
            new Form(
                    "a log line with a batch",
                    "[info] sent " + "{\"id\":1},".repeat(40),
                    event -> event,
                    "\n[info] sent ",
                    "\n"),
            new Form("array", "[\n", event -> "  " + event, ",\n", "\n]\n"),
            new Form("array on one line", "[", event -> event, ",", "]"),
            new Form("pretty array", "[\n", event -> pretty(event).indent(2).stripTrailing(), ",\n", "\n]"),
            new Form("pretty objects", "", CaptureReaderTest::pretty, "\n", "\n"),
            new Form(
                    "pretty objects without indentation",
                    "",
                    event -> pretty(event).replaceAll("(?m)^ +", ""),
                    "\n",
                    "\n"),
            new Form(
                    "event stream",
                    "HTTP/1.1 200 OK\nContent-Type: text/event-stream\n\n: hello\n\ndata: ping\n\n",
                    event -> "id: 7\n§data: " + event,
                    "\n\n",
                    "\n\n"),
            new Form("event stream over several lines", "", event -> prefixed("data: ", event), "\n\n", "\n\n"),
            new Form("logcat", "--------- beginning of main\n", event -> LOGCAT.formatted(1) + event, """

                    12-18 10:15:02.200  4321  4400 I Analytics: {"event_name":"play","version":3}
                    12-18 10:15:02.300  4321  4400 I Http: {"data":{"cut
                    """, "\n"),
            new Form("logcat, pretty", "", event -> prefixed(LOGCAT, event), "\n", "\n"),
            new Form("Xcode, pretty", "Launching…\n", event -> XCODE + pretty(event), "\nsome other output\n", "\n"),
            new Form(
                    "console without prefixes",
                    "2026-12-18 10:15:02 Demo started\n",
                    event -> event,
                    "\nother output\n",
                    "\n"),
            new Form(
                    "search export",
                    "HTTP/1.1 200 OK\n\n{\"took\": 3, \"hits\": {\"total\": {\"value\": 4}, \"hits\": [\n",
                    event -> "  {\"_id\": \"}\",\n§   \"_source\": "
                            + pretty(event).indent(3).strip() + "\n  }",
                    ",\n",
                    "\n]}}"),
            new Form(
                    "hits, one to a line",
                    "",
                    event -> "{\"_index\":\"events\",\"_source\":" + event + "}",
                    "\n",
                    "\n"),
            new Form(
                    "HAR",
                    "{\"log\": {\"version\": \"1.2\", \"entries\": [\n"
                            + request("http://localhost/stats", "{\"event_name\":\"play\",\"data\":1}")
                                    .replace("§", "") + ",\n",
                    event -> request("http://localhost/api/events", event),
                    ",\n",
                    "\n]}}"));

    @TempDir
    Path temp;

    private static String pretty(String event) {
        try {
            return Json.MAPPER.readTree(event).toPrettyString();
        } catch (JacksonException e) {
            return event;
        }
    }

    private static String prefixed(String prefix, String event) {
        List<String> lines = pretty(event).lines().toList();
        return IntStream.range(0, lines.size())
                .mapToObj(i -> prefix.formatted(i % 10) + lines.get(i))
                .collect(Collectors.joining("\n"));
    }

    private static String request(String url, String body) {
        return "{\"startedDateTime\": \"2026-12-17T22:50:30.303Z\", \"request\": {\"method\": \"POST\", \"url\": \""
                + url + "\",\n§\"postData\": {\"text\": " + Json.MAPPER.writeValueAsString(body) + "}}}";
    }

    private Cli check(byte[] capture) throws IOException {
        return Cli.run("check", Files.write(temp.resolve("capture"), capture), "--format", "json");
    }

    private Cli check(String capture) throws IOException {
        return check(capture.getBytes(StandardCharsets.UTF_8));
    }

    private static byte[] zipped(byte[] bytes) throws IOException {
        var zipped = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(zipped)) {
            out.write(bytes);
        }
        return zipped.toByteArray();
    }

    @TestFactory
    Stream<DynamicTest> everyFormAndEncodingGivesTheSameFindingsAtItsOwnLines() {
        return FORMS.stream()
                .map(form -> DynamicTest.dynamicTest(form.name(), () -> {
                    List<String> events = Files.readString(TRACES.resolve("web-player/stall.jsonl"))
                            .replace("Pillarbox", "Télé {[\\\"")
                            .lines()
                            .toList();
                    List<Integer> lines = new ArrayList<>();
                    String text = form.save(events, lines);
                    String windows = text.replace("\n", "\r\n");
                    for (byte[] saved : List.of(
                            text.getBytes(StandardCharsets.UTF_8),
                            ("\uFEFF" + windows).getBytes(StandardCharsets.UTF_8),
                            zipped(("\uFEFF" + windows).getBytes(StandardCharsets.UTF_16LE)),
                            text.replace('\n', '\r').getBytes(StandardCharsets.UTF_16BE),
                            windows.getBytes("windows-1252"))) {
                        Cli check = check(saved);
                        assertThat(check.findings())
                                .filteredOn(finding -> !finding.contains("note skipped-"))
                                .containsExactlyInAnyOrder(
                                        "capture:" + lines.get(0) + " note extra-keys",
                                        "capture:" + lines.get(3) + " error totals-never-decrease");
                        assertThat(check.json().get("events").asInt()).isEqualTo(4);
                    }
                }));
    }

    @TestFactory
    Stream<DynamicTest> aBrokenRecordIsOneFindingAndTheRestIsChecked() {
        return FORMS.stream()
                .filter(form -> !form.name().startsWith("hits"))
                .map(form -> DynamicTest.dynamicTest(form.name(), () -> {
                    List<Integer> lines = new ArrayList<>();
                    Cli check = check(form.save(Files.readAllLines(TRACES.resolve("cases/broken-line.jsonl")), lines));
                    assertThat(check.findings())
                            .filteredOn(finding -> !finding.contains("note skipped-"))
                            .containsExactly("capture:" + lines.get(2) + " error envelope");
                    assertThat(check.json().get("events").asInt()).isEqualTo(4);
                }));
    }

    @TestFactory
    Stream<DynamicTest> capturesAsToolsSaveThem() {
        return Expected.in(Path.of("src/test/resources/captures"));
    }

    @Test
    void aMistakeInsideAPrettyRecordStaysInsideIt() throws IOException {
        List<String> events = Files.readAllLines(TRACES.resolve("web-player/live.jsonl")).stream()
                .map(CaptureReaderTest::pretty)
                .toList();
        for (String[] slip : new String[][] {
            {"\"stall\" : {", "\"stall\" :"}, {"\"stall\" :", "\"stall :"}, {"\n}", ""}, {"\n}", ",\n}"}
        }) {
            List<String> spoilt = new ArrayList<>(events);
            spoilt.set(1, events.get(1).replace(slip[0], slip[1]));
            assertThat(check(String.join("\n", spoilt)).findings())
                    .filteredOn(finding -> !finding.contains("note"))
                    .containsExactly("capture:" + (events.get(0).lines().count() + 1) + " error envelope");
        }
    }

    @Test
    void everyReportSaysWhereEventsWereFoundAndWhatWasLeft() throws IOException {
        String event =
                Files.readAllLines(TRACES.resolve("web-player/live.jsonl")).get(0);
        Path log = Files.write(
                temp.resolve("docker"),
                Stream.of(event, "started", "{}")
                        .map(line -> "{\"log\":" + Json.MAPPER.writeValueAsString(line) + "}")
                        .toList());

        for (String format : List.of("text", "junit", "github", "html", "markdown")) {
            assertThat(Cli.run("check", log, "--format", format).out().replace("\u2060", ""))
                    .contains(
                            "Read 1 record from the values of log (a log)", "Passed over 2 other records", "docker:2");
        }
        assertThat(Cli.run("check", log, "--format", "json")
                        .json()
                        .get("channels")
                        .toString())
                .endsWith("\"place\":\"the values of log\",\"kind\":\"log\",\"records\":1,\"passedOver\":2,"
                        + "\"firstPassedOver\":2}]");
    }

    @Test
    void onlyARecordWithNoSignOfTheProtocolGetsTheAdviceOfLog() throws IOException {
        String events = Files.readString(TRACES.resolve("../captures/clean.jsonl"));

        assertThat(check(events + "{\"level\":\"info\"}").out()).contains("check it with --log");
        assertThat(check(events + "{\"event_name\":\"STOP\"").out()).doesNotContain("--log");
    }

    @Test
    void recordsPastTheRoomForUndecidedOnesAreCounted() throws IOException {
        String events = Files.readString(TRACES.resolve("../captures/clean.jsonl"));

        Cli check = check("null\n".repeat(50_000) + events);

        assertThat(check.json().get("errors").asInt()).isEqualTo(101);
        assertThat(check.out()).contains("this and 49899 more records stand among events");
    }

    @Test
    void aPartThatCannotBeReadIsRefusedInAFolderToo() throws IOException {
        byte[] events = Files.readAllBytes(TRACES.resolve("../captures/clean.jsonl"));
        byte[] zip = Files.readAllBytes(TRACES.resolve("../captures/capture.zip"));
        byte[] gzip = zipped(events);
        Files.write(temp.resolve("a.jsonl"), events);
        Map<String, byte[]> parts = Map.of(
                "is a zip that breaks off", Arrays.copyOf(zip, 200),
                "holds more than one zip",
                        ByteBuffer.allocate(2 * zip.length).put(zip).put(zip).array(),
                "goes on after the end",
                        ByteBuffer.allocate(gzip.length + 1)
                                .put(gzip)
                                .put((byte) '{')
                                .array(),
                "breaks off before any event", Arrays.copyOf(gzip, 20),
                "neither gzip nor zip", "BZh91AY&SY".getBytes(StandardCharsets.UTF_8),
                "export the stored", Files.readAllBytes(TRACES.resolve("../captures/opensearch-fields.json")),
                "the size of an event",
                        ("{\"data\":\"" + "x".repeat(3 << 20) + "\",\"event_name\":1,\"version\":1}")
                                .getBytes(StandardCharsets.UTF_8));
        for (var part : parts.entrySet()) {
            Files.write(temp.resolve("b"), part.getValue());
            Cli check = Cli.run("check", temp);
            assertThat(check.status()).as(part.getKey()).isEqualTo(2);
            assertThat(check.err()).contains(part.getKey());
        }
        Files.write(temp.resolve("b"), Arrays.copyOf(gzip, gzip.length + 512));
        assertThat(Cli.run("check", temp).status()).as("padded with zeros").isZero();
    }

    @Test
    void aGuessedEncodingIsNamed() throws IOException {
        String events = Files.readString(TRACES.resolve("../captures/clean.jsonl"));
        Cli check = check(events.replace("Pixel", "ソフト").getBytes("Shift_JIS"));
        assertThat(check.findings()).containsExactly("capture:1 note guessed-encoding");
        assertThat(check.out()).contains("Shift JIS");
    }

    @Test
    void aTextInAListMayBeABatch() throws IOException {
        List<String> events = Files.readAllLines(TRACES.resolve("../captures/clean.jsonl"));
        CheckResult result = Spec.bundled()
                .checker()
                .check(
                        "list",
                        List.of(events.subList(0, 2).toString(), "{\"events\":" + events.subList(2, 7) + "}"),
                        CaptureMode.COMPLETE);
        assertThat(result.events()).isEqualTo(7);
        assertThat(result.findings()).isEmpty();
    }

    @Test
    void aBodyWithAnEventBesideItsArrayIsNoBatch() throws IOException {
        List<String> events = Files.readAllLines(TRACES.resolve("../captures/clean.jsonl"));
        for (String beside : List.of(events.get(1), "[[" + events.get(1) + "]]")) {
            var body = RawRecord.of(new Location("body", 1), "{\"a\":[" + events.get(0) + "],\"b\":" + beside + "}");

            assertThat(new PostedBody(body, Spec.bundled().protocol().recognizer()).records())
                    .containsExactly(body);
        }
    }

    @Test
    void aHarWithoutBodiesSaysSo() throws IOException {
        JsonNode har = Json.MAPPER.readTree(TRACES.resolve("web-player/browser-capture.har"));
        List<JsonNode> posts = har.findParents("postData");
        ((ObjectNode) posts.get(2)).remove("postData");
        Cli one = check(har.toString());
        assertThat(one.findings())
                .filteredOn(finding -> !finding.contains("note"))
                .containsExactly("capture:1 error envelope");
        assertThat(one.out()).contains("saved without its body");

        posts.forEach(post -> ((ObjectNode) post).remove("postData"));
        Cli none = check(har.toPrettyString());
        assertThat(none.status()).isEqualTo(2);
        assertThat(none.err()).contains("saved without request bodies");
    }

    @Test
    void aResponseLargerThanAnyEventIsPassedOver() throws IOException {
        JsonNode har = Json.MAPPER.readTree(TRACES.resolve("web-player/browser-capture.har"));
        ((ObjectNode) har.at("/log/entries/0/response/content")).put("text", "{\\\"".repeat(3_000_000));
        assertThat(check(har.toString()).json().get("events").asInt()).isEqualTo(7);
    }

    @Test
    void aFileThatBreaksOffKeepsWhatCameBefore() throws IOException {
        byte[] whole = zipped(Cli.run("simulate", "--sessions", 50).out().getBytes(StandardCharsets.UTF_8));
        Cli check = check(Arrays.copyOf(whole, whole.length / 2));
        assertThat(check.json().get("events").asInt()).isGreaterThan(20);
        assertThat(check.out()).contains("breaks off");
        assertThat(check("["
                                + Files.readAllLines(TRACES.resolve("web-player/live.jsonl"))
                                        .get(0) + ",")
                        .out())
                .contains("the JSON that opens here breaks off");
    }

    @Test
    void aFolderIsOneCaptureLessWhatHoldsNoEvents() throws IOException {
        List<String> events = Files.readAllLines(TRACES.resolve("web-player/stall.jsonl"));
        new Folder(temp)
                .with("b/later.json", "[" + events.get(3) + "," + events.get(2) + "]")
                .with("a.log", LOGCAT.formatted(1) + events.get(0) + "\n" + LOGCAT.formatted(2) + events.get(1))
                .with("notes.md", "# How we recorded\n{\"device\": 1}\nevent_name: a, session_id: b, timestamp: c")
                .with(".DS_Store", "\0\1")
                .withCopy("screen.png", Path.of("content/guide/screenshot.png"));
        assertThat(Cli.run("check", temp, "--format", "json").findings())
                .containsExactly(
                        "a.log:1 note extra-keys",
                        "later.json:1 error totals-never-decrease",
                        "notes.md:1 note skipped-file",
                        "screen.png:1 note skipped-file");
    }

    @Test
    void whatIsPastALimitIsRefusedByName() throws IOException {
        assertThat(check("{}\n{\"a\":\"" + "x".repeat(9 << 20)).err()).contains("capture:2", "the size of an event");
        assertThat(check(zipped(" ".repeat(100 << 20).getBytes(StandardCharsets.UTF_8)))
                        .err())
                .contains("capture", "expansion of a gzipped file");
    }

    @Test
    void noMutationOfACaptureUpsetsTheReader() throws IOException {
        var random = new Random(11);
        List<String> events = Files.readAllLines(TRACES.resolve("web-player/stall.jsonl"));
        Spec spec = Spec.bundled();
        Checker checker = spec.checker();
        for (int round = 0; round < 3_000; round++) {
            String text = Mutations.of(FORMS.get(round % FORMS.size()).save(events, new ArrayList<>()), random);
            try {
                CheckResult result = (round % 10 == 0 ? checker.withTimelines() : checker)
                        .check(
                                List.of("-"),
                                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                                CaptureMode.MAY_END_EARLY,
                                Progress.NONE);
                assertThat(result.findings())
                        .allMatch(finding ->
                                finding.location().line() <= text.lines().count() + 1);
                assertThat(Format.HTML.render(Report.of(result, spec), false)).doesNotContain("<script");
            } catch (CannotRunException cannotRun) {
                assertThat(cannotRun.getMessage()).startsWith("-");
            }
        }
    }
}
