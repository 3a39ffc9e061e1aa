package dev.cuebook.build;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildTest {
    @TempDir
    Path temp;

    private Cli build(Path folder) {
        return Cli.run("build", folder, "--out", temp.resolve("_site"), "--format", "json");
    }

    private Element page(String name) {
        return Jsoup.parse(new Folder(temp).read("_site/" + name));
    }

    @Test
    void theOwnProjectBuildsWithEachRequirementBesideItsVerdict() {
        new Folder(temp).withOwnProject();
        Cli build = build(temp);
        assertThat(build.findings()).isEmpty();
        assertThat(build.json().get("requirements").asInt()).isGreaterThanOrEqualTo(27);
        assertThat(build.json().get("scenarios").asInt()).isGreaterThanOrEqualTo(50);
        assertThat(page("monitoring/status.html")
                        .select("#heartbeat-interval.passed details")
                        .text())
                .contains("during a pause");
        assertThat(page("monitoring/status.html")
                        .select("tr[data-path=stall.count]")
                        .text())
                .contains("count required integer");
        assertThat(page("conformance.html").select("tbody tr"))
                .hasSize(build.json().get("requirements").asInt());
    }

    @Test
    void reportsEveryBrokenReferenceAtItsLine() {
        new Folder(temp)
                .with("a.PNG", "")
                .with("b.md", "# Setup\n# Setup\n# Setup 1\n")
                .with("cuebook.yml", "titel: x\nrules: {unknown-alert: note}\n")
                .with(
                        "README.md",
                        "[a](c.md)\n\n![a](a.png)\n\n[b](b.md#stup) [fine](b.md#setup-1-1)\n\n<img src=\"gone.png\">\n\n> [!ATTENTION]\n> Hm\n");
        assertThat(build(temp).findings())
                .containsExactly(
                        "README.md:1 error broken-link",
                        "README.md:3 error letter-case",
                        "README.md:5 error broken-anchor",
                        "README.md:7 error broken-image",
                        "README.md:9 note unknown-alert",
                        "cuebook.yml:1 error settings");
    }

    @Test
    void linksAreRelativeFromEveryDepth() {
        new Folder(temp)
                .with("_sidebar.md", "- [A](guide/a.md)\n")
                .with("logo.png", "")
                .with("guide/a.md", "# A")
                .with("guide/É b.md", "![](/logo.png)");
        assertThat(build(temp).findings()).isEmpty();
        assertThat(page("guide/É b.html").select("article img").attr("src")).isEqualTo("../logo.png");
        assertThat(page("guide/É b.html").select("nav a").eachAttr("href")).contains("../guide/a.html");
    }

    @Test
    void removesItsOwnStaleFilesAndRefusesAFolderWithOthers() throws IOException {
        var folder = new Folder(temp).with("README.md", "# Home").with("old.md", "# Old");
        build(temp);
        Files.delete(temp.resolve("old.md"));
        assertThat(build(temp).status()).isZero();
        assertThat(temp.resolve("_site/old.html")).doesNotExist();
        assertThat(temp.resolve("_site/_site")).doesNotExist();
        folder.with("_site/mine.txt", "mine");
        assertThat(build(temp).err()).contains("mine.txt");
        assertThat(Cli.run("build", temp, "--out", temp).err()).contains("holds the sources");
    }

    @Test
    void aSchemaThatRefersToItselfGivesAFiniteTableAndNothingIsFetched() {
        new Folder(temp)
                .with("content/README.md", "[Tree](../schemas/tree.json ':schema')")
                .with(
                        "schemas/tree.json",
                        "{\"properties\": {\"next\": {\"oneOf\": [{\"$ref\": \"#\"}, {\"type\": \"null\"}]}}}")
                .with("schemas/far.json", "{\n\"$ref\": \"http://127.0.0.1:1/a.json\"}");
        assertThat(build(temp).findings()).containsExactly("far.json:2 error invalid-schema");
        assertThat(page("index.html").select("table.fields tr[data-field]")).hasSize(1);
    }

    @Test
    void imagesAndIncludedLinksStartFromTheFileThatHoldsThem() {
        new Folder(temp)
                .with("guide/a.md", "<img src=\"logo.png\"> ![](/gone.png)\n\n[p](../parts/p.md ':include')")
                .with("guide/logo.png", "")
                .with("guide/q.md", "")
                .with("parts/q.md", "")
                .with("parts/p.md", "[q](q.md)\n[r](r.md)");
        assertThat(build(temp).findings()).containsExactly("a.md:1 error broken-image", "p.md:2 error broken-link");
        assertThat(page("guide/a.html").select("article img").eachAttr("src"))
                .containsExactly("../guide/logo.png", "../gone.png");
        assertThat(page("guide/a.html").select("article a").attr("href")).isEqualTo("../parts/q.html");
    }

    @Test
    void aFindingNamesTheNearestMatch() {
        new Folder(temp)
                .with("guide/install.md", "# Setup")
                .with("guide/cafe\u0301.md", "")
                .with(
                        "README.md",
                        "[a](guide/instal.md) [b](install.md) [c](guide/install.md#stup) [d](Guide/install) [e](guide/café.md)");
        assertThat(build(temp).json().get("findings").findValuesAsString("message"))
                .containsExactlyInAnyOrder(
                        "there is no guide/instal.md in the site; did you mean guide/install.md?",
                        "there is no install.md in the site; did you mean guide/install.md?",
                        "guide/install.md has no anchor #stup; did you mean setup?",
                        "Guide/install differs in letter case from guide/install.md; spell it as the file does");
    }

    @Test
    void symbolicLinksAreFollowedWithinTheProjectAndReportedBeyondIt() throws IOException {
        new Folder(temp).with("outside.md", "private").with("docs/a/b.md", "# B");
        Path docs = temp.resolve("docs");
        Files.createSymbolicLink(docs.resolve("inside"), Path.of("a"));
        Files.createSymbolicLink(docs.resolve("leaves.md"), Path.of("../outside.md"));
        Files.createSymbolicLink(docs.resolve("loop"), Path.of("."));
        Files.createSymbolicLink(docs.resolve("nothing.md"), Path.of("gone.md"));
        assertThat(build(docs).findings())
                .containsExactly(
                        "leaves.md:1 error symbolic-link",
                        "loop:1 error symbolic-link",
                        "nothing.md:1 error symbolic-link");
        assertThat(page("inside/b.html").select("h1").text()).isEqualTo("B");
        assertThat(temp.resolve("_site/leaves.html")).doesNotExist();
    }

    @Test
    void theNotFoundPageWorksAtAnyDepthOrTheBuildSaysWhyNot() {
        var folder = new Folder(temp).with("README.md", "# Home");
        assertThat(build(temp).err()).contains("404.html", "set url in cuebook.yml");
        assertThat(Cli.run("build", temp, "--out", temp.resolve("_site"), "--url", "https://a.example")
                        .err())
                .doesNotContain("404.html");
        assertThat(folder.read("_site/sitemap.xml")).contains("https://a.example/index.html");
        folder.with("cuebook.yml", "url: https://docs.example/repo");
        assertThat(build(temp).err()).doesNotContain("404.html");
        assertThat(page("404.html").select("link[href], a[href]:not(.skip)").eachAttr("href"))
                .hasSizeGreaterThan(5)
                .allMatch(href -> href.startsWith("https://docs.example/repo/"));
        assertThat(folder.read("_site/sitemap.xml")).contains("https://docs.example/repo/index.html");
    }

    @Test
    void reportsEveryWrongSettingAndTwoPagesAtOneAddress() {
        new Folder(temp)
                .with("README.md", "")
                .with("index.md", "")
                .with("cuebook.yml", "url: docs.example\nrules:\n  broken-lnk: off\n  broken-link: loud\n");
        assertThat(build(temp).findings())
                .containsExactly(
                        "cuebook.yml:1 error settings",
                        "cuebook.yml:3 error settings",
                        "cuebook.yml:4 error settings",
                        "index.md:1 error same-address");
    }

    @Test
    void aPageDoesNotGrowWithTheSiteAndEveryPageCanBeReached() {
        var folder = new Folder(temp).with("README.md", "# Home");
        List<Integer> entries = new ArrayList<>();
        for (int pages : List.of(120, 400)) {
            for (int i = 0; i < pages; i++) {
                folder.with("g" + i % 2 * i + "/p" + i + ".md", "# Page");
            }
            build(temp);
            entries.add(page("g0/p50.html").select(".sidebar li").size());
        }
        assertThat(entries.get(1)).isEqualTo(entries.get(0)).isLessThan(50);
        assertThat(page("g0/p8.html").select("a[rel=next]").attr("href")).isEqualTo("../g0/p10.html");
        Set<String> reached = new HashSet<>(Set.of("index.html"));
        for (var open = new ArrayDeque<>(reached); !open.isEmpty(); ) {
            page(open.pop()).select(".sidebar a").eachAttr("href").stream()
                    .map(href -> href.replace("../", ""))
                    .filter(reached::add)
                    .forEach(open::add);
        }
        assertThat(reached).hasSize(401);
    }

    @Test
    void everySourceThatIsLeftOutIsReported() {
        new Folder(temp)
                .with("content/README.md", "# Home")
                .with("content/index.html", "By hand")
                .with("content/cuebook/search/index.js", "")
                .with("content/empty/_sidebar.md", "- [Home](/)")
                .with("content/g/_coverpage.md", "# Of no first page")
                .with("content/g/a.md", "")
                .with("content/schemas/a.json", "{}")
                .with("schemas/a.json", "{}");
        assertThat(build(temp).findings())
                .containsExactly(
                        "index.js:1 warning same-address",
                        "_sidebar.md:1 warning unpublished",
                        "_coverpage.md:1 warning unpublished",
                        "index.html:1 warning same-address",
                        "a.json:1 warning same-address");
    }

    @Test
    void aKindOfForeignSyntaxIsOneWarningForTheWholeSite() {
        new Folder(temp).with("a.md", "{% a %}").with("b.md", "\n{{ b }}");
        assertThat(build(temp).findings()).containsExactly("a.md:1 warning foreign-syntax");
        assertThat(Cli.run("build", temp, "--out", temp.resolve("_site")).out()).contains("Also at b.md:2.");
        assertThat(temp.resolve("_site/cuebook/katex")).doesNotExist();
    }
}
