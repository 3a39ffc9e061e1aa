package dev.cuebook.server.preview;

import dev.cuebook.build.LiveSite;
import dev.cuebook.build.LiveSite.Version;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.ExceptionText;
import dev.cuebook.http.HttpServer;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.project.Progress;
import dev.cuebook.project.Project;
import dev.cuebook.report.Format;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** Serves a project's site, and has browsers show each change. */
public final class Preview implements AutoCloseable {
    /** The terminal waits this long for the findings, so that the browser has the cores first. */
    private static final int LOG_DELAY_MILLIS = 300;

    private final AtomicReference<CompletableFuture<Version>> next = new AtomicReference<>(new CompletableFuture<>());
    private final Consumer<String> log;
    private final ExceptionText exceptionText;
    private final String base;
    private final LiveSite site;
    private final HttpServer server;
    private final FileWatcher watcher;
    private String logged = "";

    /**
     * Accepts requests once it returns.
     *
     * @param base the path under which the site is served
     * @param log is given the findings whenever they change, and whatever keeps a page from being made
     */
    public Preview(
            Project project,
            String host,
            int port,
            String base,
            Progress progress,
            ExceptionText exceptionText,
            Consumer<String> log) {
        this.exceptionText = exceptionText;
        this.log = log;
        String path = SitePaths.normal(base);
        this.base = path.isEmpty() ? "/" : "/" + path + "/";
        site = new LiveSite(project, progress, this::announce);
        try {
            server = new HttpServer(
                    host,
                    port,
                    new PreviewHandler(site, this.base, next::get, failure -> log(exceptionText.of(failure) + "\n")));
        } catch (CannotRunException cannotRun) {
            site.close();
            throw cannotRun;
        }
        watcher = new FileWatcher(site);
        logFindings();
    }

    /** Ends in a slash. */
    public String url() {
        return server.url() + SitePaths.encode(base.substring(1));
    }

    public void join() throws InterruptedException {
        server.join();
    }

    private void announce(Version version) {
        next.getAndSet(new CompletableFuture<>()).complete(version);
        CompletableFuture.delayedExecutor(LOG_DELAY_MILLIS, TimeUnit.MILLISECONDS)
                .execute(this::logFindings);
    }

    private synchronized void logFindings() {
        Version version = site.latest();
        try {
            log(version.failure()
                    .map(failure -> exceptionText.of(failure) + "\n")
                    .orElseGet(() -> Format.TEXT.render(version.report(), false)));
        } catch (RuntimeException | StackOverflowError failure) {
            log(exceptionText.of(failure) + "\n");
        }
    }

    private synchronized void log(String text) {
        if (!text.equals(logged)) {
            logged = text;
            log.accept(text);
        }
    }

    @Override
    public void close() {
        watcher.close();
        server.close();
        site.close();
    }
}
