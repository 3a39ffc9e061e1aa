package dev.cuebook.capture.read;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.Sign;
import dev.cuebook.capture.channel.Channel;
import dev.cuebook.capture.channel.Entry;
import dev.cuebook.capture.log.LogPrefix;
import org.jspecify.annotations.Nullable;

/**
 * Where a value stands.
 *
 * @param alone whether it is neither a member of an object, nor an item of an array that is one
 * @param tag that of its log line; null if no words stand beside it
 * @param quoting how many strings are around it, within its channel
 * @param strings how many strings are around it in all
 * @param depth how many objects and arrays are around it
 */
record Place(Channel channel, boolean alone, @Nullable String tag, int quoting, int strings, int depth) {
    Place(Channel channel) {
        this(channel, true, null, 0, 0, 0);
    }

    Place member(Channel inner) {
        return new Place(inner, false, null, 0, strings, depth + 1);
    }

    Place item(Channel inner) {
        return new Place(inner, alone, null, 0, strings, depth + 1);
    }

    Place inString() {
        return new Place(channel, true, tag, quoting + 1, strings + 1, depth);
    }

    /** @param prefix the words before the value */
    Place inText(String prefix) {
        return new Place(channel, true, (tag == null ? "" : tag) + LogPrefix.tagOf(prefix), quoting, strings, depth);
    }

    /** Adds what is no event to the channel. */
    void add(RawRecord record, Entry.Form form, Sign sign) {
        channel.add(new Entry(record, form, sign, tag == null ? "" : tag));
    }
}
