package dev.cuebook.server.collector;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.LiveChecker;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import dev.cuebook.http.EventEndpoint;
import dev.cuebook.http.HttpServer;
import dev.cuebook.report.Report;
import dev.cuebook.spec.Spec;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.eclipse.jetty.server.Handler;
import org.jspecify.annotations.Nullable;

/** Stands in for a monitoring endpoint, and judges what it is sent. */
public final class Collector implements AutoCloseable {
    /** Where to listen, where to keep the events if anywhere, and how to judge them. */
    public record Options(String host, int port, @Nullable Path save, CaptureMode mode, boolean strict) {}

    private final Spec spec;
    private final Consumer<Throwable> failures;
    private final LiveChecker liveChecker;
    private final EventLogFile logFile;
    private final SseBroadcaster broadcaster = new SseBroadcaster();
    private final HttpServer server;
    private final AtomicLong turnedAway = new AtomicLong();

    /**
     * Accepts events once it returns.
     *
     * @param failures is told why the first event was turned away
     */
    public Collector(Spec spec, Options options, Consumer<Throwable> failures) {
        this(spec, options, failures, sinceNow());
    }

    Collector(Spec spec, Options options, Consumer<Throwable> failures, LongSupplier clock) {
        this.spec = spec;
        this.failures = failures;
        this.liveChecker = new LiveChecker(spec.checker(), options.mode(), clock, Limit.COLLECTED.max());
        this.logFile = new EventLogFile(options.save(), spec.protocol(), liveChecker::acceptEarlier);
        try {
            this.server = new HttpServer(
                    options.host(),
                    options.port(),
                    new Handler.Sequence(
                            new EventEndpoint(this::receive),
                            new CollectorPages(this, spec.name(), options, broadcaster)));
        } catch (CannotRunException cannotRun) {
            logFile.close();
            throw cannotRun;
        }
    }

    private static LongSupplier sinceNow() {
        long start = System.nanoTime();
        return () -> 1 + (System.nanoTime() - start) / 1_000_000;
    }

    /** The address of the live page. */
    public String url() {
        return server.url();
    }

    public String endpoint() {
        return url() + EventEndpoint.PATH;
    }

    private void receive(byte[] body) {
        try {
            for (RawRecord record : logFile.append(body)) {
                liveChecker.accept(record);
                broadcaster.publish(record.bytes());
            }
        } catch (RuntimeException failure) {
            if (turnedAway.getAndIncrement() == 0) {
                failures.accept(failure);
            }
            throw failure;
        }
    }

    public Report report(boolean timelines) {
        return Report.of(liveChecker.result(timelines), spec);
    }

    /** Throws if no event came, or some were turned away, since a report without errors would then prove nothing. */
    public void verifyComplete(Report report) {
        if (turnedAway.get() > 0) {
            throw new CannotRunException(
                    "the report is incomplete: what could not be saved was turned away (" + turnedAway + " in all)");
        }
        if (report.counts().getOrDefault("events", 0L) == 0) {
            throw new CannotRunException("no events arrived at " + endpoint());
        }
    }

    /** Forgets the sessions. The saved file keeps them. */
    void reset() {
        liveChecker.reset();
    }

    @Override
    public void close() {
        broadcaster.close();
        server.close();
        logFile.close();
    }
}
