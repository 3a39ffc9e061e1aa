package dev.cuebook.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From {@code test --report} to the conformance page. */
class SavedResultTest {
    private static final String RESULT = "results/tv.json";
    private static final String STATUS = "content/monitoring/status.md";

    @TempDir
    Path temp;

    private Folder folder;

    @BeforeEach
    void save() {
        folder = new Folder(temp)
                .withCopy("content/monitoring", Path.of("content/monitoring"))
                .withCopy("schemas", Path.of("schemas"));
        Cli.run(
                "test",
                temp,
                "--fault",
                "tracks",
                "--tags",
                "@tracks or @airplay",
                "--format",
                "json",
                "--report",
                temp.resolve(RESULT));
    }

    private Cli build() {
        return Cli.run("build", temp, "--out", temp.resolve("_site"), "--format", "json");
    }

    private Document page() {
        build();
        return Jsoup.parse(folder.read("_site/conformance.html"));
    }

    private static Element cell(Document page, String id) {
        return page.expectFirst("table.conformance tr:has(a.requirement-id:matchesOwn(^" + id + "$))")
                .child(2);
    }

    @Test
    void becomesAColumnWhoseValuesStayText() {
        folder.with(
                RESULT,
                folder.read(RESULT)
                        .replace("Cuebook simulator", "<img src=x onerror=go()>")
                        .replace("audio is", "<script>go()</script>"));
        Document page = page();
        assertThat(page.expectFirst("table.conformance th:eq(2)").text()).isEqualTo("<img src=x onerror=go()> 1.0");
        assertThat(cell(page, "airplay").text()).isEqualTo("Passed");
        assertThat(cell(page, "position").text()).isEqualTo("Not run");
        assertThat(cell(page, "tracks").text()).isEqualTo("Warned Evidence");
        assertThat(page.expectFirst(cell(page, "tracks").expectFirst("a").attr("href"))
                        .text())
                .contains("Chosen before playback: <script>go()</script> \"en\"; expected fr", "+0.0 s START");
        assertThat(page.select("main img, main script")).isEmpty();
    }

    @Test
    void isMarkedOnceTheSpecificationAsksForSomethingElse() {
        folder.edit(STATUS, "choice of output,", "choice\nof output,");
        folder.edit("schemas/status.json", "Whether playback goes", "If playback goes");
        assertThat(page().text()).doesNotContain("Older spec");

        folder.edit("schemas/common.json", "\"type\": \"string\"", "\"type\": \"string\", \"maxLength\": 900");
        assertThat(page().text()).contains("Older spec").doesNotContain("Changed since");

        folder.edit(STATUS, "`airplay` **SHOULD**", "`airplay` **MUST**");
        assertThat(cell(page(), "airplay").text()).isEqualTo("Passed Changed since");
    }

    @Test
    void aBrokenFileIsAFindingAndTheOthersStillShow() {
        String sound = folder.read(RESULT);
        folder.with("results/cut.json", "{\n\"result\": 1,\n")
                .with("results/capture.json", "{\"format\": 1}")
                .with("results/newer.json", "{\n\"result\": 2}")
                .with("results/edited.json", sound);
        int line = folder.edit("results/edited.json", "\"passed\"", "\"fine\"");
        assertThat(build().findings())
                .filteredOn(finding -> finding.endsWith("error invalid-result"))
                .extracting(finding -> finding.replaceAll(" .*", ""))
                .containsExactlyInAnyOrder("cut.json:3", "capture.json:1", "newer.json:2", "edited.json:" + line);
        assertThat(Jsoup.parse(folder.read("_site/conformance.html")).select(".players li"))
                .hasSize(1);
    }
}
