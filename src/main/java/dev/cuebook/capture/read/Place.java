package dev.cuebook.capture.read;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.Sign;
import dev.cuebook.capture.channel.Channel;
import dev.cuebook.capture.channel.Form;
import dev.cuebook.capture.log.LogPrefix;
import dev.cuebook.finding.Location;
import org.jspecify.annotations.Nullable;

/**
 * Where a value stands.
 *
 * @param alone whether it is neither a member of an object, nor an item of an array that is one
 * @param tag that of its log line; null if no words stand beside it
 * @param quoting how many times it was stringified since its channel began, which its neighbours should have been too
 * @param stringDepth how many strings are around it, in its channel and the outer ones
 * @param depth how many objects and arrays are around it
 */
record Place(Channel channel, boolean alone, @Nullable String tag, int quoting, int stringDepth, int depth) {
    Place(Channel channel) {
        this(channel, true, null, 0, 0, 0);
    }

    Place member(Channel inner) {
        return new Place(inner, false, null, 0, stringDepth, depth + 1);
    }

    Place item(Channel inner) {
        return new Place(inner, alone, null, 0, stringDepth, depth + 1);
    }

    Place inString() {
        return new Place(channel, true, tag, quoting + 1, stringDepth + 1, depth);
    }

    /** @param prefix the words before the value */
    Place inText(String prefix) {
        return new Place(
                channel, true, (tag == null ? "" : tag) + LogPrefix.tagOf(prefix), quoting, stringDepth, depth);
    }

    /** Adds what is no event to the channel. */
    void add(RawRecord record, Form form, Sign sign) {
        channel.add(record, form, sign, tag == null ? "" : tag);
    }

    /** Tells the channel that a value or a line is a wrapper, if events were found within it. */
    Found addWrapperIfAny(Location location, Found within) {
        if (within.hasEvents()) {
            channel.addWithoutText(location, Form.WRAPPER);
        }
        return within.hasEvents() ? Found.WRAPPED_EVENT : within;
    }
}
