package dev.cuebook.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Tab;
import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreviewTest {
    @Test
    void aSaveReachesTheBrowserAndFindingsComeAndGo(@TempDir Path temp) {
        var folder = new Folder(temp).with("README.md", "# One");
        try (Tab tab = Tab.open();
                var preview = new Preview(folder.project(), 0, text -> {})) {
            Page page = tab.page();
            String url = preview.start();
            page.navigate(url);
            folder.with("README.md", "# Two\n\n[a](gone.md)");
            page.waitForSelector("#cuebook-findings:has-text('README.md:3')");
            folder.with("README.md", "# Three");
            page.waitForSelector("h1:has-text('Three')");
            assertThat(page.locator("#cuebook-findings").isVisible()).isFalse();
            assertThat(Cli.run("serve", temp, "--port", URI.create(url).getPort())
                            .err())
                    .contains("in use");
        }
    }
}
