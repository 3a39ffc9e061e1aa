package dev.cuebook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.api.Cuebook;
import dev.cuebook.capture.CaptureMode;
import dev.cuebook.http.HttpServer;
import dev.cuebook.server.collector.Collector;
import dev.cuebook.spec.Spec;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks with expressions, through each way in. */
class ExpressionRulesTest {
    private static final String PLACED = "{\"type\": \"placed\", \"order\": 1, \"at\": 1, \"total\": 5}";
    private static final String PAID = "{\"type\": \"paid\", \"order\": 1, \"at\": 2, \"paid\": 4}";
    private static final String IN_FULL = "- holds: {event: paid, that: event.paid == last.placed.total}";

    @TempDir
    Path temp;

    /** The checks begin at line 10. */
    private Folder project(String checks, String more) {
        return new Folder(temp).with("schemas/order.json", """
                {"properties": {"type": {}, "order": {}, "at": {}, "total": {}, "paid": {}, "tip": {}, "country": {}}}""").with("content/README.md", """
                ---
                spec: {name: Orders, type: type, session: order, time: at,
                  events: {placed: ../schemas/order.json, paid: ../schemas/order.json}}
                ---
                # Orders

                An order MUST be paid in full. {#in-full}

                ```yaml check
                %s
                ```

                ```jsonl example invalid
                %s
                %s
                ```

                %s
                """.formatted(
                        checks, PLACED, PAID, more));
    }

    private Cli build() {
        return Cli.run("build", temp, "--out", temp.resolve("_site"), "--format", "json");
    }

    @Test
    void anExpressionThatNeverHasAValueLeavesItsRequirementUnproven() {
        String checks = IN_FULL + "\n- holds:\n    when: event.type == 'paid'\n    that: event.tip >= 0";
        Folder folder = project(checks, "");
        assertThat(build().findings()).containsExactly("README.md:13 warning unproven");
        assertThat(folder.read("_site/index.html")).contains("Unproven");

        // A single event is only a part of its session, and so lacks no earlier one.
        project(
                checks + "\n- holds: {event: paid, that: has(last.placed)}",
                "```json example\n" + PAID.replace("}", ", \"tip\": 1}") + "\n```");
        assertThat(build().findings()).isEmpty();
        assertThat(folder.read("_site/index.html")).doesNotContain("Unproven");
    }

    @Test
    void theFieldsOfThatLinkToTheRequirementAndThoseOfWhenDoNot() {
        Folder folder = project(IN_FULL.replace("}", ", when: \"!has(event.country)\"}"), "");
        build();
        assertThat(Jsoup.parse(folder.read("_site/schemas/order.html"))
                        .select("tr:has(.field-requirements)")
                        .eachAttr("id"))
                .containsExactly("total", "paid");
    }

    @Test
    void theJavaApiReportsTheValuesAndTheEarlierLine() {
        project(IN_FULL, "");
        var verdict = Cuebook.project(temp).check(List.of(PLACED, PAID));
        assertThat(verdict.passed()).isFalse();
        assertThat(verdict.toString()).contains("events:2: error: paid 4 == last.placed.total 5 is false", "line 1");
    }

    @Test
    void theCollectorJudgesAgainWhenAnEarlierEventArrivesLate() throws Exception {
        project(IN_FULL, "");
        var options = new Collector.Options(HttpServer.LOOPBACK, 0, null, CaptureMode.MAY_END_EARLY, false);
        HttpClient http = HttpClient.newHttpClient();
        List<String> reports = new ArrayList<>();
        try (var collector = new Collector(Spec.load(temp), options, bug -> {})) {
            for (String event : List.of(PAID, PLACED)) {
                http.send(
                        HttpRequest.newBuilder(URI.create(collector.endpoint()))
                                .POST(HttpRequest.BodyPublishers.ofString(event))
                                .build(),
                        HttpResponse.BodyHandlers.discarding());
                reports.add(http.send(
                                HttpRequest.newBuilder(URI.create(collector.url() + "api/report"))
                                        .build(),
                                HttpResponse.BodyHandlers.ofString())
                        .body());
            }
        }
        assertThat(new Cli(0, reports.get(0), "").findings()).isEmpty();
        assertThat(reports.get(1)).contains("paid 4 == last.placed.total 5 is false");
    }

    @Test
    void checkLoadsCelOnlyForASpecificationWithAnExpression() throws Exception {
        assertThat(classesLoadedByCheck("constant: {fields: [total]}"))
                .contains("ConstantCheck")
                .doesNotContain("dev.cel.", "com.google.common.");
        assertThat(classesLoadedByCheck(IN_FULL)).contains("dev.cel.");
    }

    private String classesLoadedByCheck(String checks) throws Exception {
        project(checks, "").with("events.jsonl", PLACED + "\n" + PAID);
        List<String> command = new ArrayList<>(Cli.command("-verbose:class"));
        command.addAll(List.of("check", temp.resolve("events.jsonl").toString(), "--spec", temp.toString()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
}
