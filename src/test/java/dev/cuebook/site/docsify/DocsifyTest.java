package dev.cuebook.site.docsify;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import dev.cuebook.testing.Tab;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocsifyTest {
    @TempDir
    Path temp;

    private Folder docsify(String settings) {
        return new Folder(temp.resolve("docs"))
                .with("index.html", "<script>\nwindow.$docsify = {\n" + settings + "\n}\n</script>")
                .with("README.md", "# Home");
    }

    private Cli build(Path folder) {
        return Cli.run("build", folder, "--out", temp.resolve("out"), "--format", "json");
    }

    private List<String> findings() {
        return build(temp.resolve("docs")).findings();
    }

    private Element page(String name) {
        return Jsoup.parse(new Folder(temp).read("out/" + name));
    }

    private List<String> links(String name, String within) {
        return page(name).select(within + " a").eachAttr("href");
    }

    @Test
    void readsLiteralSettingsAmongCodeAndComments() {
        docsify("""
                // name: 'Commented',
                search: {name: 'Nested', paths: ['/', "}"]}, /* repo: 'no/no' */
                plugins: [function (hook) { const name = x.replace(/['}/]/g, "}"); return {name: `${a}`} }],
                formatUpdated(time) { return time / 2 },
                "name": '<b>It\\'s</b> caf\\u00e9', repo: "org/repo", homepage: base + 'x.md',
                """);
        assertThat(findings()).isEmpty();
        assertThat(page("index.html").select(".brand").text()).isEqualTo("It's café");
        assertThat(links("index.html", "header")).contains("https://github.com/org/repo");
    }

    @Test
    void linksFollowTheSitesOwnRuleFirstAndThenTheOther() {
        String links =
                "[](b.md) [](only) [](/b) [](g/) [](#/g/b?id=x) [](b?id=top) [](b.md ':ignore') <a href=b.md></a> [](/) ![](i.png)";
        Folder folder = docsify("")
                .with("g/a.md", links)
                .with("b.md", "")
                .with("g/b.md", "# X")
                .with("g/only.md", "")
                .with("g/README.md", "")
                .with("i.png", "")
                .with("g/i.png", "");
        assertThat(findings()).isEmpty();
        assertThat(links("g/a.html", "article"))
                .containsExactly(
                        "../b.html",
                        "../g/only.html",
                        "../b.html",
                        "../g/index.html",
                        "../g/b.html#x",
                        "../b.html#top",
                        "../b.html",
                        "../b.html",
                        "../index.html");
        assertThat(page("g/a.html").select("article img").attr("src")).isEqualTo("../g/i.png");

        folder.edit("index.html", "{", "{relativePath: true");
        assertThat(findings()).isEmpty();
        assertThat(links("g/a.html", "article"))
                .startsWith("../g/b.html")
                .endsWith("../b.html", "../b.html", "../index.html");
    }

    @Test
    void aFolderHasItsOwnSidebarAndNavbarOrElseItsParents() {
        docsify("loadSidebar: true, loadNavbar: 'top.md', alias: {'/de/.*_sidebar.md': '/_sidebar.md'}")
                .with(
                        "_sidebar.md",
                        "<!-- menu -->\n<img src=\"logo.png\"> Brand\n\n* [Home](/)\n\n---\n\n**Group**\n\n* [A](fr/x/a.md)\n* Label\n  * [Far](https://far.example ':target=_blank')")
                .with("top.md", "[EN](/) | [FR](fr/x/a)")
                .with("fr/_sidebar.md", "- [Accueil](fr/x/a.md)")
                .with("de/_sidebar.md", "- [Unused](/)")
                .with("fr/x/a.md", "# A")
                .with("de/b.md", "# B")
                .with("logo.png", "");
        assertThat(findings()).isEmpty();
        assertThat(page("fr/x/a.html").select(".sidebar [aria-current]").first().text())
                .isEqualTo("Accueil");
        assertThat(links("fr/x/a.html", ".navbar")).containsExactly("../../index.html", "../../fr/x/a.html");
        Element sidebar = page("de/b.html").selectFirst(".sidebar > ul");
        assertThat(sidebar.children()).extracting(Element::text).containsExactly("Brand Home", "", "Group A Label Far");
        assertThat(sidebar.select("img").attr("src")).isEqualTo("../logo.png");
        assertThat(sidebar.select("li li li a[target=_blank]").attr("href")).isEqualTo("https://far.example");
        assertThat(page("index.html").select("a[rel=next]").attr("href")).isEqualTo("fr/x/a.html");
        assertThat(temp.resolve("out/top.html")).doesNotExist();
    }

    @Test
    void aCoverHasAColourOrAPictureAndRepeatsNoId() {
        docsify("coverpage: {'/': '_coverpage.md', '/fr/': 'front.md'}")
                .with("_coverpage.md", "![logo](i.png)\n\n# Home\n\n[Start](#home)\n\n![color](#f0f0f0)")
                .with("fr/front.md", "# Salut\n\n![](../i.png)")
                .with("fr/README.md", "")
                .with("i.png", "");
        assertThat(findings()).isEmpty();
        assertThat(page("index.html").select(".cover").attr("style")).contains("#f0f0f0");
        assertThat(page("index.html").select(".cover img").eachAttr("alt")).containsExactly("logo");
        assertThat(page("index.html").select("#home")).hasSize(1);
        assertThat(page("fr/index.html").select(".cover-picture").attr("src")).isEqualTo("../i.png");
    }

    private void movedSite() {
        docsify("""
                basePath: '/src/', homepage: 'start.md',
                alias: {'/old/(.*)': '/guide/$1', '/log': 'https://far.example/LOG.md'}""")
                .with("src/start.md", "# Start\n[](/old/a.md) [](log) [](guide/a?id=_1-intro) [](/) [](../README.md)")
                .with("src/_sidebar.md", "- [A](guide/a)")
                .with("src/guide/a.md", "# A" + "\n\ntext".repeat(100) + "\n## 1. Intro");
        assertThat(findings()).isEmpty();
    }

    @Test
    void followsTheBasePathTheHomepageAndAliases() {
        movedSite();
        assertThat(links("index.html", "article"))
                .containsExactly(
                        "src/guide/a.html",
                        "https://far.example/LOG.md",
                        "src/guide/a.html#_1-intro",
                        "index.html",
                        "README.html");
        assertThat(links("README.html", ".sidebar")).containsExactly("src/guide/a.html");
    }

    @Test
    void oldAddressesFollowThemToo() {
        movedSite();
        String top = temp.resolve("out").toUri().toString();
        try (Tab tab = Tab.open()) {
            Page page = tab.page();
            page.navigate(top + "index.html");
            page.evaluate("location.hash = '#/start?id=start'");
            page.waitForURL(top + "index.html#start");
            page.evaluate("location.hash = '#/old/a?id=_1-intro'");
            page.waitForURL(top + "src/guide/a.html#_1-intro");
            page.waitForSelector("h2:has(> :target)");
        }
    }

    @Test
    void reportsSettingsThatLeadNowhereAtTheirLines() {
        docsify("homepage: 'gone.md',\nloadSidebar: 'nav.md',\nalias: {'/(': '/'},\nbasePath: 'https://far.example/'");
        assertThat(findings())
                .containsExactly(
                        "index.html:3 error settings",
                        "index.html:4 error settings",
                        "index.html:5 error settings",
                        "index.html:6 error settings");
    }

    @Test
    void pillarboxBuildsWithItsOwnNavigationAndOneFault() {
        assertThat(build(Needs.shared("sites/pillarbox")).findings())
                .containsExactly("MONITORING.md:208 warning invalid-json");
        assertThat(page("index.html").select(".cover h1, .brand").eachText()).containsExactly("Pillarbox", "Pillarbox");
        assertThat(page("index.html").select(".sidebar a")).hasSize(5);
        assertThat(page("index.html").select(".sidebar img")).hasSize(1);
    }

    @Test
    void mercuriusBuildsWithItsOwnNavigationAndSevenFindings() {
        assertThat(build(Needs.shared("sites/mercurius")).findings())
                .containsExactly(
                        "options.md:52 error broken-link",
                        "contribute.md:17 warning foreign-syntax",
                        "http.md:7 error broken-anchor",
                        "http.md:9 error broken-anchor",
                        "http.md:11 error broken-anchor",
                        "subscriptions.md:12 error broken-anchor",
                        "sidebar.md:24 error broken-link");
        assertThat(page("docs/api/options.html").select("title").text()).isEqualTo("API · Mercurius");
        assertThat(links("docs/api/options.html", ".sidebar"))
                .startsWith("../../index.html", "../../index.html#install");
    }
}
