package dev.cuebook.site;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser.NewContextOptions;
import com.microsoft.playwright.Page;
import dev.cuebook.testing.BuiltSite;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Tab;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MenusTest {
    @TempDir
    Path temp;

    private Folder book() {
        return new Folder(temp.resolve("book"))
                .with("docs/index.md", "# Home")
                .with("docs/z.md", "# Zed")
                .with("docs/g/a.md", "# Ay")
                .with("docs/left.md", "# Left");
    }

    private BuiltSite build(String folder) {
        return BuiltSite.of(temp.resolve(folder), temp.resolve("out"));
    }

    private static List<String> topLevel(BuiltSite site, String page) {
        return site.select(page, ".sidebar > ul > li").eachText();
    }

    @Test
    void theNavOfMkDocsGivesTheOrderFromEitherFolder() {
        book().with("mkdocs.yml", """
                site_url: !ENV [URL, none]
                markdown_extensions:
                  - pymdownx.emoji:
                      emoji_index: !!python/name:material.extensions.emoji.twemoji
                      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}
                nav:
                  - index.md
                  - Guide:
                      - First: z.md
                      - g/a.md
                  - Gone: gone.md
                  - Far: https://far.example/
                """);
        BuiltSite beside = build("book/docs");
        assertThat(beside.findings()).containsExactly("mkdocs.yml:11 warning broken-link");
        assertThat(topLevel(beside, "z.html"))
                .containsExactly("Home", "Guide First Ay", "Gone", "Far", "Other pages Left");
        assertThat(build("book").select("docs/z.html", "a[rel=next]").attr("href"))
                .isEqualTo("../docs/g/a.html");
    }

    @Test
    void aMkDocsFileThatIsBrokenOrAnotherFoldersLeavesTheOrderOfTheFolders() {
        book().with("mkdocs.yml", "docs_dir: other\nnav: [z.md]");
        assertThat(topLevel(build("book/docs"), "z.html")).containsExactly("Home", "Left", "Zed", "G Ay");
        book().with("mkdocs.yml", "nav: [z.md");
        assertThat(build("book/docs").findings()).containsExactly("mkdocs.yml:1 warning settings");
    }

    @Test
    void aSummaryHasPartsAndDraftsAndIsNoProse() {
        book().with(
                        "docs/SUMMARY.md",
                        "# Summary\n\n[Intro](index.md)\n\n- [Z](z.md)\n\n# Part\n\n- [A](g/a.md)\n  - [Draft]()\n\n[End](left.md)");
        assertThat(topLevel(build("book"), "docs/z.html")).containsExactly("Intro", "Z", "Part A Draft", "End");
        book().with("docs/SUMMARY.md", "# Summary\n\nWhat we learnt this year.\n\n- Most is in [Z](z.md).");
        assertThat(topLevel(build("book/docs"), "z.html")).containsExactly("Home", "Left", "Summary", "Zed", "G Ay");
    }

    /** Each chapter has thirty entries, of which the last is a group. */
    private BuiltSite chapters(int count) {
        var sidebar = new StringBuilder();
        for (int chapter = 1; chapter <= count; chapter++) {
            sidebar.append("- Chapter ").append(chapter).append("\n").append("  - [Z](z.md)\n".repeat(29));
            sidebar.append("  - Last\n    - [Deep \"\\\\](left.md)\n");
        }
        book().with("docs/_sidebar.md", sidebar.toString());
        return build("book/docs");
    }

    @Test
    void aLargeSidebarUnfoldsInPlaceEvenOnAPhone() {
        BuiltSite site = chapters(30);
        assertThat(topLevel(site, "g/a.html")).hasSize(30);
        try (Tab tab = Tab.open(new NewContextOptions().setViewportSize(360, 700))) {
            Page page = tab.page();
            page.navigate(site.url("g/a.html"));
            page.click(".menu-button");
            page.click(".sidebar a:text-is('Chapter 25')");
            page.click("[aria-label='Pages of Last']");
            page.click(".sidebar a:has-text('Deep')");
            page.waitForURL(site.url("left.html"));
            page.click(".menu-button");
            assertThat(page.locator(".sidebar a:text-is('Z')")).hasCount(19);
            page.click(".sidebar .more a");
            assertThat(page.locator(".sidebar a:text-is('Z')")).hasCount(29);
            assertThat(page).hasURL(site.url("left.html"));
            assertThat(tab.problems()).isEmpty();
        }
    }

    @Test
    void aScriptAddsATopLevelThatWouldMakeEveryPageGrow() {
        BuiltSite site = chapters(210);
        assertThat(topLevel(site, "index.html")).hasSize(21);
        try (Tab tab = Tab.open()) {
            tab.page().navigate(site.url("index.html"));
            assertThat(tab.page().locator(".sidebar > ul > li:visible")).hasCount(210);
        }
    }

    @Test
    void withAReplacedItemTemplateAFoldedGroupLeadsToItsFirstPage() {
        book().with(
                        "docs/templates/item.mustache",
                        "<li><a href=\"{{href}}\" title=\"{{root}}{{site.title}}\">{{title}}</a></li>");
        BuiltSite site = chapters(30);
        assertThat(site.findings()).isEmpty();
        assertThat(site.select("g/a.html", ".sidebar a").eachAttr("href"))
                .hasSize(30)
                .containsOnly("../z.html");
    }

    @Test
    void theConformancePageFollowsTheSidebar() {
        book().with("docs/index.md", "---\nspec: {name: A, version: 1, type: type, events: {A: {}}}\n---\n# Home")
                .with("docs/z.md", "# Zed\n\nIt MUST be z. {#is-z}")
                .with("docs/left.md", "# Left\n\nIt MUST be left. {#is-left}")
                .with("docs/g/a.md", "# Ay\n\nIt MUST be a. {#is-a}")
                .with("docs/_sidebar.md", "- [Z](z.md)\n- [Left](left.md)");
        assertThat(build("book/docs").select("conformance.html", "article").text())
                .containsSubsequence("Zed", "Left", "Ay");
    }
}
