package dev.cuebook.site.view;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser.NewContextOptions;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.Media;
import dev.cuebook.testing.Published;
import dev.cuebook.testing.Tab;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The theme as a reader meets it in a pull request's preview. No test may leave an error or a failed request. */
class BrowserTest {
    private static final String BACKGROUND = "getComputedStyle(document.body).backgroundColor";
    private static final String WHITE = "rgb(255, 255, 255)";

    private static Published site;
    private Tab tab;

    @BeforeAll
    static void publish(@TempDir Path temp) throws Exception {
        site = Published.of(Published.KITCHEN, temp);
    }

    @AfterAll
    static void stop() throws Exception {
        site.stop();
    }

    @AfterEach
    void nothingWentWrong() {
        if (tab != null) {
            try (Tab used = tab) {
                assertThat(used.problems()).isEmpty();
            }
        }
    }

    private Page open(String path) {
        return open(path, new NewContextOptions());
    }

    private Page open(String path, NewContextOptions options) {
        tab = Tab.open(options);
        tab.page().navigate(site.url(path));
        return tab.page();
    }

    /** Leaving a page before it has loaded would abort its requests. */
    private static void follow(Page page, String link, String to) {
        page.click(link);
        page.waitForURL(site.url(to));
    }

    private static NewContextOptions phone() {
        return new NewContextOptions().setViewportSize(360, 700).setHasTouch(true);
    }

    @Test
    void leadsFromTheCoverThroughSidebarNeighboursAndNavbar() {
        Page page = open("");
        assertThat(page.locator(".cover")).hasCSS("background-color", "rgb(32, 64, 106)");
        follow(page, ".cover a:text('Start')", "guide/bread.html");
        assertThat(page.locator(".sidebar > ul:first-child [aria-current]")).hasText("Bread");
        assertThat(page.locator(".trail")).containsText("Guide");
        follow(page, "a[rel=next]", "guide/soup.html");
        page.waitForSelector(".diagram svg");
        follow(page, ".sidebar a:text('Orders')", "guide/orders.html");
        page.hover(".navbar :text('Courses')");
        follow(page, ".navbar a:text('Sides')", "guide/bread.html");
        page.waitForSelector(".hljs-attr");
        follow(page, "a[rel=prev]", "index.html");
    }

    @Test
    void theContentsFollowTheScrollAndHeadingsHavePermalinks() {
        Page page = open("guide/bread.html");
        assertThat(page.locator(".contents [aria-current]")).hasText("Knead");
        page.evaluate("document.getElementById('bake').scrollIntoView()");
        assertThat(page.locator(".contents [aria-current]")).hasText("Bake");
        follow(page, "#settings .permalink", "guide/bread.html#settings");
        assertThat(page.locator(".contents [aria-current]")).hasText("Settings");
    }

    @Test
    void theChosenThemeIsThereBeforeTheNextPagesBody() {
        Page page = open("guide/orders.html", new NewContextOptions().setColorScheme(ColorScheme.DARK));
        assertThat(page.evaluate(BACKGROUND)).isNotEqualTo(WHITE);
        page.click(".theme-button");
        assertThat(page.evaluate(BACKGROUND)).isEqualTo(WHITE);
        page.addInitScript("""
                new MutationObserver(() => {
                  if (document.body) window.first ??= document.documentElement.dataset.theme ?? "none";
                }).observe(document, { childList: true, subtree: true })""");
        page.navigate(site.url("index.html"));
        assertThat(page.evaluate("window.first")).isEqualTo("light");
        assertThat(page.evaluate(BACKGROUND)).isEqualTo(WHITE);
    }

    @Test
    void highlightsCodeAndCopiesItAsWritten() {
        Page page = open(
                "guide/bread.html",
                new NewContextOptions().setPermissions(List.of("clipboard-read", "clipboard-write")));
        assertThat(page.locator(".hljs-number")).hasText("500");
        page.click(".copy");
        assertThat(page.locator(".copy")).hasText("Copied");
        assertThat(page.evaluate("navigator.clipboard.readText()"))
                .isEqualTo("{\"flour\": 500, \"note\": \"<b>sifted</b>\"}");
        assertThat(page.locator("script[src*=mermaid]")).hasCount(0);
    }

    @Test
    void diagramsHaveTheirSizeInClosedDetailsAndTabsAndFollowTheTheme() {
        Page page = open("guide/soup.html");
        page.waitForFunction("document.querySelectorAll('.diagram > svg').length === 3");
        page.click("article summary");
        page.click("[role=tab]:text('Picture')");
        List<Long> widths = page.locator(".diagram > svg").all().stream()
                .map(svg -> Math.round(svg.boundingBox().width))
                .toList();
        assertThat(widths).containsOnly(widths.get(0));
        assertThat(widths.get(0)).isGreaterThan(300);
        Locator box = page.locator(".diagram .node rect").first();
        String light = String.valueOf(box.evaluate("box => getComputedStyle(box).fill"));
        page.click(".theme-button");
        assertThat(box).not().hasCSS("fill", light);
    }

