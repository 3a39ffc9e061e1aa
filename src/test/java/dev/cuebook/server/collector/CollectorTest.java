package dev.cuebook.server.collector;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Page;
import dev.cuebook.capture.CaptureMode;
import dev.cuebook.http.HttpServer;
import dev.cuebook.spec.Spec;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Tab;
import dev.cuebook.text.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jetty.server.handler.DefaultHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

class CollectorTest {
    private static final Path TRACES = Path.of("src/test/resources/traces");
    private static final Spec SPEC = Spec.load(null);
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final AtomicLong clock = new AtomicLong(1);

    @TempDir
    Path temp;

    private Collector collector(Path save) {
        return new Collector(
                SPEC,
                new Collector.Options(HttpServer.LOOPBACK, 0, save, CaptureMode.MAY_END_EARLY, false),
                line -> {},
                clock::get);
    }

    private static HttpResponse<String> send(String method, String url, String body, String... headers)
            throws Exception {
        var request = HttpRequest.newBuilder(URI.create(url)).method(method, HttpRequest.BodyPublishers.ofString(body));
        return HTTP.send(
                (headers.length > 0 ? request.headers(headers) : request).build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private static void post(String endpoint, List<String> bodies) throws Exception {
        for (String body : bodies) {
            assertThat(send("POST", endpoint, body).statusCode()).isEqualTo(200);
        }
    }

    private static Cli report(String url) throws Exception {
        return new Cli(0, send("GET", url + "api/report", "").body(), "");
    }

    private static List<String> trace(String name) throws IOException {
        return Files.readAllLines(TRACES.resolve(name));
    }

    /** The report of {@code check}, less what it says of the file itself. */
    private static String reportOn(Path file) {
        var report = (ObjectNode) Cli.run("check", file, "--format", "json").json();
        return report.without("channels").toPrettyString() + "\n";
    }

    @Test
    void opensDeclaredBatchesAndSavesWhatGivesTheSameReport() throws Exception {
        Path project =
                new Folder(temp.resolve("project")).with("README.md", """
                ---
                spec: {batch: data, derive: {kind: json(event.text)}, type: kind, session: run, opens-session: a, events: {a: {}, b: {}}}
                ---
                """).path();
        Path saved = temp.resolve("saved.jsonl");
        var options = new Collector.Options(HttpServer.LOOPBACK, 0, saved, CaptureMode.MAY_END_EARLY, false);
        // The second event has an array where a batch has its own, and is still one event.
        List<String> bodies = Stream.of(
                        "{'data': [{'text': '~a~', 'run': 1}, {'text': '~b~', 'data': [1, 2]}]}",
                        "{'data':\n[]}",
                        "{'data': [7]}",
                        "{'data': [{'text': '~b~'},]}",
                        "{'text': '~b~'}")
                .map(body -> body.replace('\'', '"').replace("~", "\\\""))
                .toList();

        try (var collector = new Collector(Spec.load(project), options, line -> {}, clock::get)) {
            for (String body : bodies) {
                send("POST", collector.endpoint(), body);
            }
            Cli live = report(collector.url());
            Cli fromFile = Cli.run("check", saved, "--spec", project, "--format", "json");

            assertThat(live.findings())
                    .map(finding -> finding.replaceFirst(".*:", ""))
                    .containsExactly("3 error malformed-event", "4 error malformed-event", "5 error malformed-event");
            assertThat(live.json().get("events").asInt()).isEqualTo(3);
            assertThat(fromFile.json().get("findings")).isEqualTo(live.json().get("findings"));
            assertThat(fromFile.json().get("events")).isEqualTo(live.json().get("events"));
        }
    }

    @Test
    void judgesWhatTheSimulatorPostsUntilItIsReset() throws Exception {
        try (Collector collector = collector(null)) {
            assertThat(Cli.run("simulate", "--sessions", 3, "--fault", "start-once", "--post", collector.endpoint())
                            .status())
                    .isZero();
            assertThat(report(collector.url()).findings())
                    .hasSize(3)
                    .allMatch(finding -> finding.endsWith("error start-once"));
            assertThat(send("GET", collector.url() + "health", "").statusCode()).isEqualTo(200);
            send("POST", collector.url() + "api/reset", "");
            assertThat(report(collector.url()).json().get("events").asInt()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"id-across-sessions, in.jsonl, 2 error unique", "reopen-restarts-count, other-file.jsonl, 3 error rises"
    })
    void judgesStretchesAndGroupsAcrossSessions(String name, String capture, String finding) throws Exception {
        Path project = Path.of("src/test/resources/rule-cases", name);
        var options = new Collector.Options(HttpServer.LOOPBACK, 0, null, CaptureMode.MAY_END_EARLY, false);
        try (var collector = new Collector(Spec.load(project), options, line -> {}, clock::get)) {
            post(collector.endpoint(), Files.readAllLines(project.resolve(capture)));

            assertThat(report(collector.url()).findings())
                    .singleElement()
                    .asString()
                    .endsWith(finding);
        }
    }

    @Test
    void theSavedFileGivesTheLiveFindingsWhateverWasSent() throws Exception {
        List<String> events = trace("web-player/stall.jsonl");
        List<String> bodies = new ArrayList<>(List.of(
                "{",
                "not json",
                "{\"event_name\":\"START\",",
                "",
                "[" + events.get(0) + "]",
                "{}{}",
                "}",
                "data: " + events.get(0),
                "{\"a\":\"line\nbreak\"}",
                "{\"_source\":{}}",
                "12-18 10:15:02 hello",
                "null"));
        bodies.addAll(events.stream()
                .map(event -> Json.MAPPER.readTree(event).toPrettyString().replace("\n", "\r\n"))
                .toList());
        Path file = temp.resolve("new/events.jsonl");
        try (Collector collector = collector(file)) {
            post(collector.endpoint(), bodies);
            assertThat(Files.readAllLines(file)).hasSameSizeAs(bodies).contains("{\"cuebook_received\":\"not json\"}");
            assertThat(report(collector.url()).out())
                    .contains("totals-never-decrease")
                    .isEqualTo(reportOn(file));
        }
    }

    @Test
    void eachItemOfABatchIsARecordAndNothingPostedIsNoiseOrStored() throws Exception {
        List<String> events = trace("../captures/clean.jsonl");
        Path file = temp.resolve("events.jsonl");
        try (Collector collector = collector(file)) {
            post(
                    collector.endpoint(),
                    List.of(
                            "{\"events\": [" + events.get(0) + ",\n" + events.get(1) + "]}",
                            "[" + events.get(2) + ", 7]",
                            events.get(3) + "\n" + events.get(4),
                            events.get(5).replace("\"timestamp", "\"@timestamp"),
                            "{\"hello\": \"é\"}"));
            Cli live = report(collector.url());
            assertThat(live.findings().stream()
                            .filter(finding -> finding.contains("error"))
                            .distinct())
                    .containsExactly(
                            "events.jsonl:4 error envelope",
                            "events.jsonl:7 error envelope",
                            "events.jsonl:8 error envelope");
            assertThat(live.out()).isEqualTo(reportOn(file));
        }
    }

    @Test
    void carriesOnAFileInWhichBodiesWereSavedAsStrings() throws Exception {
        List<String> events = trace("../captures/clean.jsonl");
        String batch = Json.MAPPER.writeValueAsString("[" + events.get(0) + "," + events.get(1) + "]");
        Path file = Files.writeString(temp.resolve("events.jsonl"), "\"\"\n" + batch + "\n");
        try (Collector collector = collector(file)) {
            post(collector.endpoint(), events.subList(2, 4));
            Cli live = report(collector.url());
            assertThat(live.findings()).containsExactly("events.jsonl:1 error envelope");
            assertThat(live.out()).isEqualTo(reportOn(file));
        }
    }

    @Test
    void aMissingEndIsOverdueByArrivalAndNotByAnotherDevicesClock() throws Exception {
        try (Collector collector = collector(null)) {
            post(collector.endpoint(), trace("../wrong-verdicts/two-clocks.jsonl"));
            assertThat(collector.report(false).fails(true)).isFalse();
            clock.addAndGet(34_000);
            assertThat(report(collector.url()).findings())
                    .contains("received:2 error session-ends", "received:4 error session-ends");
        }
    }

    @Test
    void aHeartbeatBecomesOverdueByTheCollectorsClock() throws Exception {
        List<String> events = trace("web-player/live.jsonl");
        try (Collector collector = collector(null)) {
            post(collector.endpoint(), events.subList(0, 2));
            clock.addAndGet(31_000);
            assertThat(collector.report(false).fails(true)).isFalse();
            clock.addAndGet(3_000);
            assertThat(report(collector.url()).findings()).contains("received:2 error heartbeat-interval");
            post(collector.endpoint(), events.subList(2, 4));
            clock.addAndGet(600_000);
            assertThat(collector.report(false).fails(true)).isFalse();
        }
    }

    @Test
    void aBodyOverTheLimitIsTurnedAway() throws Exception {
        try (Collector collector = collector(null)) {
            String largest = "{\"a\":\"" + "x".repeat((1 << 20) - 8) + "\"}";
            assertThat(send("POST", collector.endpoint(), largest).statusCode()).isEqualTo(200);
            assertThat(send("POST", collector.endpoint(), largest + " ").statusCode())
                    .isEqualTo(413);
            assertThat(report(collector.url()).json().get("events").asInt()).isEqualTo(1);
        }
    }

    @Test
    void onlyTheIntakeIsOpenToOtherOrigins() throws Exception {
        String[] origin = {"Origin", "http://player.test"};
        try (Collector collector = collector(null)) {
            assertThat(send("OPTIONS", collector.endpoint(), "", origin)
                            .headers()
                            .firstValue("Access-Control-Allow-Origin"))
                    .hasValue(origin[1]);
            assertThat(send("POST", collector.endpoint(), "{}", origin).statusCode())
                    .isEqualTo(200);
            for (String route : List.of("GET api/report", "GET live", "GET events", "POST api/reset")) {
                assertThat(send(route.split(" ")[0], collector.url() + route.split(" ")[1], "", origin)
                                .statusCode())
                        .isEqualTo(403);
            }
            try (var socket = new Socket(
                    InetAddress.getLoopbackAddress(),
                    URI.create(collector.url()).getPort())) {
                socket.getOutputStream()
                        .write("GET /api/report HTTP/1.0\r\nHost: rebound.test\r\n\r\n"
                                .getBytes(StandardCharsets.UTF_8));
                assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                        .startsWith("HTTP/1.1 403");
            }
            assertThat(report(collector.url()).json().get("events").asInt()).isEqualTo(1);
        }
    }

    @Test
    void republishesEventsAsAStream() throws Exception {
        try (Collector collector = collector(null);
                Stream<String> lines = HTTP.send(
                                HttpRequest.newBuilder(URI.create(collector.url() + "events"))
                                        .build(),
                                HttpResponse.BodyHandlers.ofLines())
                        .body()) {
            post(collector.endpoint(), List.of("{\"a\": 1}"));
            assertThat(lines.filter(line -> line.startsWith("data")).findFirst())
                    .hasValue("data: {\"a\": 1}");
        }
    }

    @Test
    void refusesAFileThatItWouldSpoilOrThatIsInUse() throws Exception {
        Path har = Files.copy(TRACES.resolve("web-player/browser-capture.har"), temp.resolve("a.har"));
        assertThatThrownBy(() -> collector(har)).hasMessageContaining("not plain JSON Lines");
        try (Collector first = collector(temp.resolve("events.jsonl"))) {
            assertThatThrownBy(() -> collector(temp.resolve("events.jsonl"))).hasMessageContaining("another collector");
            assertThat(Cli.run("collect", "--port", URI.create(first.url()).getPort())
                            .err())
                    .contains("is in use");
        }
    }

    private record Running(Process process, BufferedReader out, String url) {
        static Running saving(Path file) throws IOException {
            List<String> command = Cli.command();
            command.addAll(List.of("collect", "--port", "0", "--save", file.toString()));
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            BufferedReader out = process.inputReader(StandardCharsets.UTF_8);
            return new Running(process, out, out.readLine().replaceAll(".* ", ""));
        }
    }

    @Test
    void outlivesAKillAndReportsWhenItIsStopped() throws Exception {
        List<String> events = trace("web-player/stall.jsonl");
        Path file = temp.resolve("events.jsonl");
        Running first = Running.saving(file);
        try {
            post(first.url() + "api/events", events.subList(0, 3));
        } finally {
            first.process().destroyForcibly().waitFor();
        }
        Files.writeString(file, Files.readString(file) + "{\"cut\":\"sho");
        Running second = Running.saving(file);
        try {
            post(second.url() + "api/events", events.subList(3, 4));
        } finally {
            second.process().toHandle().destroy();
        }
        assertThat(second.out().lines().collect(Collectors.joining("\n")))
                .contains(
                        "events.jsonl:4: error: invalid JSON",
                        "events.jsonl:5: error: data.playback_duration fell",
                        "4 events, 1 session");
        assertThat(second.process().waitFor()).isEqualTo(1);
    }

    @Test
    void thePageShowsBeaconsFromAnotherOriginAsTheyCome() throws Exception {
        List<String> events = trace("cases/markup-in-values.jsonl");
        try (Tab watcher = Tab.open();
                Tab player = Tab.open();
                Collector collector = collector(null);
                var site = new HttpServer(HttpServer.LOOPBACK, 0, new DefaultHandler())) {
            Page page = watcher.page();
            page.navigate(collector.url());
            assertThat(page.locator(".verdict")).containsText("Waiting");

            player.page().navigate(site.url());
            Consumer<List<String>> beacons = bodies -> player.page()
                    .evaluate(
                            "([url, bodies]) => bodies.forEach(body => navigator.sendBeacon(url, body))",
                            List.of(collector.endpoint(), bodies));
            beacons.accept(events.subList(0, 2));
            assertThat(page.locator(".steps > li")).hasCount(2);
            page.locator(".steps summary").first().click();

            clock.addAndGet(40_000);
            assertThat(page.locator(".session")).containsText("HEARTBEAT is overdue");
            beacons.accept(events.subList(2, events.size()));
            assertThat(page.locator(".steps > li")).hasCount(events.size());
            assertThat(page.locator(".session")).not().containsText("overdue");
            assertThat(page.locator(".steps pre").first()).isVisible();
            assertThat(page.locator("main")).containsText("<img src=x");
            assertThat(page.locator("main img, main script")).hasCount(0);

            player.page()
                    .evaluate(
                            "url => fetch(url, {method: 'POST', mode: 'no-cors'}).catch(() => 0).then(() => 0)",
                            collector.url() + "api/reset");
            assertThat(collector.report(false).counts()).containsEntry("events", (long) events.size());
            page.locator("#reset").click();
            assertThat(page.locator(".verdict")).containsText("Waiting");
            assertThat(watcher.problems()).isEmpty();
        }
    }
}
