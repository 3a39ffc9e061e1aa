package dev.cuebook.capture.channel;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.Sign;

/**
 * What stands in a channel and was not recognized as an event. The channel decides whether it is judged as one.
 *
 * @param tag that of the log line on which it stands; empty if nothing stands before it
 * @param count how many entries it stands for: itself, and those like it for which there was no room
 */
record Entry(RawRecord record, Form form, Sign sign, String tag, long count) {
    Entry plus(Entry later) {
        return new Entry(record, form, sign, tag, count + later.count);
    }
}
