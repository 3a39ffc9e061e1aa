package dev.cuebook.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Level;
import dev.cuebook.markdown.Page;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpecTest {
    private static final String SHIPPED_TWICE = """
            An order **MUST NOT** be shipped twice. {#shipped-once}

            ```jsonl example invalid
            {"type": "placed", "order": "A-1", "at": 1790000000000}
            {"type": "shipped", "order": "A-1", "at": 1790003600000}
            {"type": "shipped", "order": "A-1", "at": 1790007200000}
            ```
            """;

    @TempDir
    Path temp;

    @BeforeEach
    void startAProject() {
        Cli.run("init", temp);
    }

    private Cli build(String page) {
        new Folder(temp).with("content/more.md", page);
        return Cli.run("build", temp, "--out", temp.resolve("_site"), "--format", "json");
    }

    private List<String> errors(String page) {
        return build(page).findings().stream()
                .filter(finding -> finding.contains(" error "))
                .toList();
    }

    @Test
    void aNewRequirementFailsUntilACheckCatchesItsCounterExample() {
        assertThat(errors(SHIPPED_TWICE)).containsExactly("more.md:3 error shipped-once");
        assertThat(errors(SHIPPED_TWICE + "\n```yaml check\nat-most-once: {event: shipped}\n```\n"))
                .isEmpty();
    }

    @Test
    void reportsKeywordsOutsideRequirementsButNotInCodeOrOnPlainPages() {
        assertThat(errors("A `MUST` is strong.\n\nShops SHOULD ship.\n"))
                .containsExactly("more.md:3 error stray-keyword");
        assertThat(errors("---\nspec: false\n---\nShops SHOULD ship.\n")).isEmpty();
    }

    @Test
    void aKeywordInThePartOfACalloutThatGitHubShowsAsCodeOnlyWarns() {
        assertThat(build("!!! note\n    Shops MUST ship.\n\n    Shops MUST pack.\n")
                        .findings())
                .containsExactly("more.md:2 error stray-keyword", "more.md:4 warning stray-keyword");
    }

    @Test
    void aRequirementIsExecutableOrManualWithAReason() {
        assertThat(errors("Shops SHOULD smile. {#smile}\n")).containsExactly("more.md:1 error not-executable");
        assertThat(errors("Shops SHOULD smile. {#smile}\n\n```yaml check\nmanual: true\n```\n"))
                .containsExactly("more.md:4 error invalid-check");
        assertThat(errors("Shops SHOULD smile. {#smile}\n\n```yaml check\nmanual: only people see it\n```\n"))
                .isEmpty();
        assertThat(Spec.load(temp).find("smile").orElseThrow().level()).isEqualTo(Level.WARNING);
    }

    @Test
    void onlyThePagesInAndBelowItsFolderAreParsed(@TempDir Path other) {
        var folder = new Folder(other)
                .with("a.md", "Before")
                .with("spec/a.md", "Beside")
                .with("spec/deep/a.md", "Below")
                .with("spec/z.md", "---\nspec: {name: A}\n---\n")
                .with("spec-old/a.md", "After");
        assertThat(Spec.pagesOf(folder.project()))
                .extracting(Page::path)
                .containsExactlyInAnyOrder("spec/a.md", "spec/deep/a.md", "spec/z.md");
    }

    @Test
    void reportsBothPlacesOfARepeatedId() {
        Cli result = build("It MUST be. {#placed-first}\n");
        assertThat(result.findings()).contains("more.md:1 error repeated-id");
        assertThat(result.out()).contains("already used at content/README.md:");
    }

    @Test
    void aCheckThatWouldNeverRunIsAFindingAndStopsAnyJudging() {
        assertThat(errors("```yaml check\nfirst: {event: placed}\n```\n"))
                .containsExactly("more.md:1 error invalid-check");
        assertThat(errors("```yaml chek\nfirst: {event: placed}\n```\n"))
                .containsExactly("more.md:1 error invalid-check");
        assertThatThrownBy(() -> Spec.load(temp))
                .isInstanceOf(CannotRunException.class)
                .hasMessageContaining("more.md:1");
    }

    @Test
    void pointsAtTheLineOfAnExamplesWrongValue() {
        assertThat(errors("```json example\n{\n\"type\": \"placed\",\n\"order\": 7,\n\"at\": 1\n}\n```\n"))
                .containsExactly("more.md:4 error well-formed");
    }
}
