package dev.cuebook.testing;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A page in Chromium that cannot leave loopback.
 *
 * @param problems console errors, uncaught exceptions, failed requests and requests to other hosts so far
 */
public record Tab(Page page, List<String> problems) implements AutoCloseable {
    /**
     * The first line has the pages that Chromium loads for each window's own toolbar, which take a third of a test's time.
     * This list replaces Playwright's, so the second line repeats what matters of that one.
     */
    private static final String UNUSED_FEATURES =
            "InitialWebUI,PreloadTopChromeWebUI,SpareRendererForSitePerProcess,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIReloadButton,"
                    + "AimEnabled,HttpsUpgrades,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,Translate";

    private static Browser browser;

    public static Tab open() {
        return open(new Browser.NewContextOptions());
    }

    public static Tab open(Browser.NewContextOptions options) {
        BrowserContext context = browser().newContext(options);
        List<String> problems = new CopyOnWriteArrayList<>();
        context.onRequest(request -> {
            if (!request.url().matches("(?s)(file:|data:|blob:|http://(127\\.0\\.0\\.1|localhost):).*")) {
                problems.add("another host: " + request.url());
            }
        });
        context.onRequestFailed(request -> problems.add("failed: " + request.url() + " " + request.failure()));
        context.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                problems.add("console: " + message.text() + " at " + message.location());
            }
        });
        context.onWebError(error -> problems.add("uncaught: " + error.error()));
        return new Tab(context.newPage(), problems);
    }

    private static synchronized Browser browser() {
        if (browser == null) {
            var launch = new BrowserType.LaunchOptions()
                    .setExecutablePath(Needs.chromium())
                    .setArgs(List.of(
                            "--disable-quic",
                            "--disable-gpu",
                            "--disable-features=" + UNUSED_FEATURES,
                            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"));
            Playwright playwright = Playwright.create(
                    new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
            browser = playwright.chromium().launch(launch);
            Runtime.getRuntime().addShutdownHook(new Thread(playwright::close));
        }
        return browser;
    }

    @Override
    public void close() {
        page.context().close();
    }
}
