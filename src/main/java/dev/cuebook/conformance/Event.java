package dev.cuebook.conformance;

import dev.cuebook.source.Location;
import java.util.List;

/**
 * What is kept of an event until its session is judged.
 *
 * @param content a hash of its JSON, which tells a second delivery from a second event
 * @param memos what each check wanted to remember of it
 */
record Event(Location location, String type, long time, int content, boolean ends, List<Memo> memos) {

    /** Whether the check's subject and its other selectors pick the event, its numbers, and its faults. */
    record Memo(boolean subject, boolean anchor, boolean other, List<Double> numbers, List<Fault> faults) {
        static final Memo NONE = new Memo(false, false, false, List.of(), List.of());
        static final Memo SUBJECT = new Memo(true, false, false, List.of(), List.of());

        static Memo of(boolean subject, boolean anchor, boolean other, List<Double> numbers, List<Fault> faults) {
            if (anchor || other || !numbers.isEmpty() || !faults.isEmpty()) {
                return new Memo(subject, anchor, other, numbers, faults);
            }
            return subject ? SUBJECT : NONE;
        }
    }
}
