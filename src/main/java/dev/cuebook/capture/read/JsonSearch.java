package dev.cuebook.capture.read;

import dev.cuebook.capture.EventRecognizer;
import dev.cuebook.capture.PostedBody;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.Recognition;
import dev.cuebook.capture.Sign;
import dev.cuebook.capture.channel.Channel;
import dev.cuebook.capture.channel.Entry;
import dev.cuebook.capture.channel.Entry.Form;
import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import org.jspecify.annotations.Nullable;

/**
 * Tells a channel what a value is that stands in it: an event, a wrapper of events, or neither. An event is never searched. What
 * another object or array holds goes to {@link ContainerSearch}, and what a string holds to {@link TextSearch}. Both come back
 * with the values that they find.
 */
final class JsonSearch {
    private final Reading reading;
    private final EventRecognizer recognizer;
    private final TextSearch text;

    JsonSearch(Reading reading) {
        this.reading = reading;
        this.recognizer = reading.recognizer();
        this.text = new TextSearch(this, reading);
    }

    TextSearch text() {
        return text;
    }

    /** Searches the value at a window's position, and moves past it. */
    Found search(ByteWindow window, JsonValue value, Place place) {
        Location location = window.location();
        if (value.isString()) {
            return searchString(window, value, place);
        }
        Recognition recognition = recognizer.recognize(value);
        boolean amongEvents = place.channel().hasEvents();
        if (recognition == Recognition.EVENT
                || (recognition == Recognition.ONE_KEY && (place.alone() || amongEvents))
                || (amongEvents && value.isObject() && recognizer.takesAnyObject())) {
            window.skip(value);
            return addEvent(location, value, place);
        }
        reading.budget().search(value.length(), location);
        reading.lostForms().noteJson(location, value, recognition);
        // The search may move the bytes, so they are copied first.
        RawRecord record = value.isTooLarge() ? null : RawRecord.of(location, value);
        boolean isArray = value.isArray();
        Sign sign = recognizer.signIn(value);
        // A message may have the key further down: {"data":{"session":"a"}}.
        sign = sign == Sign.NONE
                        && place.alone()
                        && recognizer.signIn(value.written()).showsKey()
                ? Sign.WEAK
                : sign;
        Found within = new ContainerSearch(this, reading, window, value, place).run();
        if (within == Found.BATCH) {
            place.channel().addBatch(location, isArray || place.quoting() > 0, place.tag(), place.quoting());
            return within;
        } else if (within.hasEvents()) {
            return addWrapperIfAny(location, within, place);
        }
        if (recognition == Recognition.DAMAGED) {
            return addEvent(location, value, place);
        }
        if (record == null) {
            place.channel().add(Entry.at(location, Form.TOO_LARGE));
        } else {
            place.add(record, value.length() == 0 ? Form.EMPTY : value.isBroken() ? Form.BROKEN_JSON : Form.JSON, sign);
        }
        return Found.NOTHING;
    }

    private static Found addEvent(Location location, JsonValue value, Place place) {
        place.channel().addEvent(location, value, place.tag(), place.quoting());
        return Found.EVENT;
    }

    /** Tells the channel that a value or a line is a wrapper, if events were found within it. */
    static Found addWrapperIfAny(Location location, Found within, Place place) {
        if (within.hasEvents()) {
            place.channel().add(Entry.at(location, Form.WRAPPER));
        }
        return within.hasEvents() ? Found.WRAPPED_EVENT : within;
    }

    private Found searchString(ByteWindow window, JsonValue string, Place place) {
        Location location = window.location();
        String content = string.content();
        if (window.isOutOfReach(string.end()) || content.length() > Limit.EVENT_SIZE.max()) {
            skipLargeText(window, true, place);
            return Found.NOTHING;
        }
        window.skip(string);
        return searchContent(location, content, place, null);
    }

    /** Moves past a string or a line that is larger than an event may be. It is refused if it seems to hold one. */
    void skipLargeText(ByteWindow window, boolean isString, Place place) {
        Location location = window.location();
        window.skipText(isString, part -> {
            String plain = Escapes.withoutBase64(part);
            if (plain.indexOf('"') >= 0 && recognizer.areTelling(recognizer.keysIn(plain))) {
                throw Limit.EVENT_SIZE.exceededAt(location);
            }
        });
        place.channel().add(Entry.at(location, Form.TOO_LARGE));
        reading.lostForms().noteTooLarge(location);
    }

    /**
     * Searches what a string or a cell holds. A request's body is one record or a batch, however many lines it has.
     *
     * @param time when it was sent, if it is the body of a recorded request
     */
    Found searchContent(Location location, String content, Place place, @Nullable Long time) {
        Channel channel = place.channel();
        if (!channel.holdsBodies()) {
            return text.searchString(location, content, place);
        }
        String decoded = Escapes.withoutBase64(content);
        RawRecord body = RawRecord.ofBytesIn(location, decoded).withTime(time);
        var posted = new PostedBody(body, recognizer);
        JsonValue json = JsonValue.of(body.bytes());
        if (posted.hasEvent() || new PostedBody(RawRecord.ofBytesIn(location, json.content()), recognizer).hasEvent()) {
            posted.records().forEach(channel::addPosted);
            return Found.EVENT;
        }
        // A form, or a request to a logging service, may quote events.
        if (!text.searchString(location, content, place.member(channel.member("text")))
                .hasEvents()) {
            place.add(
                    body,
                    json.isContainer() && json.isBroken() ? Form.BROKEN_JSON : Form.JSON,
                    recognizer.signIn(json));
            return Found.NOTHING;
        }
        if (json.isContainer() && json.end() >= decoded.stripTrailing().length() && body.isDamaged()) {
            reading.channels().addBreak(location, "this body is not valid JSON");
        }
        return addWrapperIfAny(location, Found.WRAPPED_EVENT, place);
    }
}