    @Test
    void onlyAPageWithFormulasLoadsKatexAndABadOneShowsItsSource() {
        Page page = open("guide/soup.html", phone());
        assertThat(page.locator(".katex")).hasCount(4);
        assertThat(page.locator("[data-error]")).hasText("\\pinch{x}");
        assertThat(page.locator("[data-math=display]").first()).hasAttribute("tabindex", "0");
        assertThat(page.evaluate("document.fonts.ready.then(() => document.documentElement.scrollWidth)"))
                .isEqualTo(360);
        page.waitForSelector(".diagram svg");
        page.navigate(site.url("guide/orders.html"));
        assertThat(page.locator("[src*=katex], [href*=katex]")).hasCount(0);
    }

    @Test
    void tabsOpenAtAnAnchorAndByKeyboard() {
        Page page = open("guide/soup.html#garnish");
        assertThat(page.getByText("Parsley")).isVisible();
        assertThat(page.getByText("Simmer gently")).isHidden();
        page.press("[role=tab][aria-selected=true]", "ArrowRight");
        assertThat(page.getByText("Simmer gently")).isVisible();
        assertThat(page.getByText("Parsley")).isHidden();
    }

    @Test
    void aPhoneHasAMenuAndScrollsOnlyItsWideTables() {
        Page page = open("guide/bread.html", phone());
        assertThat(page.evaluate("document.documentElement.scrollWidth")).isEqualTo(360);
        assertThat(page.locator(".table-scroll")).hasAttribute("tabindex", "0");
        assertThat(page.locator(".sidebar")).isHidden();
        page.tap(".menu-button");
        assertThat(page.locator(".sidebar a:text('Sides')")).isVisible();
        page.keyboard().press("Escape");
        assertThat(page.locator(".sidebar")).isHidden();
        page.tap(".menu-button");
        follow(page, ".sidebar a:text('Orders')", "guide/orders.html");
        assertThat(page.evaluate("document.documentElement.scrollWidth")).isEqualTo(360);
    }

    @Test
    void forwardsAnOldDocsifyAddress() {
        tab = Tab.open();
        Page page = tab.page();
        page.navigate(site.url("#/guide/bread?id=bake"));
        page.waitForURL(site.url("guide/bread.html#bake"));
        assertThat(page.locator("#bake")).isInViewport();
    }

    @Test
    void readsWithoutJavaScript() {
        Page page = open("guide/soup.html", phone().setJavaScriptEnabled(false));
        // Chromium counts the scripts that it was told not to run as failed requests.
        assertThat(page.getByText("Simmer gently")).isVisible();
        assertThat(page.getByText("Parsley")).isVisible();
        assertThat(page.locator(".search-button")).isHidden();
        follow(page, ".sidebar a:text('Orders')", "guide/orders.html");
        assertThat(page.locator("tr[data-field=dishes]")).isVisible();
        tab.problems().removeIf(problem -> problem.matches("failed: .*\\.js csp"));
    }

    @Test
    void printsEveryTabInBlackOnWhiteWithoutTheFrame() {
        Page page = open("guide/soup.html", new NewContextOptions().setColorScheme(ColorScheme.DARK));
        page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
        assertThat(page.evaluate(BACKGROUND)).isEqualTo(WHITE);
        assertThat(page.locator(":is(.masthead, .sidebar, .contents):visible")).hasCount(0);
        assertThat(page.locator("[role=tabpanel]:visible")).hasCount(2);
    }

    @Test
    void searchesByKeyboard() {
        Page page = open("guide/orders.html");
        page.keyboard().press("Control+k");
        page.keyboard().type("oven");
        assertThat(page.locator("[role=option]")).hasCount(3);
        assertThat(page.locator("[role=option] mark").first()).hasText(Pattern.compile("[Oo]ven"));
        page.keyboard().press("ArrowDown");
        Locator second = page.locator("[role=option]").nth(1);
        assertThat(second).hasAttribute("aria-selected", "true");
        String target = String.valueOf(second.evaluate("link => link.href"));
        page.keyboard().press("Enter");
        page.waitForURL(target);
    }

    @Test
    void worksFromTheFileSystem() {
        tab = Tab.open();
        Page page = tab.page();
        page.navigate(site.fileUrl("guide/soup.html"));
        page.waitForSelector(".diagram svg");
        page.keyboard().press("/");
        page.keyboard().type("table_number");
        page.keyboard().press("Enter");
        page.waitForURL(site.fileUrl("guide/orders.html") + "#order.table_number");
        assertThat(page.locator("tr:target")).containsText("at least 1, below 40");
    }
}
