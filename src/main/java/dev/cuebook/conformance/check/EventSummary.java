package dev.cuebook.conformance.check;

import dev.cuebook.finding.Location;
import dev.cuebook.text.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What is kept of an event until its session is judged.
 *
 * @param time in milliseconds
 * @param contentHash tells a second delivery from a second event
 * @param numbers what {@link Session#numberAt} reads
 */
@SuppressWarnings("ArrayRecordComponent") // boxing would cost more than the rest of the event
public record EventSummary(
        Location location,
        SelectorMatches matches,
        long time,
        long contentHash,
        double[] numbers,
        List<PendingFailure> failures) {

    public String type() {
        return matches.type();
    }

    public boolean is(Selector selector) {
        return matches.includes(selector);
    }

    public boolean endsSession() {
        return matches.hasRole(CheckKind.Role.ENDS_SESSION);
    }

    /** The order within a session, which owes nothing to the order in the file. */
    public static int compare(EventSummary a, EventSummary b) {
        if (a.time != b.time) {
            return Long.compare(a.time, b.time);
        }
        int order = Integer.compare(a.matches.rank(), b.matches.rank());
        order = order != 0 ? order : Boolean.compare(a.endsSession(), b.endsSession());
        order = order != 0 ? order : Long.compare(a.contentHash, b.contentHash);
        return order != 0 ? order : a.location.compareTo(b.location);
    }

    public boolean isSecondDeliveryOf(EventSummary other) {
        return time == other.time && contentHash == other.contentHash;
    }

    /** How a value is kept among {@link #numbers}. One that is missing or no number is unknown, as a negative one is. */
    public static double number(@Nullable JsonNode value) {
        return value != null && value.isNumber() ? Json.number(value) : -1;
    }
}
