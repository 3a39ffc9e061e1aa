package dev.cuebook.conformance.fastpath;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.analysis.AnalyzedRecord;
import dev.cuebook.conformance.analysis.EventAnalyzer;
import dev.cuebook.finding.CannotRunException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Analyzes records on every core, and hands them on one at a time, in the order in which they were read. The thread that
 * analyzed a batch also hands it on, since its core still has the results in its cache.
 */
public final class ParallelAnalyzer implements Consumer<RawRecord>, AutoCloseable {
    private static final int THREADS = Math.min(8, Runtime.getRuntime().availableProcessors());
    private static final int BATCH_BYTES = 1 << 18;

    /** What a record costs beside its text, so that a batch of tiny ones stays small too. */
    private static final int OVERHEAD = 100;

    private final EventAnalyzer analyzer;
    private final Queue<EventTemplateCache> idle = new ConcurrentLinkedQueue<>();
    private final BiConsumer<RawRecord, AnalyzedRecord> next;

    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    private final Deque<Future<?>> running = new ArrayDeque<>();

    private List<RawRecord> filling = new ArrayList<>();
    private int bytes;

    public ParallelAnalyzer(EventAnalyzer analyzer, BiConsumer<RawRecord, AnalyzedRecord> next) {
        this.analyzer = analyzer;
        this.next = next;
    }

    @Override
    public void accept(RawRecord record) {
        filling.add(record);
        bytes += OVERHEAD + record.bytes().length;
        if (bytes >= BATCH_BYTES) {
            List<RawRecord> full = filling;
            Future<?> previous = running.peekLast();
            running.add(threads.submit(() -> analyzeAndHandOn(full, previous)));
            filling = new ArrayList<>();
            bytes = 0;
            drainTo(3 * THREADS);
        }
    }

    /** Hands on all that is left. */
    public void finish() {
        drainTo(0);
        analyzeAndHandOn(filling, null);
    }

    private void analyzeAndHandOn(List<RawRecord> records, @Nullable Future<?> previous) {
        List<AnalyzedRecord> analyzed = analyze(records);
        if (previous != null) {
            await(previous);
        }
        for (int i = 0; i < records.size(); i++) {
            next.accept(records.get(i), analyzed.get(i));
        }
    }

    private List<AnalyzedRecord> analyze(List<RawRecord> records) {
        List<AnalyzedRecord> analyzed = new ArrayList<>(records.size());
        EventTemplateCache templates =
                Objects.requireNonNullElseGet(idle.poll(), () -> new EventTemplateCache(analyzer));
        for (RawRecord record : records) {
            analyzed.add(templates.analyze(record));
        }
        idle.add(templates);
        return analyzed;
    }

    private void drainTo(int left) {
        while (running.size() > left) {
            await(running.remove());
        }
    }

    private static void await(Future<?> batch) {
        try {
            batch.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof CannotRunException cannotRun
                    ? cannotRun
                    : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CannotRunException("interrupted while reading events", e);
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
