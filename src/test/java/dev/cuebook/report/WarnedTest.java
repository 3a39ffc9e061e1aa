package dev.cuebook.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.BuiltSite;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** A requirement that only warns has a status of its own, and programs that know only "failed" still find that. */
class WarnedTest {
    private static final String PAGE = """
            ---
            spec: {name: Parcels, type: type, events: {sent: {}}}
            ---

            A parcel **SHOULD** be light. {#light}

            ```yaml check
            matches: {fields: {weight: {maximum: 5}}}
            ```

            ```json example invalid
            {"type": "sent", "weight": 9}
            ```

            A parcel **MUST** be small. {#small}

            ```yaml check
            matches: {fields: {size: {maximum: 5}}}
            ```

            ```json example invalid
            {"type": "sent", "size": 9}
            ```
            """;

    @TempDir
    Path temp;

    @BeforeEach
    void writeTheProject() {
        new Folder(temp).with("content/README.md", PAGE);
    }

    private static List<String> statuses(JsonNode list) {
        return list.valueStream()
                .map(each -> each.get("status").asString() + "/"
                        + each.get("outcome").asString())
                .toList();
    }

    private static Cli testWithABrokenShould(Object... options) {
        return Cli.run(Stream.concat(Stream.of("test", "--fault", "omit-unknown"), Stream.of(options))
                .toArray());
    }

    @Test
    void aBrokenShouldFailsNoScenario() {
        Cli run = testWithABrokenShould("--format", "json");
        assertThat(run.status()).isZero();
        assertThat(statuses(run.json().get("runs"))).contains("failed/warned").doesNotContain("failed/failed");
        assertThat(statuses(run.json().get("verdicts")))
                .contains("failed/warned")
                .doesNotContain("failed/failed");
        assertThat(run.json().get("runs"))
                .allMatch(each ->
                        each.has("events") == each.get("status").asString().equals("failed"));
    }

    @Test
    void everyFormatSaysWarned() {
        assertThat(testWithABrokenShould("--format", "markdown").out())
                .contains("0 failed, 2 warned", "| omit-unknown | warned |");
        assertThat(testWithABrokenShould("--format", "html").out())
                .contains("<span class=\"badge warning\">warned</span>");
        assertThat(testWithABrokenShould("--format", "junit").out())
                .contains("failures=\"0\"", "Outcome: warned</system-out>");
        Cli strict = testWithABrokenShould("--format", "junit", "--strict");
        assertThat(strict.status()).isOne();
        assertThat(strict.out()).contains("<failure").doesNotContain("Outcome: warned");
    }

    @Test
    void theSiteTellsAWarningFromAFailure() {
        Cli check = Cli.runWithInput(
                "{\"type\": \"sent\", \"weight\": 9, \"size\": 9}", "check", "-", "--spec", temp, "--format", "json");
        assertThat(statuses(check.json().get("verdicts"))).containsExactly("failed/warned", "failed/failed");
        new Folder(temp).with("results/post.json", check.out());

        BuiltSite site = BuiltSite.of(temp, temp.resolve("site"));
        assertThat(site.select("conformance.html", ".players .verdict").eachText())
                .containsExactly("1 failed", "1 warned");
        assertThat(site.select("conformance.html", "#evidence-1-light.warned").text())
                .contains("weight is 9");
        assertThat(site.select("index.html", "#light .verdicts .verdict").eachText())
                .containsExactly("Passed", "Warned");
    }
}
