package dev.cuebook.site.view;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser.NewContextOptions;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import dev.cuebook.testing.Published;
import dev.cuebook.testing.Shell;
import dev.cuebook.testing.Tab;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the theme to axe-core and the Nu HTML checker. */
class StandardsTest {
    private static final String VIOLATIONS = """
            axe.run({ preload: false, resultTypes: ["violations"] }).then(({ violations }) =>
              violations.map(({ id, nodes }) => `${id} at ${location.pathname}: ${nodes[0].html} ${nodes[0].failureSummary}`).join("\\n"))""";

    private static Published kitchen;
    private static Published own;
    private static Published large;
    private static Path report;

    @BeforeAll
    static void publish(@TempDir Path temp) throws Exception {
        report = temp.resolve("report.html");
        Cli.run("check", "src/test/resources/traces/web-player", "--format", "html", "--report", report);
        kitchen = Published.of(Published.KITCHEN, temp.resolve("kitchen"));
        large = Published.of(
                new Folder(temp.resolve("large"))
                        .with("README.md", "# Home")
                        .with("_sidebar.md", ("- Part\n" + "  - [Home](/)\n".repeat(30)).repeat(4))
                        .path(),
                temp.resolve("large-host"));
        Folder project =
                new Folder(temp.resolve("project")).withOwnProject().withCopy("cuebook.yml", Path.of("cuebook.yml"));
        if (Files.isDirectory(Path.of("results"))) {
            project.withCopy("results", Path.of("results"));
        }
        new Shell(project.path()).commit();
        project.edit("content/monitoring/error.md", "**MUST**", "always **SHOULD**");
        project.edit("schemas/error.json", "\"name\": {", "\"code\": {}, \"name\": {");
        own = Published.of(
                project.path(), temp.resolve("own"), "--changes-since", "HEAD", "--preview", "pull request 7");
    }

    @AfterAll
    static void stop() throws Exception {
        kitchen.stop();
        own.stop();
        large.stop();
    }

    @ParameterizedTest
    @EnumSource(names = {"LIGHT", "DARK"})
    void axeFindsNoViolationOnAnyKindOfPage(ColorScheme scheme) {
        Path axe = Needs.npm("node_modules/axe-core/axe.min.js");
        try (Tab tab = Tab.open(new NewContextOptions().setColorScheme(scheme))) {
            Page page = tab.page();
            page.addInitScript(axe);
            List<Object> found = new ArrayList<>();
            for (String url : List.of(
                    report.toUri().toString(),
                    own.url("monitoring/error.html"),
                    own.url("conformance.html"),
                    own.url("what-changed.html"),
                    large.url("index.html"),
                    kitchen.url("404.html"),
                    kitchen.url("index.html"),
                    kitchen.url("schemas/order.html#table_number"),
                    kitchen.url("guide/soup.html"),
                    kitchen.url("guide/bread.html"))) {
                page.navigate(url);
                page.waitForFunction("""
                        !document.querySelector("pre.mermaid:not([hidden])")
                          && !document.querySelector("[data-math]:not([data-error], :has(.katex))")
                          && (window.hljs || !document.querySelector("article code[class*=language-]"))""");
                page.evaluate("document.querySelectorAll('article details').forEach(details => details.open = true)");
                found.add(page.evaluate(VIOLATIONS));
            }
            page.keyboard().press("/");
            page.keyboard().type("oven");
            page.waitForSelector("[role=option]");
            found.add(page.evaluate(VIOLATIONS));
            page.keyboard().press("Escape");
            page.setViewportSize(360, 700);
            page.click(".page-contents summary");
            found.add(page.evaluate(VIOLATIONS));
            page.click(".menu-button");
            found.add(page.evaluate(VIOLATIONS));
            assertThat(found).containsOnly("");
        }
    }

    @Test
    void theNuCheckerFindsNoError() throws Exception {
        Path checker = Needs.npm("node_modules/vnu-jar/build/dist/vnu.jar");
        Process vnu = new ProcessBuilder(
                        Cli.command().get(0),
                        "-Xss4m",
                        "-XX:TieredStopAtLevel=1",
                        "-jar",
                        checker.toString(),
                        "--errors-only",
                        "--skip-non-html",
                        report.toString(),
                        own.folder().toString(),
                        large.folder().toString(),
                        kitchen.folder().toString())
                .redirectErrorStream(true)
                .start();
        String errors = new String(vnu.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(vnu.waitFor()).as(errors).isZero();
    }
}
