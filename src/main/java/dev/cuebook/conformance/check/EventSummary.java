package dev.cuebook.conformance.check;

import dev.cuebook.finding.Location;
import dev.cuebook.protocol.EventType;
import dev.cuebook.text.JsonDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** What is kept of an event until its session is judged. */
public interface EventSummary {
    Location location();

    SelectorMatches matches();

    Instant time();

    /** Of the whole event. It tells a second delivery from a second event. */
    JsonDigest digest();

    /** Those of the fields that checks asked to have kept. */
    List<FieldValue> values();

    List<PendingFailure> failures();

    /** The {@link Projection} of it that the expressions of session checks read; a missing node if they read nothing. */
    JsonNode kept();

    EventSummary withTime(Instant other);

    /** A summary that holds all its parts in memory. */
    record Whole(
            Location location,
            SelectorMatches matches,
            Instant time,
            JsonDigest digest,
            List<FieldValue> values,
            List<PendingFailure> failures,
            JsonNode kept)
            implements EventSummary {
        @Override
        public EventSummary withTime(Instant other) {
            return new Whole(location, matches, other, digest, values, failures, kept);
        }
    }

    /** Whether it has left out an optional time. When its session is judged, it is given the time of a neighbour. */
    default boolean lacksTime() {
        return matches().lacksTime();
    }

    default EventType type() {
        return matches().type();
    }

    /** What messages call it. */
    default String label() {
        return type().label();
    }

    default boolean is(Selector selector) {
        return matches().includes(selector);
    }

    /** What was found as it was read, by the check that has a subject. */
    default List<CheckFailure> failuresAsSubjectOf(Selector subject) {
        return failures().stream()
                .filter(pending -> matches().checkOf(pending).subject().equals(subject))
                .map(PendingFailure::failure)
                .toList();
    }

    default boolean endsSession() {
        return matches().endsSession();
    }

    default Duration since(EventSummary earlier) {
        Instant from = earlier.time();
        Instant to = time();
        return Duration.ofSeconds(to.getEpochSecond() - from.getEpochSecond(), to.getNano() - from.getNano());
    }

    /** By time, then by type. Among tied events an end comes last; checks must not rely on the order of the others. */
    static int compareByTimeAndType(EventSummary a, EventSummary b) {
        int order = a.time().compareTo(b.time());
        order = order != 0
                ? order
                : Integer.compare(a.matches().rank(), b.matches().rank());
        order = order != 0 ? order : Boolean.compare(a.endsSession(), b.endsSession());

        return order != 0 ? order : a.location().compareTo(b.location());
    }
}
