package dev.cuebook.conformance;

import dev.cuebook.conformance.check.EventSummary;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Sorts events of which some may have left out an optional time. */
public final class EventOrder {
    private EventOrder() {}

    /**
     * An event without a time comes right after the latest of the events that were read before it: {@code 3, a, 1, b, 4} is sorted
     * as {@code 1, 3, a, b, 4}. Events that the order leaves equal stay as they were read.
     */
    public static <T> void sort(List<T> asRead, Predicate<T> lacksTime, Comparator<T> order) {
        if (asRead.stream().noneMatch(lacksTime)) {
            asRead.sort(order);
            return;
        }
        // Each event is sorted by a timed one: itself, or the latest so far. There is none before the first time.
        List<Map.Entry<Optional<T>, T>> keyed = new ArrayList<>();
        Optional<T> latest = Optional.empty();
        for (T event : asRead) {
            boolean isTimed = !lacksTime.test(event);
            if (isTimed && (latest.isEmpty() || order.compare(event, latest.get()) >= 0)) {
                latest = Optional.of(event);
            }
            keyed.add(Map.entry(isTimed ? Optional.of(event) : latest, event));
        }
        keyed.sort(
                Map.Entry.comparingByKey(Comparator.comparing(key -> key.orElse(null), Comparator.nullsFirst(order))));
        asRead.clear();
        keyed.forEach(entry -> asRead.add(entry.getValue()));
    }

    /** Gives each sorted event that lacks its time that of the event before it; else the first that follows; else a fallback. */
    static void fillInTimes(List<EventSummary> sorted, Instant fallback) {
        Instant time = sorted.stream()
                .filter(event -> !event.lacksTime())
                .findFirst()
                .map(EventSummary::time)
                .orElse(fallback);
        for (int i = 0; i < sorted.size(); i++) {
            if (sorted.get(i).lacksTime()) {
                sorted.set(i, sorted.get(i).withTime(time));
            }
            time = sorted.get(i).time();
        }
    }
}
