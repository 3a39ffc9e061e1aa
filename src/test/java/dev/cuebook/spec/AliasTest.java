package dev.cuebook.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.report.SavedResult;
import dev.cuebook.scenario.Status;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AliasTest {
    private static final String PAGE = "content/README.md";
    private static final String RENAMED = "{#begins formerly placed-first, oldest}";

    @TempDir
    Path temp;

    private Folder starter() {
        Cli.run("init", temp);
        return new Folder(temp);
    }

    private Cli build() {
        return Cli.run("build", temp, "--out", temp.resolve("_site"), "--strict", "--format", "json");
    }

    private List<String> diff() {
        return Cli.run("diff", "HEAD", temp, "--format", "json").findings().stream()
                .map(finding -> finding.replaceAll(".* ", ""))
                .toList();
    }

    private SavedResult savedResult() {
        return SavedResult.readAll(Spec.load(temp), finding -> {}).get(0);
    }

    private Folder starterWithAFailedResult() {
        Folder project =
                starter().with("bad.jsonl", "{\"type\": \"shipped\", \"order\": \"A\", \"at\": 1790003600000}");
        return project.with(
                "results/shop.json",
                Cli.run("check", temp.resolve("bad.jsonl"), "--spec", temp, "--format", "json")
                        .out());
    }

    @Test
    void linksAndExplainFollowAnAlias() {
        Folder project = starter().with("content/more.md", "[a](README.md#placed-first) [b](README.md#oldest)");
        project.edit(PAGE, "{#placed-first}", RENAMED);
        assertThat(build().findings()).isEmpty();
        assertThat(project.read("_site/index.html"))
                .contains("id=\"begins\"", "id=\"placed-first\"")
                .doesNotContain("formerly");
        assertThat(project.read("_site/conformance.html")).contains("id=\"row-placed-first\"");
        assertThat(Cli.run("explain", "oldest", "--spec", temp).out())
                .startsWith("begins (MUST")
                .contains("formerly placed-first, oldest");
    }

    @Test
    void faultsTagsAndKnownFailuresFollowAnAlias() {
        Folder project = new Folder(temp).withOwnProject().with("known.txt", "heartbeat-interval\n");
        project.edit("content/monitoring/status.md", "{#heartbeat-interval}", "{#pulse formerly heartbeat-interval}");
        Path known = temp.resolve("known.txt");
        for (String name : List.of("pulse", "heartbeat-interval")) {
            Cli faulty = Cli.run("test", temp, "--tags", name, "--fault", name, "--format", "json");
            assertThat(faulty.findings()).isNotEmpty().allMatch(finding -> finding.endsWith("error pulse"));
        }
        assertThat(Cli.run("test", temp, "--tags", "pulse", "--fault", "pulse", "--known-failures", known)
                        .out())
                .contains("a known failure")
                .doesNotContain("error: ");
        assertThat(Cli.run("test", temp, "--known-failures", known).out()).contains("pulse now passes");
        assertThat(build().findings()).noneMatch(finding -> finding.endsWith("unproven"));
    }

    @Test
    void aSavedResultFollowsAnAliasAndIsCurrentOnlyIfNothingElseChanged() {
        Folder project = starterWithAFailedResult();
        project.edit(PAGE, "{#placed-first}", RENAMED);
        assertThat(savedResult().cell("begins").status()).isEqualTo(Status.FAILED);
        assertThat(savedResult().cell("begins").outdated()).isFalse();
        assertThat(savedResult().outdated()).isFalse();

        project.edit(PAGE, "first: {event: placed}", "first: {event: shipped}");
        assertThat(savedResult().cell("begins").outdated()).isTrue();
        assertThat(savedResult().outdated()).isTrue();
    }

    @Test
    void takingTheIdOfAnotherRequirementKeepsItsFailureAndIsAWarning() {
        Folder project = starterWithAFailedResult();
        new Shell(temp).commit();
        project.with(PAGE, project.read(PAGE).split("## The life")[0]);
        project.edit(PAGE, "{#well-formed}", "{#well-formed formerly placed-first}");
        assertThat(savedResult().cell("well-formed").status()).isEqualTo(Status.FAILED);
        assertThat(savedResult().cell("well-formed").outdated()).isTrue();
        assertThat(savedResult().outdated()).isTrue();
        assertThat(diff()).containsExactlyInAnyOrder("merged-alias", "breaking-change");
    }

    @Test
    void givingAFormerAliasToAnotherRequirementAsItsIdIsAWarning() {
        Folder project = starter();
        project.edit(PAGE, "{#placed-first}", "{#b formerly a}");
        new Shell(temp).commit();
        project.edit(PAGE, "{#b formerly a}", "{#b}");
        project.edit(PAGE, "{#well-formed}", "{#a formerly well-formed}");
        assertThat(diff()).containsExactly("merged-alias");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {#a formerly well-formed}     | alias well-formed is already used at content/README.md:
            {#a formerly a}               | alias a is already used at content/README.md:
            {#a formerly b, b}            | alias b is already used at content/README.md:
            {#a formerly malformed-event} | one of Cuebook's own rules
            {#a formerly: b}              | write them on one line
            {#a formerly//b}              | write them on one line
            """)
    void aWrongAliasStopsAnyJudging(String marker, String message) {
        starter().edit(PAGE, "{#placed-first}", marker.replace("//", "\n"));
        Cli check = Cli.run("check", temp.resolve("events.jsonl"), "--spec", temp);
        assertThat(check.status()).isEqualTo(2);
        assertThat(check.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            **MUST** begin   | {#c formerly b, a} |
            **MUST** start   | {#c formerly b, a} |
            **MUST** begin   | {#a formerly b}    |
            **SHOULD** begin | {#c formerly b, a} | breaking-change
            **MUST** begin   | {#c}               | missing-alias
            **MUST** begin   | {#c formerly b}    | missing-alias
            **MUST** begin   | {#b}               | missing-alias
            **MUST** start   | {#c}               | missing-alias breaking-change breaking-change
            """)
    void diffSaysWhenAnAliasIsMissing(String words, String marker, String rules) {
        Folder project = starter();
        project.edit(PAGE, "{#placed-first}", "{#b formerly a}");
        new Shell(temp).commit();
        project.edit(PAGE, "{#b formerly a}", marker);
        project.edit(PAGE, "**MUST** begin", words);
        assertThat(diff()).containsExactlyInAnyOrder(rules == null ? new String[0] : rules.split(" "));
    }
}
