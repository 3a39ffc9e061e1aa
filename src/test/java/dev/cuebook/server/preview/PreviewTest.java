package dev.cuebook.server.preview;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.WaitForSelectorState;
import dev.cuebook.finding.ExceptionText;
import dev.cuebook.http.HttpServer;
import dev.cuebook.project.Progress;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Tab;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreviewTest {
    private static final String BASE = "/repo/pr-preview/pr-7/";

    @TempDir
    Path temp;

    private static Preview serve(Folder folder, String base) {
        return new Preview(
                folder.project(), HttpServer.LOOPBACK, 0, base, Progress.NONE, ExceptionText.MESSAGE_ONLY, text -> {});
    }

    private static HttpResponse<String> get(String url) throws Exception {
        return HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString());
    }

    @Test
    void savesReachTheBrowserWhichKeepsItsPlaceWhileFindingsComeAndGo() throws IOException {
        String filler = "\n\ntext".repeat(200);
        var folder = new Folder(temp).with("README.md", "# Home").with("guide/a.md", "# One" + filler);
        try (var preview = serve(folder, BASE);
                Tab tab = Tab.open()) {
            Page page = tab.page();
            assertThat(preview.url()).endsWith(BASE);
            page.navigate(preview.url() + "guide/a.html");
            page.evaluate("scrollTo({top: 1500, behavior: 'instant'})");

            folder.with(".a.tmp", "# Two\n\n[b](b.md)" + filler);
            Files.move(temp.resolve(".a.tmp"), temp.resolve("guide/a.md"), StandardCopyOption.ATOMIC_MOVE);
            page.waitForSelector("#cuebook-findings:visible:has-text('guide/a.md:3')");
            assertThat(page.textContent("h1")).isEqualTo("Two");
            page.waitForFunction("Math.abs(scrollY - 1500) < 100");

            folder.with("guide/b.md", "# Bee");
            page.waitForSelector(".sidebar a:has-text('Bee')");
            page.waitForSelector(
                    "#cuebook-findings[hidden]",
                    new Page.WaitForSelectorOptions().setState(WaitForSelectorState.ATTACHED));

            folder.with("cuebook.yml", "title: Renamed");
            page.waitForFunction("document.title.includes('Renamed')");
            folder.with("templates/assets/custom.css", "h1 { color: rgb(1, 2, 3) !important }");
            page.waitForFunction(
                    "document.querySelector('h1') && getComputedStyle(document.querySelector('h1')).color === 'rgb(1, 2, 3)'");
            assertThat(tab.problems()).isEmpty();
        }
    }

    @Test
    void editsAppearInPlaceAndADiagramByAReload() {
        var folder = new Folder(temp).with("README.md", "# T\n\nFirst\n\n|a|\n|-|\n|cell|\n\n```js\nlet one\n```\n");
        try (var preview = serve(folder, "/");
                Tab tab = Tab.open()) {
            Page page = tab.page();
            page.navigate(preview.url());
            page.evaluate("window.kept = true");
            for (String[] edit : new String[][] {
                {"cell", "*other*"}, {"First", "One\n\n- two"}, {"- two", "three"}, {"one\n```", "one\n```\nlast"}
            }) {
                save(folder, edit[0], edit[1]);
                page.waitForFunction(
                        "text => document.querySelector('article').textContent.includes(text)",
                        edit[1].replaceAll("(?s).*\\s|\\*", ""));
            }
            assertThat(page.locator("article :is(p, li, em)").allTextContents())
                    .containsExactly("One", "three", "other", "last");

            save(folder, "let one", "const two");
            page.waitForSelector("pre .hljs-keyword:has-text('const')");
            save(folder, "three", "## A\n## B\n<!-- tabs:start -->\n<!-- tab:X -->\nx\n<!-- tabs:end -->");
            page.waitForSelector(".contents a[aria-current]");
            save(folder, "\nx\n", "\nx\n<!-- tab:Y -->\ny\n");
            page.waitForSelector("[role=tab]:has-text('Y')");
            for (String twice : List.of(".permalink", "[role=tab]", ".copy, .table-scroll")) {
                assertThat(page.locator(twice).count()).as(twice).isEqualTo(2);
            }
            assertThat(page.evaluate("window.kept")).isEqualTo(true);

            save(folder, "last", "```mermaid\ngraph LR; a-->b\n```");
            page.waitForSelector("article svg[aria-roledescription]");
            assertThat(tab.problems()).isEmpty();
        }
    }

    @Test
    void formulasAreTypesetAfterEachEditInPlace() {
        var folder = new Folder(temp).with("README.md", "# T\n\nSo far none");
        try (var preview = serve(folder, "/");
                Tab tab = Tab.open()) {
            Page page = tab.page();
            page.navigate(preview.url());
            page.evaluate("window.kept = true");
            save(folder, "none", "$a_1$");
            page.waitForFunction("document.querySelector('annotation')?.textContent === 'a_1'");
            save(folder, "a_1", "\\nope");
            page.waitForSelector("[data-error]:has-text('nope')");
            save(folder, "\\nope", "b_2");
            page.waitForFunction("document.querySelector('annotation')?.textContent === 'b_2'");
            assertThat(page.locator("[data-math]").count()).isOne();
            assertThat(page.evaluate("window.kept")).isEqualTo(true);
            assertThat(tab.problems()).isEmpty();
        }
    }

    /** In one step, so that the preview never sees the file empty. */
    private static void save(Folder folder, String before, String after) {
        folder.with(".draft", folder.read("README.md").replace(before, after));
        assertThat(folder.path()
                        .resolve(".draft")
                        .toFile()
                        .renameTo(folder.path().resolve("README.md").toFile()))
                .isTrue();
    }

    @Test
    void newRenamedAndDeletedFilesAndIncludesAllCount() throws Exception {
        var folder = new Folder(temp)
                .with("content/README.md", "[x](../code/x.js ':include')")
                .with("code/x.js", "first");
        try (var preview = serve(folder, "/")) {
            folder.with("content/new/É a.md", "# Fresh").with("code/x.js", "second");
            assertThat(get(preview.url() + "new/%C3%89%20a.html").body()).contains("Fresh");
            assertThat(get(preview.url()).body()).contains("second");
            assertThat(get(preview.url() + "cuebook/search/entries-0.js").body())
                    .contains("Fresh");

            Files.move(temp.resolve("content/new"), temp.resolve("content/moved"));
            assertThat(get(preview.url() + "new/%C3%89%20a.html").statusCode()).isEqualTo(404);
            assertThat(get(preview.url() + "moved/%C3%89%20a.html").statusCode())
                    .isEqualTo(200);

            Files.delete(temp.resolve("content/moved/É a.md"));
            assertThat(get(preview.url()).body()).doesNotContain("Fresh");
        }
    }

    @Test
    void aRefusalShowsOverTheLastGoodSiteUntilItIsMended() throws Exception {
        var folder = new Folder(temp).with("README.md", "# Good");
        try (var preview = serve(folder, "/")) {
            folder.with("README.md", ">".repeat(500));
            assertThat(get(preview.url()).body()).contains("Good");
            assertThat(get(preview.url() + "cuebook/preview.json").body()).contains("README.md:1: past the limit");

            folder.with("README.md", "# Mended").with("templates/page.mustache", "{{#open}}");
            assertThat(get(preview.url()).body()).contains("preview.js");
            assertThat(get(preview.url() + "cuebook/preview.json").body()).contains("page.mustache");

            Files.delete(temp.resolve("templates/page.mustache"));
            assertThat(get(preview.url()).body()).contains("Mended");
            assertThat(get(preview.url() + "cuebook/preview.json").body()).contains("\"findings\":\"\"");
        }
    }

    @Test
    void scenariosRunInTheBackgroundAndAgainAfterASchemaChanges() {
        var folder = new Folder(temp).withOwnProject();
        try (var preview = serve(folder, "/");
                Tab tab = Tab.open()) {
            Page page = tab.page();
            page.navigate(preview.url() + "monitoring/status.html");
            page.waitForSelector("#heartbeat-interval.passed");
            folder.edit("schemas/start.json", "\"title\":", "\"required\": [\"never_sent\"], \"title\":");
            page.waitForSelector("#cuebook-findings:visible:has-text('never_sent')");
        }
    }

    @Test
    void nothingOutsideTheSiteIsServedAndAPortInUseIsNamed() throws Exception {
        new Folder(temp).with("outside.txt", "private");
        var folder = new Folder(temp.resolve("site"))
                .with("content/README.md", "# Home")
                .with("content/.env", "private")
                .with("notes.txt", "private")
                .with("content/a/README.md", "# A")
                .with("content/b.txt", "public");
        Files.createSymbolicLink(temp.resolve("site/content/link.txt"), temp.resolve("outside.txt"));
        try (var preview = serve(folder, BASE)) {
            assertThat(get(preview.url() + "b.txt").body()).isEqualTo("public");
            assertThat(get(preview.url() + "a").headers().firstValue("Location").orElseThrow())
                    .endsWith(BASE + "a/");
            for (String path : List.of(
                    ".env",
                    "link.txt",
                    "notes.txt",
                    "../notes.txt",
                    "%2e%2e/notes.txt",
                    "..%2fnotes.txt",
                    "README.md")) {
                HttpResponse<String> answer = get(preview.url() + path);
                assertThat(answer.statusCode()).as(path).isBetween(400, 404);
                assertThat(answer.body()).doesNotContain("private");
            }
            assertThat(get(preview.url() + "no/such/page").body()).contains("href=\"" + BASE + "cuebook/layout.css\"");
            Cli second = Cli.run(
                    "serve", folder.path(), "--port", URI.create(preview.url()).getPort());
            assertThat(second.status()).isEqualTo(2);
            assertThat(second.err()).contains("in use");
        }
    }
}
