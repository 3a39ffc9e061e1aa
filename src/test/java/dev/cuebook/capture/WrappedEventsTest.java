package dev.cuebook.capture;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.capture.channel.Expectation;
import dev.cuebook.capture.read.CaptureReader;
import dev.cuebook.project.Progress;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Wraps events as tools do, and expects exactly their texts back. */
class WrappedEventsTest {
    private static final EventRecognizer RECOGNIZER = Spec.bundled().protocol().recognizer();
    private static final String LOGCAT = "09-21 14:13:20.123  4321  4400 I Http: ";

    /** Each puts one message of a log into its own kind of line. */
    private static final Map<String, UnaryOperator<String>> LOGS = new TreeMap<>(Map.of(
            "console",
            message -> message,
            "logcat",
            message -> LOGCAT + message,
            "coloured logcat",
            message -> "\033[32m" + LOGCAT + message + "\033[0m",
            "Kubernetes",
            message -> "2026-09-21T14:13:20.1Z stdout " + (message.endsWith("}") ? "F " : "P ") + message,
            "Docker",
            message -> "{\"log\":" + quoted(message + "\n") + ",\"stream\":\"stdout\"}",
            "logcat in Docker",
            message -> "{\"log\":" + quoted(LOGCAT + message) + "}",
            "logfmt",
            message -> "time=1790 level=info msg=" + quoted(message) + " app=tv",
            "CSV",
            message -> "1790,info," + cell(message) + ",tv"));

    private static final Map<String, UnaryOperator<String>> WRAPPERS = new TreeMap<>(Map.of(
            "nested", event -> "{\"timestamp\":1,\"version\":2,\"data\":{\"of\":[" + event + "]}}",
            "beside copies of its keys",
                    event ->
                            "{\"event_name\":\"START\",\"session_id\":1,\"timestamp\":1,\"row\":" + quoted(event) + "}",
            "escaped twice", event -> "{\"a\":" + quoted("{\"b\":" + quoted(event) + "}") + "}",
            "escaped twice in a line", event -> LOGCAT + quoted(quoted(event)),
            "nginx",
                    event -> "127.0.0.1 - \"POST /\" 200 \""
                            + event.replace("\\", "\\x5C").replace("\"", "\\x22") + "\"",
            "base64", event -> "{\"data\":\"" + base64(event) + "\",\"partition\":1}",
            "base64 in a cell", event -> "7," + base64(event),
            "Docker in a cell", event -> "7;" + cell("{\"log\":" + quoted(event) + "}"),
            "a string", WrappedEventsTest::quoted,
            "followed by words", event -> event + " (sent)"));

    private static List<String> events;

    @BeforeAll
    static void readEvents() throws IOException {
        events = Files.readAllLines(Path.of("src/test/resources/captures/clean.jsonl"));
    }

    private static String quoted(String text) {
        return Json.MAPPER.writeValueAsString(text);
    }

    private static String cell(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }

    private static String base64(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }

    private static String lines(Stream<String> lines) {
        return lines.collect(Collectors.joining("\n", "", "\n"));
    }

    private static List<String> read(byte[] capture) {
        List<String> texts = new ArrayList<>();
        new CaptureReader(
                        RECOGNIZER,
                        Expectation.ANYTHING,
                        record -> texts.add(record.problem() == null ? record.text() : record.problem()))
                .read(List.of("-"), new ByteArrayInputStream(capture), Progress.NONE);
        return texts;
    }

    private static List<String> read(String capture) {
        return read(capture.getBytes(UTF_8));
    }

    private static Stream<DynamicTest> forEach(
            Map<String, UnaryOperator<String>> forms, Consumer<UnaryOperator<String>> test) {
        return forms.entrySet().stream()
                .map(form -> DynamicTest.dynamicTest(form.getKey(), () -> test.accept(form.getValue())));
    }

    @TestFactory
    Stream<DynamicTest> findsEachWrappedEventOnce() {
        return Stream.of(LOGS, WRAPPERS)
                .flatMap(forms -> forEach(
                        forms,
                        wrap -> assertThat(read(lines(events.stream().map(wrap))))
                                .isEqualTo(events)));
    }

