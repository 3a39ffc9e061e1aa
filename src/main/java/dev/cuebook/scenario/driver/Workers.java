package dev.cuebook.scenario.driver;

import dev.cuebook.finding.CannotRunException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs one piece of work for each driver, each on a thread of its own. */
public final class Workers {
    private Workers() {}

    /**
     * Gives each worker a driver, and waits for them all. The first that throws ends the others.
     *
     * @param first the driver of worker 1, which the caller has started and will close
     * @param start starts the driver of each further worker, given its number
     */
    public static <D extends AutoCloseable> void run(int workers, D first, IntFunction<D> start, Consumer<D> work) {
        ExecutorService threads = Executors.newFixedThreadPool(workers);
        CompletionService<Object> ends = new ExecutorCompletionService<>(threads);
        IntStream.rangeClosed(1, workers)
                .forEach(number -> ends.submit(() -> {
                    try (D own = number == 1 ? null : start.apply(number)) {
                        work.accept(own == null ? first : own);
                        return number;
                    }
                }));
        try {
            try {
                for (int ended = 0; ended < workers; ended++) {
                    ends.take().get();
                }
            } finally {
                threads.shutdownNow();
                threads.awaitTermination(1, TimeUnit.MINUTES);
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CannotRunException("interrupted", e);
        }
    }
}
