package dev.cuebook.capture.read;

import dev.cuebook.capture.EventRecognizer;
import dev.cuebook.capture.PostedBody;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.Recognition;
import dev.cuebook.capture.Sign;
import dev.cuebook.capture.channel.Channel;
import dev.cuebook.capture.channel.Entry;
import dev.cuebook.capture.channel.Entry.Form;
import dev.cuebook.capture.channel.FileChannels;
import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.capture.unpack.ReadingBudget;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.function.IntSupplier;

/**
 * Tells a channel what a value is that stands in it: an event, a wrapper of events, or neither. An event is never searched. What
 * another object or array holds goes to {@link ContainerSearch}, and what a string holds to {@link TextSearch}. Both come back
 * with the values that they find.
 */
final class JsonSearch {
    private final FileChannels channels;
    private final EventRecognizer recognizer;
    private final ReadingBudget budget;
    private final LostForms lostForms;
    private final TextSearch text;
    private final ContainerSearch containers;

    JsonSearch(FileChannels channels, ReadingBudget budget, LostForms lostForms) {
        this.channels = channels;
        this.recognizer = channels.recognizer();
        this.budget = budget;
        this.lostForms = lostForms;
        this.text = new TextSearch(this, channels, budget, lostForms);
        this.containers = new ContainerSearch(this, channels, budget, lostForms);
    }

    TextSearch text() {
        return text;
    }

    /** Searches the value at a window's position, and moves past it. */
    Found search(ByteWindow window, JsonValue value, Place place) {
        Location location = window.location();
        if (value.isString() && !place.channel().forbidsWrappers()) {
            return searchString(window, value, place);
        }
        Recognition recognition = recognizer.recognize(value);
        if (isEvent(value, recognition, place)) {
            window.skip(value);
            return addEvent(location, value, place);
        }
        budget.search(value.length(), location);
        if (recognition == Recognition.FLATTENED) {
            lostForms.noteFlattened(location);
        }
        if (value.length() > Limit.EVENT_SIZE.max()) {
            return searchLarge(window, value, recognition, place);
        }
        Found within = containers.search(window.view(value), value, place);
        window.skip(value);
        if (within == Found.NOTHING && recognition == Recognition.DAMAGED) {
            return addEvent(location, value, place);
        }
        if (within == Found.NOTHING) {
            addOther(location, value, place);
        }
        return addWrapper(location, within, place);
    }

    private boolean isEvent(JsonValue value, Recognition recognition, Place place) {
        boolean amongEvents = place.channel().hasEvents();
        return recognition == Recognition.EVENT
                || (recognition == Recognition.ONE_KEY && (place.alone() || amongEvents))
                || (amongEvents && value.isObject() && recognizer.takesAnyObject());
    }

    private Found addEvent(Location location, JsonValue value, Place place) {
        place.channel().addEvent(location, value, place.tag() != null, place.tagOrEmpty(), place.quoting());
        return Found.EVENT;
    }

    private void addOther(Location location, JsonValue value, Place place) {
        Form form = value.isBroken() ? Form.BROKEN_JSON : Form.JSON;
        if (value.isBroken()) {
            lostForms.noteText(location, value.written());
        }
        place.add(RawRecord.of(location, value), form, recognizer.signIn(value));
    }

    private static Found addWrapper(Location location, Found within, Place place) {
        if (within == Found.BATCH) {
            place.channel().addBatch(location, place.tag() != null);
        } else if (within == Found.WRAPPED_EVENT) {
            place.channel().add(Entry.at(location, Form.WRAPPER));
        }
        return within;
    }

    /** Searches an object or an array that need not fit the window, of which {@code beginning} is the first part. */
    Found searchLarge(ByteWindow window, JsonValue beginning, Recognition recognition, Place place) {
        Location location = window.location();
        boolean isLarge = beginning.length() > Limit.EVENT_SIZE.max();
        RawRecord small = isLarge ? null : RawRecord.of(location, beginning);
        Found within = containers.search(window, beginning, place);
        if (within == Found.NOTHING && recognition == Recognition.DAMAGED) {
            throw Limit.EVENT_SIZE.exceededAt(location);
        }
        if (within == Found.NOTHING && small != null) {
            place.add(small, Form.JSON, Sign.NONE);
        } else if (within == Found.NOTHING) {
            place.channel().add(Entry.at(location, Form.TOO_LARGE));
        }
        return addWrapper(location, within, place);
    }

    private Found searchString(ByteWindow window, JsonValue string, Place place) {
        Location location = window.location();
        String content = string.content();
        if (window.isOutOfReach(string.end()) || content.length() > Limit.EVENT_SIZE.max()) {
            window.skipByte();
            skipLargeText(window, window::endOfString, place);
            window.skipByte();
            return Found.NOTHING;
        }
        window.skip(string);
        return searchContent(location, content, place);
    }

    /** Moves past a string or a line that is larger than an event may be. It is refused if it seems to hold one. */
    void skipLargeText(ByteWindow window, IntSupplier endOfText, Place place) {
        Location location = window.location();
        for (boolean goesOn = true; goesOn && window.more(); ) {
            int end = endOfText.getAsInt();
            String part = Escapes.withoutBase64(window.textUpTo(end));
            if (part.indexOf('"') >= 0 && recognizer.areTelling(recognizer.keysIn(part))) {
                throw Limit.EVENT_SIZE.exceededAt(location);
            }
            goesOn = window.isOutOfReach(end);
            window.advanceTo(end);
        }
        place.channel().add(Entry.at(location, Form.TOO_LARGE));
        lostForms.noteTooLarge(location);
    }

    /** Searches what a string or a cell holds. */
    Found searchContent(Location location, String content, Place place) {
        return place.channel().holdsBodies()
                ? searchBody(location, content, place)
                : text.searchString(location, content, place);
    }

    /** A body is one record or a batch, however many lines it has. */
    private Found searchBody(Location location, String content, Place place) {
        Channel bodies = place.channel();
        RawRecord body = RawRecord.ofBytesIn(location, content);
        var posted = new PostedBody(body, recognizer);
        JsonValue json = JsonValue.of(body.bytes());
        boolean isStringified =
                json.isString() && new PostedBody(RawRecord.ofBytesIn(location, json.content()), recognizer).hasEvent();
        if (posted.hasEvent() || isStringified) {
            posted.records().forEach(record -> bodies.addPosted(record.withTime(place.timeOfRequest())));
            return Found.EVENT;
        }
        // A form or a logging service's request may quote events.
        if (!text.searchString(location, content, place.member(bodies.quotedInBodies(), null))
                .hasEvents()) {
            place.add(body, Form.JSON, recognizer.signIn(json));
            return Found.NOTHING;
        }
        boolean isOneValue = json.end() >= content.stripTrailing().length() && (json.isObject() || json.isArray());
        if (isOneValue && body.isDamaged()) {
            channels.addBreak(location, "this body is not valid JSON");
        }
        return addWrapper(location, Found.WRAPPED_EVENT, place);
    }
}