    @TestFactory
    Stream<DynamicTest> joinsAnEventThatIsSplitAtAnyCharacterWithOtherLinesBetween() {
        String event =
                events.get(0).replace("Pixel 9", "P \\\"9\\\" \\\\ {\\u00e9} é").replace("2424", "true");
        return forEach(LOGS, log -> {
            for (int at = 1; at < event.length(); at++) {
                Stream<String> messages = Stream.of(
                        event.substring(0, at),
                        "decoder is ready",
                        "got {\"ok\":true}",
                        event.substring(at),
                        events.get(1));
                assertThat(read(lines(
                                Stream.concat(Stream.of("started"), messages).map(log))))
                        .as("split at %d", at)
                        .extracting(text -> text.replace("\n", ""))
                        .containsExactly(event, events.get(1));
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> joinsPiecesOfOneSize() {
        return forEach(LOGS, log -> {
            for (int size : new int[] {37, 100, 1024}) {
                Stream<String> pieces =
                        events.stream().flatMap(event -> Stream.of(event.split("(?<=\\G.{" + size + "})")));
                assertThat(read(lines(
                                Stream.concat(Stream.of("started"), pieces).map(log))))
                        .as("pieces of %d", size)
                        .extracting(text -> text.replace("\n", ""))
                        .isEqualTo(events);
            }
        });
    }

    @Test
    void joinsAnEscapedEventThatIsSplitAtAnyCharacter() {
        String line = quoted(events.get(0).replace("Pixel 9", "\\\"9\\\""));
        for (int at = 1; at < line.length(); at++) {
            assertThat(read(lines(Stream.of(LOGCAT + "body=" + line.substring(0, at), LOGCAT + line.substring(at)))))
                    .as("split at %d", at)
                    .extracting(Json.MAPPER::readTree)
                    .containsExactly(
                            Json.MAPPER.readTree(Json.MAPPER.readTree(line).asString()));
        }
    }

    @Test
    void keepsThePiecesOfTwoThreadsApart() {
        String other = LOGCAT.replace("4400", "4401");
        String first = events.get(6);
        String second = first.replace("RealInterceptorChain", "AnotherThreadsChains");
        assertThat(read(lines(Stream.of(
                        LOGCAT + first.substring(0, 600),
                        other + second.substring(0, 600),
                        LOGCAT + first.substring(600),
                        other + second.substring(600)))))
                .containsExactly(first, second);
    }

    @Test
    void aMistakeInOneLineOfALoggedEventIsNotLeftOut() {
        String pretty = Json.MAPPER.readTree(events.get(1)).toPrettyString().replace("18000000", "NaN");
        assertThat(read(lines(pretty.lines().map(line -> LOGCAT + line))))
                .singleElement()
                .asString()
                .contains("NaN");
    }

    @Test
    void findsAPrettyPrintedEventInACell() {
        assertThat(read("id,body\n"
                        + lines(events.stream()
                                .map(event ->
                                        "1," + cell(Json.MAPPER.readTree(event).toPrettyString()) + ",x"))))
                .extracting(text -> Json.MAPPER.readTree(text).toString())
                .isEqualTo(events);
    }

    @TestFactory
    Stream<DynamicTest> aBadlyWrongEventIsNoNoise() {
        return forEach(LOGS, log -> {
            String event = events.get(1);
            for (String wrong : List.of(
                    event.replace("event_name", "eventName").replace("session_id", "sessionID"),
                    event.replace("event_name", "e")
                            .replace("session_id", "s")
                            .replace("timestamp", "t")
                            .replace("data", "d")
                            .replace("version", "v"),
                    event.replace("HEARTBEAT", "PING"),
                    "{\"type\":\"STOP\",\"sid\":\"a\",\"ts\":1,\"v\":1,\"data\":{}}",
                    event.substring(0, 5),
                    event.substring(0, 100),
                    event.substring(0, event.length() - 1))) {
                assertThat(read(lines(Stream.of(wrong, events.get(0), wrong).map(log))))
                        .containsExactlyInAnyOrder(wrong, events.get(0), wrong);
            }
            assertThat(read(lines(Stream.of(events.get(0), event.substring(100)).map(log))))
                    .hasSize(2);
        });
    }

    @TestFactory
    Stream<DynamicTest> whatIsPlainlyNoEventIsPassedOver() {
        return forEach(
                LOGS,
                log -> assertThat(read(lines(Stream.of(
                                        "{\"timestamp\":1,\"level\":\"ERROR\",\"logger\":\"a\",\"thread\":\"b\",\"message\":\"c\"}",
                                        events.get(0),
                                        "{\"level\":\"info\",\"timestamp\":1,\"msg\":\"b\"}",
                                        "{\"index\":{\"_id\":1}}",
                                        "{ width = 1; }",
                                        "AudioTrack session_id=57",
                                        "Bearer " + base64("{\"alg\":\"HS256\",\"typ\":\"JWT\"}"))
                                .map(log))))
                        .containsExactly(events.get(0)));
    }

    @Test
    void anEventIsNotSearchedForOthers() {
        String outer = events.get(1).replace("\"vpn\":false", "\"log\":" + quoted(events.get(0)));
        String lacksVersion = outer.replace(",\"version\":1}", "}");
        assertThat(read(outer + "\n" + lacksVersion)).containsExactly(outer, lacksVersion);
    }

    @Test
    void aRecordedRequestGivesItsBatchButNotItsResponse() {
        String batch = "{\"events\":[" + events.get(0) + ",7," + events.get(1) + "]}";
        String entry = "{\"method\":\"POST\",\"path\":\"/e\",\"request\":{\"body\":{\"encoded\":\"%s\"}},"
                + "\"response\":{\"body\":{\"text\":" + quoted(events.get(2)) + "}}}";
        assertThat(read("[" + entry.formatted(base64(batch)) + "," + entry.formatted(base64("{\"a\":1}")) + "]"))
                .containsExactly(events.get(0), "7", events.get(1), "{\"a\":1}");
    }

    @Test
    void aWrapperOfAnySizeIsSearchedButAnEventIsBounded() {
        String hits = String.join(",", Collections.nCopies(15_000, "{\"_source\":" + events.get(1) + "}"));
        String export = "{\"hits\":{\"hits\":[" + hits + "]},\"aggregations\":{\"top\":" + events.get(0) + "}}";
        assertThat(read(export)).hasSize(15_000);
        assertThat(read(export.substring(0, export.lastIndexOf("{\"_source"))))
                .last()
                .asString()
                .contains("breaks off");
        String large = events.get(1).replace("On-demand", "x".repeat(2 << 20));
        for (String capture : List.of(large, "{\"a\":" + large + "}", "{\"a\":" + quoted(large) + "}")) {
            assertThatThrownBy(() -> read(events.get(0) + "\n" + capture)).hasMessageContaining("size of an event");
        }
    }

    @Test
    void theLinesOfALargeWrapperNeedNoIndentation() {
        String rows = String.join(",\n", Collections.nCopies(8_000, "{\"é\":true,\"doc\":" + events.get(1) + "}"));

        assertThat(read("{\"rows\":[\n" + rows + "\n]}\n")).hasSize(8_000).containsOnly(events.get(1));
    }

    private static byte[] zip(Map<String, byte[]> files) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            for (var file : new TreeMap<>(files).entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void aZipIsAFolder() throws IOException {
        var gzipped = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(gzipped)) {
            out.write(events.get(1).getBytes(UTF_8));
        }
        byte[] zip = zip(Map.of(
                "a/b/one.json", events.get(0).getBytes(UTF_8),
                "a/b/two.gz", gzipped.toByteArray(),
                "a/c.zip", zip(Map.of("three", events.get(2).getBytes(UTF_16))),
                "a/notes.txt", "{\"data\":1}".getBytes(UTF_8),
                "__MACOSX/a/one.json", events.get(3).getBytes(UTF_8)));
        assertThat(read(zip)).isEqualTo(events.subList(0, 3));
        for (int length = 4; length < zip.length - 22; length += 7) {
            byte[] cut = Arrays.copyOf(zip, length);
            assertThatThrownBy(() -> read(cut)).hasMessageContaining("is a zip that");
        }
    }

    @Test
    void aZipIsHeldToTheLimits() throws IOException {
        byte[] bomb = zip(Map.of("a", new byte[90 << 20]));
        assertThatThrownBy(() -> read(zip(Map.of("inner.zip", bomb)))).hasMessageContaining("expansion");
        byte[] nested = new byte[0];
        for (int i = 0; i < 5; i++) {
            nested = zip(Map.of("a", nested));
        }
        byte[] deep = nested;
        assertThatThrownBy(() -> read(deep)).hasMessageContaining("archives within archives");
    }

    @Test
    void aLegacyEncodingIsReadEvenIfItShowsLateAndHidesBackslashes() {
        String ascii = (events.get(1) + "\n").repeat(12_000);
        Map.of("windows-31j", "ソフトの表示性能", "GBK", "视频播放失败，请稍后再试乗", "windows-1251", "Новости дня")
                .forEach((encoding, words) -> {
                    String event = events.get(0).replace("Google Pixel 9", words);
                    assertThat(read((ascii + event).getBytes(Charset.forName(encoding))))
                            .last()
                            .isEqualTo(event);
                });
    }
}
