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
import java.util.concurrent.FutureTask;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Analyzes records on every core, and hands them on one at a time, in the order in which they were read. A pool does both,
 * a batch at a time. When it falls behind, the reading thread analyzes too, since waiting would leave a core idle.
 */
public final class ParallelAnalyzer implements Consumer<RawRecord>, AutoCloseable {
    /** One core is the reading thread's. */
    private static final int THREADS =
            Math.max(1, Math.min(8, Runtime.getRuntime().availableProcessors() - 1));

    /** With more batches under way, the pool is behind. With twice as many, reading waits. */
    private static final int BATCHES_UNDER_WAY = 6 + 2 * THREADS;

    private static final int BATCH_BYTES = 1 << 17;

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
            submit(filling);
            filling = new ArrayList<>();
            bytes = 0;
        }
    }

    private void submit(List<RawRecord> records) {
        var analysis = new FutureTask<>(() -> analyze(records));
        Future<?> previous = running.peekLast();
        running.add(threads.submit(() -> {
            // This does nothing if the reading thread has begun it.
            analysis.run();
            if (previous != null) {
                await(previous);
            }
            handOn(records, await(analysis));
        }));
        while (!running.isEmpty() && (running.element().isDone() || running.size() > 2 * BATCHES_UNDER_WAY)) {
            await(running.remove());
        }
        if (running.size() > BATCHES_UNDER_WAY) {
            analysis.run();
        }
    }

    /** Hands on all that is left. */
    public void finish() {
        running.forEach(ParallelAnalyzer::await);
        handOn(filling, analyze(filling));
    }

    private void handOn(List<RawRecord> records, List<AnalyzedRecord> analyzed) {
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

    private static <T> T await(Future<T> task) {
        try {
            return task.get();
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
