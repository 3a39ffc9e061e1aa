package dev.cuebook.site;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Tab;
import java.nio.file.Path;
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
}
