package dev.cuebook.markdown.html;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.PageParser;
import dev.cuebook.markdown.Pages;
import dev.cuebook.project.Project;
import dev.cuebook.testing.Folder;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PageWriterTest {
    @TempDir
    Path temp;

    private HtmlPage parse(String text) {
        new Folder(temp).with("site/a.md", text).with("secret.md", "secret");
        Project project = Project.open(temp.resolve("site"));
        return Pages.write(new PageParser(project).parse(project.root().resolve("a.md")));
    }

    private static Element body(HtmlPage page) {
        return Jsoup.parse(Pages.html(page)).body();
    }

    private Element body(String text) {
        return body(parse(text));
    }

    private static List<String> findings(HtmlPage page) {
        return page.findings().stream()
                .map(finding -> finding.location() + " " + finding.rule())
                .toList();
    }

    @Test
    void readsDocsifysCalloutsAndOptions() {
        Element body = body("""
                ## Title :id=x

                ?> **Hint** one

                !> Mind

                ![](a.png ':size=50x100 :class=a :class=b') ![](a.png 'Half :size=10% :no-zoom')
                [a](b.md ':target=_blank :id=y') [b](c.md ':disabled') [c](d.md 'Note: this')
                """);
        assertThat(body.select("h2#x").text()).isEqualTo("Title");
        assertThat(body.select(".alert-tip p").eachText()).containsExactly("Tip", "Hint one");
        assertThat(body.select(".alert-important p").eachText()).containsExactly("Important", "Mind");
        assertThat(body.select("img").eachAttr("style")).containsExactly("width:50px;height:100px;", "width:10%;");
        assertThat(body.select("img.a.b, a#y[target=_blank]")).hasSize(2);
        assertThat(body.select("[title]").eachAttr("title")).containsExactly("Half", "Note: this");
        assertThat(body.select("a").eachAttr("href")).containsExactly("b.md", "d.md");
    }

    @Test
    void tabsNestAndStayOutOfTheContents() {
        HtmlPage page = parse(
                "<!-- tabs:start -->\n### **A**\none\n<!-- tabs:start -->\n<!-- tab:C -->\nin\n<!-- tabs:end -->\n### **B**\ntwo\n<!-- tabs:end -->\n\nafter");
        assertThat(body(page).select("> .tabs > .tab").eachText()).containsExactly("A one C in", "B two");
        assertThat(body(page).select(".tab .tab > .tab-title").text()).isEqualTo("C");
        assertThat(page.headings()).noneMatch(PageHeading::listed);
    }

    @Test
    void ignoredHeadingsKeepTheirTextAndId() {
        assertThat(parse("## A <!-- {docsify-ignore} -->\n## B {docsify-ignore}\n## C")
                        .headings())
                .containsExactly(
                        new PageHeading(2, "a", "A", false),
                        new PageHeading(2, "b", "B", false),
                        new PageHeading(2, "c", "C", true));
        assertThat(parse("# A <!-- {docsify-ignore-all} -->\n## B").headings()).noneMatch(PageHeading::listed);
    }

    @Test
    void headingsHaveGitHubsIdsAndDocsifysAsAliases() {
        Element body = body("# 1. Intro\n# Échec\n# a - b\n# :rocket: `Go`!\n<h2 align=\"center\">Raw <b>one</b></h2>");
        assertThat(body.select("h1, h2").eachAttr("id"))
                .containsExactly("1-intro", "échec", "a---b", "rocket-go", "raw-one");
        assertThat(body.select("span").eachAttr("id")).containsExactly("_1-intro", "Échec", "a-b");
    }

    @Test
    void repeatedHeadingsGetDifferentIdsAndNoAliasTakesOne() {
        assertThat(body("# Setup\n# Setup\n# Setup 1\n# a - b\n# a b")
                        .select("[id]")
                        .eachAttr("id"))
                .containsExactly("setup", "setup-1", "setup-1-1", "a---b", "a-b", "a-b-1");
    }

    @Test
    void readsGitHubsTasksFootnotesAlertsAndEmoji() {
        Element body = body("""
                - [x] done[^b]
                - [ ] open[^a][^b][^none]

                > [!warning]
                > `:tada:` :tada: :warning: :woman_technologist: :nosuch: 10:100:20 ~old~

                [^a]: First
                [^b]: Second
                """);
        assertThat(body.select("li > input[disabled]")).hasSize(2);
        assertThat(body.select("ul > li:has([checked])").text()).isEqualTo("done1");
        assertThat(body.select("ul > li").last().text()).isEqualTo("open21[^none]");
        assertThat(body.select(body.select("sup a").attr("href")).text()).startsWith("Second");
        assertThat(body.select(body.select(".footnote-backref").attr("href")).text())
                .isEqualTo("1");
        assertThat(body.select(".alert-warning p").last().text())
                .isEqualTo(":tada: 🎉 ⚠\uFE0F 👩\u200D💻 :nosuch: 10:100:20 old");
        assertThat(body.select("del").text()).isEqualTo("old");
    }

    @Test
    void aTableMayFollowTextAndNeedsOnlyOneDash() {
        Element body = body("Text\n|a|b|\n|-|-:|\n|`x\\|y`|\n# After");
        assertThat(body.select("> p, > h1").eachText()).containsExactly("Text", "After");
        assertThat(body.select("td")).extracting(Element::text).containsExactly("x|y", "");
    }

    @Test
    void aBadgeIsAnImageInALinkAndOtherBracketsAreText() {
        Element body = body("[![a][b]][c] [ d ](e) *[f*] Wow![^n]\n\n[b]: b.svg\n[c]: c.md\n[^n]: Note");
        assertThat(body.select("a[href=c.md] > img").attr("src")).isEqualTo("b.svg");
        assertThat(body.selectFirst("a[href=e]").wholeText()).isEqualTo(" d ");
        assertThat(body.select("em").text()).isEqualTo("[f");
        assertThat(body.selectFirst("p").text()).endsWith("Wow!1");
    }

    @Test
    void aBareUrlKeepsItsUnderscoresAndIsNotLinkedTwice() {
        assertThat(
                        body("See https://a.example/_x_/y*z*1. [www.b.example](c.md) <a href=\"d.md\">www.e.example</a> git@f.example:g/h")
                                .select("a")
                                .eachAttr("href"))
                .containsExactly("https://a.example/_x_/y*z*1", "c.md", "d.md");
    }

    @Test
    void rawHtmlCannotReachBeyondItsPageAndItsAddressesHaveLines() {
        HtmlPage page = parse(
                "</div>\n\n<details>\n<!-- <img src=no.png> -->\n<img\n src='a&amp;b.png' srcset='c.png 2x, d.png 3x'>\n<script>'<a href=no>'</script>");
        assertThat(page.body().html()).doesNotContain("</div>").endsWith("</details>");
        assertThat(page.body().placeholders())
                .map(Placeholder.Address.class::cast)
                .map(address -> address.location().line() + " " + address.written())
                .containsExactly("6 a&b.png", "6 c.png", "6 d.png");
    }

    @Test
    void reportsFrontMatterAlertsAndJsonThatWasMeantToParse() {
        HtmlPage page = parse("""
                ---
                title: [a
                ---
                > [!ATTENTION]
                > Hm

                ```json
                {"url": "http://a.example/...",
                 "b": 1,}
                ```

                ```json
                {"a": 1, ...}
                ```

                ```json
                {"a": 1} // comment
                {"a": <id>}
                ```
                """);
        assertThat(findings(page))
                .hasSize(3)
                .contains("a.md:4 unknown-alert", "a.md:9 invalid-json")
                .anyMatch(f -> f.endsWith("front-matter"));
    }

    @Test
    void includesNeitherCircleNorLeaveTheProjectAndKeepTheirOwnLines() {
        new Folder(temp)
                .with("site/parts/p.md", "---\ntitle: P\n---\n[q](q.md)\n\n[back](../a.md ':include')")
                .with("site/c.js", "no\n  /// [x]\n  yes\n  /// [x]\n");
        HtmlPage page = parse("""
                [p](parts/p.md ':include')

                [c](c.js ':include :fragment=x')

                [s](../secret.md ':include')

                [c](c.js ':include :fragment=y') [d](d.js ':include')

                [p](parts/p.md ':include :type=code')
                """);
        assertThat(page.body().placeholders())
                .containsExactly(new Placeholder.Address(
                        "q.md", new Location("parts/p.md", 4), Placeholder.LinkBase.FILE, false, Level.ERROR));
        assertThat(body(page).select("code.language-js").first().wholeText()).isEqualTo("yes\n");
        assertThat(body(page).select("code.language-md").text()).contains("title: P");
        assertThat(body(page).text()).doesNotContain("secret");
        assertThat(findings(page))
                .containsExactly(
                        "parts/p.md:6 broken-include",
                        "a.md:5 broken-include",
                        "a.md:7 broken-include",
                        "a.md:7 broken-include");
        assertThat(page.findings().get(3).message()).endsWith("did you mean c.js?");
    }

    @Test
    void sectionsHoldCellsAndTheNamesThatTheyDefine() {
        assertThat(parse("# T\nTop\n## S\n|a|b|\n|-|-|\n|**`x_y`**|cell|\n\nIt MUST go. {#go}")
                        .sections())
                .containsExactly(
                        new SearchSection("", "T", "Top", List.of()),
                        new SearchSection("s", "S", "a b x_y cell", List.of("x_y")),
                        new SearchSection("go", "go", "It MUST go.", List.of("go")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void aPageReadsTheSameHoweverItWasSaved(String charset) throws IOException {
        String text = "---\ntitle: Café\n---\n# Échec\n\n| a |\n|---|\n| “b” |\n";
        HtmlPage usual = parse(text);
        Project project = Project.open(temp.resolve("site"));
        String saved = (charset.startsWith("UTF") ? "\uFEFF" : "") + text.replace("\n", "\r\n");
        Path file = Files.write(project.root().resolve("a.md"), saved.getBytes(Charset.forName(charset)));
        assertThat(Pages.write(new PageParser(project).parse(file))).isEqualTo(usual);
        assertThat(usual.title()).isEqualTo("Café");
    }
}
