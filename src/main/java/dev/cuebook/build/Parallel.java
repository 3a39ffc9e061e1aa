package dev.cuebook.build;

import dev.cuebook.project.Progress;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Shares numbered jobs among all cores. */
final class Parallel {
    private Parallel() {}

    /** If several jobs fail, it is the first one's failure that is thrown, whatever the threads did. */
    static void run(int count, String activity, Progress progress, IntConsumer job) {
        var next = new AtomicInteger();
        var failures = new ConcurrentSkipListMap<Integer, RuntimeException>();
        IntStream.range(0, Math.min(count, Runtime.getRuntime().availableProcessors()))
                .parallel()
                .forEach(worker -> {
                    int number;
                    while (failures.isEmpty() && (number = next.getAndIncrement()) < count) {
                        try {
                            job.accept(number);
                        } catch (RuntimeException e) {
                            failures.put(number, e);
                        }
                        progress.at(activity, number + 1L, count);
                    }
                });
        if (!failures.isEmpty()) {
            throw failures.firstEntry().getValue();
        }
    }
}
