package dev.cuebook.site;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.cuebook.testing.BuiltSite;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Tab;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small sites, each after a fault that was seen on a real one. */
class SiteCasesTest {
    @TempDir
    Path temp;

    /** Builds a copy, so that no repository lies around it. */
    private BuiltSite build(String folder) {
        String name = folder.split("/")[0];
        new Folder(temp).withCopy(name, Path.of("src/test/resources/sites/cases", name));
        return BuiltSite.of(temp.resolve(folder), temp.resolve("out"));
    }

    private void inBrowser(String name, Consumer<Page> reader) {
        BuiltSite site = build(name);
        assertThat(site.findings()).isEmpty();
        try (Tab tab = Tab.open()) {
            tab.page().navigate(site.url("index.html"));
            reader.accept(tab.page());
            assertThat(tab.problems()).isEmpty();
        }
    }

    @Test
    void pagesInLegacyEncodingsAreReadAndTheEncodingIsNamed() {
        BuiltSite site = build("legacy-encodings");
        assertThat(site.select("index.html", "article").text()).containsPattern("[ぁ-ん]");
        assertThat(site.select("ru.html", "article").text()).containsPattern("[а-я]{4}");
        assertThat(site.messages())
                .satisfiesExactly(
                        first -> assertThat(first).contains("Shift JIS"),
                        second -> assertThat(second).contains("windows-1251"));
    }

    @Test
    void aLinkInACoversTaglineIsNoButton() {
        inBrowser("cover-inline-link", page -> {
            assertThat(page.locator(".cover a:text('Tool')")).hasCSS("display", "inline");
            assertThat(page.locator(".cover a:text('Start')")).hasCSS("display", "inline-block");
        });
    }

    @Test
    void anImageForOneThemeShowsInThatOneAlone() {
        inBrowser("dark-images", page -> {
            assertThat(page.locator("article img:visible")).hasAttribute("alt", "day");
            page.click(".theme-button");
            assertThat(page.locator("article img:visible")).hasAttribute("alt", "night");
        });
    }

    @Test
    void theReadmeOfDocsStandsInForAMissingOne() {
        BuiltSite site = build("docs-readme-home");
        assertThat(site.select("index.html", "article h1, .brand").eachText())
                .containsExactly("Lighthouse", "Lighthouse");
        assertThat(site.select("docs/index.html", "article h1").text()).isEqualTo("Lighthouse");
    }

    @Test
    void theBaseFolderOfADocsifySitePointsToItsParent() {
        assertThat(build("docsify-parent/docs").messages())
                .hasSize(2)
                .allMatch(message -> message.matches(".*\\.\\./index.html.*basePath.*parent.*"));
        assertThat(build("docsify-parent").findings()).isEmpty();
    }

    @Test
    void aLinkToASourceFolderLeadsToTheRepository() {
        BuiltSite site = build("folder-link");
        assertThat(site.findings()).isEmpty();
        assertThat(site.select("index.html", "article a").attr("href"))
                .isEqualTo("https://git.example/x/tree/HEAD/demo");
    }

    @Test
    void calloutsAreRenderedAndOtherSyntaxIsReported() {
        BuiltSite site = build("foreign-syntax");
        assertThat(site.select("index.html", ".alert").eachText())
                .containsExactly("Note First paragraph. Second paragraph, with a dead link.", "Tip Hello");
        assertThat(site.findings())
                .containsExactly(
                        "README.md:6 warning broken-link", "README.md:12 warning foreign-syntax",
                        "README.md:14 warning foreign-syntax", "README.md:15 warning foreign-syntax");
    }

    @Test
    void aFileThatAPageReplacesIsReported() {
        BuiltSite site = build("html-overwritten");
        assertThat(site.findings()).containsExactly("demo.html:1 warning same-address");
        assertThat(site.messages().get(0)).contains("demo.md");
    }

    @Test
    void aFrameHasTheSizeThatItsLinkGives() {
        assertThat(build("iframe-size").select("index.html", "iframe").attr("style"))
                .isEqualTo("width:50%;height:120px;border:0");
    }

    @Test
    void aLongWrittenSidebarShowsEveryChapter() {
        assertThat(build("long-sidebar").select("index.html", ".sidebar li").eachText())
                .hasSize(111)
                .contains("Chapter 11");
    }

    @Test
    void formulasAreTypesetFromTheirOwnTex() {
        inBrowser("math", page -> {
            assertThat(page.locator(".katex annotation")).hasText(new String[] {
                "\\hat{a}_{i} + \\hat{b}_{j}",
                "\\{x\\}",
                "p*q*r",
                "\\begin{aligned} u &= 1 \\\\ v &= 2 \\end{aligned}",
                "y = x + 1",
                "z^2"
            });
            assertThat(page.locator(".katex-display")).hasCount(3);
            assertThat(page.locator("article :is(h1, em)")).hasText("Sums");
        });
    }

    @Test
    void aMistypedImageInAParentFolderGetsItsNearestMatch() {
        BuiltSite site = build("outside-hint");
        assertThat(site.findings()).containsExactly("a.md:3 error broken-image");
        assertThat(site.messages().get(0)).endsWith("did you mean img/here.svg?");
    }

    @Test
    void searchKnowsSymbols() {
        inBrowser("search-symbols", page -> {
            page.keyboard().press("/");
            Map.of("C#", "Using C#", "c++", "Using C++", "??", "Cables").forEach((query, title) -> {
                page.fill(".search input", query);
                assertThat(page.locator("[role=option] strong")).hasText(new String[] {title});
                assertThat(page.locator("[role=option] mark")).hasText(query.toUpperCase(Locale.ROOT));
            });
        });
    }

    @Test
    void aSwitchInASidebarIsNoTitle() {
        BuiltSite site = build("sidebar-widget");
        assertThat(site.select("a.html", ".sidebar li, .trail").eachText()).containsExactly("Home", "A");
    }

    @Test
    void aSummaryGivesTheOrderWithoutTheNotFoundPage() {
        BuiltSite site = build("summary-order");
        assertThat(site.select("index.html", ".sidebar li").eachText()).containsExactly("Book", "Start", "Advanced");
        assertThat(site.select("index.html", "a[rel=next]").attr("href")).isEqualTo("start.html");
        assertThat(site.select("advanced.html", "a[rel=next]")).isEmpty();
        assertThat(site.select("404.html", "h1").text()).isEqualTo("Not found");
    }
}
