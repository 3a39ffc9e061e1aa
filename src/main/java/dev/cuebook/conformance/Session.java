package dev.cuebook.conformance;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.function.BiConsumer;

/**
 * A session in order of time, as one check sees it.
 *
 * @param events all of its events
 * @param life those up to its end; what comes later is one fault, and is not judged again
 * @param damaged whether one of its records was too broken to be placed
 * @param strays the times of the capture's events that have no usable session
 */
record Session(
        List<Event> events,
        List<Event> life,
        boolean damaged,
        NavigableSet<Long> strays,
        Mode mode,
        long captureEnd,
        int check,
        BiConsumer<Event, Fault> faults) {

    Event.Memo memo(Event event) {
        return event.memos().get(check);
    }

    List<Event> subjects() {
        return life.stream().filter(event -> memo(event).subject()).toList();
    }

    List<Event> anchors() {
        return life.stream().filter(event -> memo(event).anchor()).toList();
    }

    Event last() {
        return life.get(life.size() - 1);
    }

    /** Whether an event that seems to be missing from a span could be one that was reported as malformed. */
    boolean mayHide(long from, long to) {
        Long stray = strays.ceiling(from);
        return damaged || (stray != null && stray <= to);
    }

    /** Faults the last of the events, and shows them all. */
    void fault(String message, Event... shown) {
        faults.accept(
                shown[shown.length - 1],
                new Fault(
                        message,
                        null,
                        Arrays.stream(shown).distinct().map(this::line).toList(),
                        Fault.Weight.BREACH));
    }

    String line(Event event) {
        boolean oneFile = events.stream()
                .allMatch(
                        other -> other.location().file().equals(event.location().file()));
        return String.format(
                Locale.ROOT,
                "%s  %-9s  +%s",
                oneFile ? "line " + event.location().line() : event.location(),
                event.type(),
                seconds(event.time() - events.get(0).time()));
    }

    static String seconds(long millis) {
        return String.format(Locale.ROOT, "%.1f s", millis / 1000.0);
    }
}
