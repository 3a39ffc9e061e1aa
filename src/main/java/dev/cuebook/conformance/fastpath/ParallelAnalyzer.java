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

/** Analyzes records on every core, and hands them on in the order in which they were read, on the reading thread. */
public final class ParallelAnalyzer implements Consumer<RawRecord>, AutoCloseable {
    private static final int THREADS = Math.min(8, Runtime.getRuntime().availableProcessors());
    private static final int BATCH_BYTES = 1 << 18;

    /** What a record costs beside its text, so that a batch of tiny ones stays small too. */
    private static final int OVERHEAD = 100;

    private record Batch(List<RawRecord> records, Future<List<AnalyzedRecord>> analyzed) {}

    private final EventAnalyzer analyzer;
    private final Queue<EventTemplateCache> idle = new ConcurrentLinkedQueue<>();
    private final BiConsumer<RawRecord, AnalyzedRecord> next;
    private final Deque<Batch> running = new ArrayDeque<>();
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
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
            running.add(new Batch(full, threads.submit(() -> analyze(full))));
            filling = new ArrayList<>();
            bytes = 0;
            drainTo(3 * THREADS);
        }
    }

    /** Hands on all that is left. */
    public void finish() {
        drainTo(0);
        handOn(filling, analyze(filling));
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
        try {
            while (running.size() > left) {
                Batch batch = running.remove();
                handOn(batch.records(), batch.analyzed().get());
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof CannotRunException cannotRun
                    ? cannotRun
                    : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CannotRunException("interrupted while reading events", e);
        }
    }

    private void handOn(List<RawRecord> records, List<AnalyzedRecord> analyzed) {
        for (int i = 0; i < records.size(); i++) {
            next.accept(records.get(i), analyzed.get(i));
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
