package dev.cuebook.conformance.check;

import dev.cuebook.finding.Location;
import dev.cuebook.protocol.EventType;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * What is kept of an event until its session is judged.
 *
 * @param contentHash tells a second delivery from a second event
 * @param values those of the fields that checks asked to have kept
 */
public record EventSummary(
        Location location,
        SelectorMatches matches,
        Instant time,
        long contentHash,
        List<FieldValue> values,
        List<PendingFailure> failures) {

    public EventType type() {
        return matches.type();
    }

    /** What messages call it. */
    public String label() {
        return type().label();
    }

    public boolean is(Selector selector) {
        return matches.includes(selector);
    }

    public boolean endsSession() {
        return matches.endsSession();
    }

    Duration since(EventSummary earlier) {
        return Duration.ofSeconds(
                time.getEpochSecond() - earlier.time.getEpochSecond(), time.getNano() - earlier.time.getNano());
    }

    /** By time, then by type. Among tied events an end comes last; checks must not rely on the order of the others. */
    public static int compareByTimeAndType(EventSummary a, EventSummary b) {
        int order = a.time.compareTo(b.time);
        order = order != 0 ? order : Integer.compare(a.matches.rank(), b.matches.rank());
        order = order != 0 ? order : Boolean.compare(a.endsSession(), b.endsSession());

        return order != 0 ? order : a.location.compareTo(b.location);
    }
}
