package dev.cuebook.capture.channel;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.Sign;
import dev.cuebook.finding.Location;

/**
 * What stands in a channel and was not recognized as an event. The channel decides whether it is judged as one.
 *
 * @param tag that of the log line on which it stands; empty if nothing stands before it
 */
public record Entry(RawRecord record, Form form, Sign sign, String tag) {
    public enum Form {
        JSON,
        BROKEN_JSON,
        TEXT,
        /** An empty string or cell. In a log it is a blank line. */
        EMPTY,
        /** Text or JSON around events. Those were judged already. */
        WRAPPER,
        /** Larger than an event may be, and so not kept. */
        TOO_LARGE
    }

    /** An entry whose text is not kept: a wrapper, or one that is too large. */
    public static Entry at(Location location, Form form) {
        var record = RawRecord.missing(location, "this is not an event as its neighbours are, but has one inside it");
        return new Entry(record, form, Sign.NONE, "");
    }
}
