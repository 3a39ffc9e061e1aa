package dev.cuebook.site;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import dev.cuebook.testing.Tab;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrowserTest {
    @Test
    void aReaderFindsAFieldAndADiagramFromTheFileSystem(@TempDir Path temp) {
        new Folder(temp).withOwnProject();
        Path site = temp.resolve("repo/pr-preview/pr-7");
        Cli.run("build", temp, "--out", site);
        try (Tab tab = Tab.open()) {
            Page page = tab.page();
            page.navigate(site.resolve("monitoring/index.html").toUri().toString());
            page.waitForSelector("article svg[aria-roledescription]");
            page.keyboard().press("/");
            page.keyboard().type("frame_drops");
            page.waitForSelector("a[href$='.frame_drops']");
            page.keyboard().press("Enter");
            page.waitForURL(url -> url.endsWith("status.html#status-data.frame_drops"));
            assertThat(page.textContent("tr:target")).contains("frames dropped");
            assertThat(tab.problems()).isEmpty();
        }
    }

    @Test
    void axeFindsNoViolationInEitherTheme(@TempDir Path temp) {
        Path axe = Needs.npm("node_modules/axe-core/axe.min.js");
        Cli.run("build", new Folder(temp).withOwnProject().path(), "--out", temp.resolve("_site"));
        for (ColorScheme scheme : List.of(ColorScheme.LIGHT, ColorScheme.DARK)) {
            try (Tab tab = Tab.open(new Browser.NewContextOptions().setColorScheme(scheme))) {
                for (String name :
                        List.of("monitoring/error.html", "conformance.html", "schemas/error.html", "404.html")) {
                    tab.page().navigate(temp.resolve("_site/" + name).toUri().toString());
                    tab.page().addScriptTag(new Page.AddScriptTagOptions().setPath(axe));
                    assertThat(
                                    tab.page()
                                            .evaluate(
                                                    "axe.run().then(r => r.violations.map(v => v.id + ' ' + v.nodes[0].html).join())"))
                            .as(name + " " + scheme)
                            .isEqualTo("");
                }
            }
        }
    }

    @Test
    void theOwnSiteIsValidHtml(@TempDir Path temp) throws Exception {
        Path checker = Needs.npm("node_modules/vnu-jar/build/dist/vnu.jar");
        Cli.run("build", new Folder(temp).withOwnProject().path(), "--out", temp.resolve("_site"));
        Process vnu = new ProcessBuilder(
                        Cli.command().get(0),
                        "-jar",
                        checker.toString(),
                        "--errors-only",
                        "--skip-non-html",
                        temp.resolve("_site").toString())
                .redirectErrorStream(true)
                .start();
        String errors = new String(vnu.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(vnu.waitFor()).as(errors).isZero();
    }
}
