package dev.cuebook.conformance.analysis;

import dev.cuebook.finding.Location;
import java.util.List;

/**
 * What is kept of an event until its session is judged.
 *
 * @param content a hash of its JSON, which tells a second delivery from a second event
 * @param numbers of the fields that checks follow; negative where unknown
 * @param heard when a collector received it, in milliseconds of its own clock; 0 in a file
 */
@SuppressWarnings("ArrayRecordComponent")
public // boxing would cost more than the rest of the event
record EventSummary(
        Location location,
        SelectorMatches marks,
        long time,
        long content,
        double[] numbers,
        List<PendingFailure> charges,
        long heard) {
    /** The order within a session, which owes nothing to the order in the file. */
    public static int compare(EventSummary a, EventSummary b) {
        if (a.time != b.time) {
            return Long.compare(a.time, b.time);
        }
        int order = Integer.compare(a.marks.rank(), b.marks.rank());
        order = order != 0 ? order : Boolean.compare(a.marks.ends(), b.marks.ends());
        order = order != 0 ? order : Long.compare(a.content, b.content);
        return order != 0 ? order : a.location.compareTo(b.location);
    }

    public String type() {
        return marks.type();
    }

    public boolean repeats(EventSummary other) {
        return time == other.time && content == other.content;
    }
}
