package dev.cuebook.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Shell;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReviewTest {
    private static final String PAGE = "content/README.md";

    @TempDir
    Path temp;

    private Folder project;

    @BeforeEach
    void commitAProjectWithASavedResult() {
        project = new Folder(temp)
                .with("content/a (b).md", "# Notes\n\nSome wrods.\n")
                .with("results/shop.json", "");
        Cli.run("init", temp);
        Cli.run(
                "check",
                temp.resolve("events.jsonl"),
                "--spec",
                temp,
                "--format=json",
                "--report",
                temp.resolve("results/shop.json"));
        new Shell(temp).commit();
    }

    private Cli build(String file, String... options) {
        return Cli.run(Stream.concat(
                        Stream.of("build", temp, "--out", temp.resolve("_site"), "--review", temp.resolve(file)),
                        Stream.of(options))
                .toArray());
    }

    private String review(String... options) {
        build(
                "review.md",
                Stream.concat(Stream.of("--changes-since=HEAD"), Stream.of(options))
                        .toArray(String[]::new));
        return project.read("review.md");
    }

    @Test
    void aTypoLinksToItsPage() {
        project.edit("content/a (b).md", "wrods", "words");
        assertThat(review())
                .startsWith("### The site builds. No breaking change was found.\n")
                .endsWith("- [Notes](./a%20%28b%29.html): edited\n")
                .doesNotContain("Saved results");
        assertThat(review("--url=https://docs.example/pr-1/")).contains("(https://docs.example/pr-1/a%20");
    }

    @Test
    void aRenameMakesAResultStaleOnlyWithoutAnAlias() {
        project.edit("content/README.md", "{#placed-first}", "{#begins}");
        assertThat(review()).contains("(missing-alias)", "Saved results").doesNotContain("no new version");
        project.edit("content/README.md", "{#begins}", "{#begins formerly placed-first}");
        assertThat(review()).doesNotContain("missing-alias", "Saved results");
    }

    @Test
    void anErrorLeadsAndIsShown() {
        project.edit("content/a (b).md", "wrods", "[words](gone.md)");
        assertThat(review())
                .startsWith("### The build fails with 1 error.")
                .contains("- **error** `", "a (b).md:3` (broken-link): there is no gone.md")
                .doesNotContain("Passed");
    }

    @Test
    void aBreakThatFailsNoBuildSaysSo() {
        project.with("schemas/invoice.json", "{\"properties\": {\"sum\": {\"minimum\": 0}}}");
        new Shell(temp).commit();
        project.edit("schemas/invoice.json", "0", "1");
        assertThat(build("review.md", "--changes-since=HEAD", "--strict").status())
                .isZero();
        assertThat(project.read("review.md"))
                .startsWith("### The site builds, but the change is breaking for players"
                        + " in a schema that no event uses, which fails no build.");
        project.edit("schemas/order.json", "\"minimum\": 0", "\"minimum\": 1");
        assertThat(review("--strict")).startsWith("### The build fails with 1 warning. The change is breaking");
    }

    @Test
    void aBreakLeadsWhateverItsLevel() {
        project.edit("schemas/order.json", "\"minimum\": 0", "\"minimum\": 1");
        String breaks = "The change is breaking for players, with no new version.";
        assertThat(review())
                .startsWith("### " + breaks + " The site builds with 1 warning. 1 saved result goes stale.\n")
                .contains("(`results/shop.json`) goes stale.");
        assertThat(review("--strict")).startsWith("### The build fails with 1 warning. " + breaks);
        project.with("cuebook.yml", "rules: {breaking-change: off}\n");
        assertThat(review()).startsWith("### " + breaks);
    }

    @Test
    void onlyWhatThisChangeOutdatesGoesStale() {
        project.edit(PAGE, "begin with", "open with");
        assertThat(review())
                .contains(
                        "Read the new wording of 1 requirement. 1 saved result goes stale.",
                        "stale for `placed-first`.");
        new Shell(temp).commit();
        assertThat(review()).doesNotContain("stale");
        project.edit(PAGE, "open with", "start with");
        assertThat(review()).contains("was stale already.").doesNotContain("goes stale");
    }

    @Test
    void whatWasNotComparedIsNotCalledSafe() {
        project.edit("schemas/order.json", "{", "{,");
        assertThat(review()).containsPattern("^### The build fails .* Not everything could be compared.\n");
        new Shell(temp).commit();
        project.edit("schemas/order.json", "{,", "{");
        assertThat(review()).startsWith("### Not everything could be compared. The site builds.\n");
    }

    @Test
    void aFailedRequirementIsInTheHeadlineEvenAsAWarning() {
        project.edit(PAGE, "**MUST** begin", "**SHOULD** begin");
        project.edit(PAGE, "first: {event: placed}", "first: {event: shipped}");
        assertThat(review().lines().findFirst().orElseThrow()).contains("1 requirement fails.");
    }

    @Test
    void aSchemaThatNoEventUsesAndThatCannotBeReadIsNamed() {
        project.with("schemas/other.json", "{,");
        new Shell(temp).commit();
        project.with("schemas/other.json", "{}");
        assertThat(review())
                .startsWith("### Not everything could be compared.")
                .contains("schemas/other.json was not compared")
                .doesNotContain("schema added");
    }

    @Test
    void aBuildThatCannotRunReplacesAnEarlierReviewButNoSource() {
        review();
        assertThat(build("review.md", "--changes-since=mian").status()).isEqualTo(2);
        assertThat(project.read("review.md"))
                .startsWith("### The site could not be built.")
                .contains("no revision mian");
        String page = project.read(PAGE);
        assertThat(build(PAGE, "--changes-since=HEAD").err()).contains("--review would overwrite");
        assertThat(project.read(PAGE)).isEqualTo(page);
        assertThat(build("review.md").err()).contains("add --changes-since");
    }

    @Test
    void aFileThatIsRefusedIsLeftAlone() {
        String page = review() + "\nAn example of a review.\n";
        project.with("content/example.md", page);
        assertThat(build("content/example.md", "--changes-since=HEAD").err()).contains("--review would overwrite");
        assertThat(project.read("content/example.md")).isEqualTo(page);
    }

    @Test
    void textStaysTextAndAllOfItFitsAComment() {
        for (int i = 0; i < 150; i++) {
            project.with(
                    "content/page-" + i + ".md",
                    "# @team \\<b> " + "long ".repeat(50) + "\n\n[a](" + "gone/".repeat(100) + ".md)\n\nA shop MUST be "
                            + "kind ".repeat(80) + "{#kind-" + i + "}\n\n```yaml check\nmanual: " + "Ask. ".repeat(50)
                            + "\n```\n");
        }
        assertThat(review())
                .hasSizeLessThan(60_000)
                .contains("- [@\u2060team \\<b\\> long", "Left out for length")
                .doesNotContain("@team");
    }
}
