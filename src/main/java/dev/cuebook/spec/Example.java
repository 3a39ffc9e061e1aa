package dev.cuebook.spec;

import dev.cuebook.finding.Location;
import org.jspecify.annotations.Nullable;

/**
 * An event or trace shown on a page.
 *
 * @param location the line of its opening fence
 * @param invalid whether it is there to break the requirement that it stands under
 */
public record Example(
        Location location,
        String text,
        Form form,
        boolean invalid,
        @Nullable String requirement) {
    /** What its text holds, and so how much of a session can be expected of it. */
    public enum Form {
        /** A single event. The rest of its session is not expected. */
        EVENT,
        /** One event a line. */
        TRACE,
        /** The same, and nothing more was sent, so that a missing end counts. */
        COMPLETE_TRACE
    }

    public boolean trace() {
        return form != Form.EVENT;
    }
}
