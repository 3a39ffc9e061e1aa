package dev.cuebook.site.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the site shows of a run: verdicts on cards, timelines, diagrams and the conformance page. */
class RequirementViewsTest {
    private static final Path ANDROID = Path.of("src/test/resources/traces/android-player");

    @TempDir
    static Path temp;

    @BeforeAll
    static void buildTheMonitoringSpecification() {
        new Folder(temp)
                .withCopy("content/monitoring", Path.of("content/monitoring"))
                .withCopy("schemas", Path.of("schemas"));
        Cli.run(
                "test",
                temp,
                "--fault",
                "tracks",
                "--tags",
                "@tracks",
                "--format",
                "json",
                "--report",
                temp.resolve("results/tv.json"));
        Cli.run(
                "check",
                ANDROID.resolve("startup-404.jsonl"),
                "--name",
                "<i>Android</i>",
                "--about",
                "<b>Recorded</b>",
                "--format",
                "json",
                "--report",
                temp.resolve("results/android.json"));
        assertThat(Cli.run("build", temp, "--out", temp.resolve("_site")).status())
                .isZero();
    }

    private static Document page(String path) {
        return Jsoup.parse(new Folder(temp).read("_site/" + path));
    }

    @Test
    void aCardNamesEachPlayerAndLinksAFailureToItsEvidence() {
        Elements verdicts = page("monitoring/status.html").select("#tracks .verdicts li");

        assertThat(verdicts.eachText())
                .containsExactly("Passed Reference player", "Not run <i>Android</i>", "Warned Cuebook simulator 1.0");
        String[] address = verdicts.get(2).expectFirst("a").attr("href").split("#");
        assertThat(address[0]).isEqualTo("../conformance.html");
        assertThat(page("conformance.html").expectFirst("#" + address[1]).text())
                .contains("expected fr", "+0.0 s START");
    }

    @Test
    void aScenarioStandsBesideTheEventsThatWereSent() {
        Element scenario = page("monitoring/sessions.html").expectFirst("#one-session-per-item .scenario");

        assertThat(scenario.expectFirst("pre").text()).startsWith("Given an on-demand stream");
        assertThat(scenario.select(".timeline-label").eachText()).containsExactly("Session 1", "Session 2");
        assertThat(scenario.select(".step b").eachText()).startsWith("START", "HEARTBEAT", "STOP", "START");
        assertThat(scenario.expectFirst(".step pre").text()).contains("\"event_name\": \"START\"");
    }

    @Test
    void anInvalidTraceMarksTheEventAndShowsItsFinding() {
        Element trace =
                page("monitoring/sessions.html").expectFirst(".trace:has(.rule:containsOwn(nothing-after-stop))");

        assertThat(trace.select(".steps > li.error b").eachText()).containsExactly("HEARTBEAT");
        assertThat(trace.expectFirst(".steps > li").className()).isEqualTo("plain");
        assertThat(trace.expectFirst(".trace-source pre").text()).contains("{\"event_name\"");
    }

    @Test
    void aResultOfCheckIsMarkedAndPassesOnlyWhatItsEventsWereJudgedBy() {
        Document page = page("conformance.html");

        assertThat(page.expectFirst(".players li").text())
                .contains("<i>Android</i> Judged from a capture", "<b>Recorded</b>");
        assertThat(page.expectFirst("#row-startup-error-fields").child(2).text())
                .isEqualTo("Failed Evidence");
        assertThat(page.expectFirst("#row-envelope").child(2).text()).isEqualTo("Passed");
        assertThat(page.expectFirst("#row-totals-never-decrease").child(2).text())
                .startsWith("Skipped");
    }

    @Test
    void theRowsWithAFailureCanBeShownAlone() {
        Document page = page("conformance.html");

        assertThat(page.select("tr.fails").eachAttr("id"))
                .containsExactlyInAnyOrder(
                        "row-tracks", "row-startup-error-fields", "row-omit-unknown", "row-published-schemas");
        assertThat(page.expectFirst("label:has(#only-failures)").text()).contains("only the 4");
    }

    @Test
    void aDenseSetOfTransitionsIsDrawnAsRows(@TempDir Path site) {
        Cli.run(
                "build",
                new Folder(site)
                        .withCopy("content", Path.of("examples/mcp/content"))
                        .withCopy("schemas", Path.of("examples/mcp/schemas"))
                        .path(),
                "--out",
                site.resolve("_site"));

        assertThat(Jsoup.parse(new Folder(site).read("_site/requests.html"))
                        .expectFirst("#answered-once .mermaid")
                        .text())
                .contains("a3[\"result, error\"] -- then --> b3[\"request, ");
    }

    @Test
    void transitionsAreDrawn(@TempDir Path project) {
        Folder folder = new Folder(project).with("content/README.md", """
                ---
                spec: {type: type, events: {open: {}, "say \\"hi\\"": {}, knock: {}, close: {}}}
                ---
                # Door

                A door MUST open before it closes. {#order}

                ```yaml check
                transitions: {next: {open: [close, 'say "hi"', "*"], 'say "hi"': [close], "*": [close], close: []}}
                ```
                """);

        assertThat(Cli.run("build", project, "--out", project.resolve("_site")).out())
                .contains("0 errors");

        Document page = Jsoup.parse(folder.read("_site/index.html"));
        assertThat(page.expectFirst("#order pre.mermaid").text())
                .contains("open", "close", "any#32;other#32;type", "-->")
                .doesNotContain("\"hi\"");
        assertThat(project.resolve("_site/cuebook").toFile().list()).anyMatch(name -> name.contains("mermaid"));
    }
}
