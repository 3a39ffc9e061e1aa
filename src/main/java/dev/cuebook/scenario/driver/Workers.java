package dev.cuebook.scenario.driver;

import dev.cuebook.finding.CannotRunException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs one piece of work for each driver, each on a thread of its own. */
public final class Workers {
    private Workers() {}

    /** Gives each worker its number, from 1, and waits for them all. The first that throws ends the others. */
    public static void run(int workers, IntConsumer work) {
        ExecutorService threads = Executors.newFixedThreadPool(workers);
        CompletionService<Object> ends = new ExecutorCompletionService<>(threads);
        IntStream.rangeClosed(1, workers).forEach(number -> ends.submit(Executors.callable(() -> work.accept(number))));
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
