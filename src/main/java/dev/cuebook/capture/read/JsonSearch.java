package dev.cuebook.capture.read;

import dev.cuebook.capture.EventRecognizer;
import dev.cuebook.capture.PostedBody;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.Recognition;
import dev.cuebook.capture.Sign;
import dev.cuebook.capture.channel.Channel;
import dev.cuebook.capture.channel.Form;
import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells a channel what a value is that stands in it: an event, a wrapper of events, or neither. An event is never searched. What
 * another object or array holds goes to {@link ContainerSearch}, and what a string holds to {@link TextSearch}. Both come back
 * with the values that they find.
 */
record JsonSearch(FileContext file) {
    /** Searches the value at a window's position, and moves past it. */
    Found search(ByteWindow window, JsonValue value, Place place) {
        Location location = window.location();
        if (value.isString()) {
            return searchString(window, value, place);
        }
        EventRecognizer recognizer = file.recognizer();
        Recognition recognition = recognizer.recognize(value);
        boolean amongEvents = place.channel().contents().has(Form.EVENT);
        if (recognition == Recognition.EVENT
                || (recognition == Recognition.ONE_KEY && (place.alone() || amongEvents))
                || (amongEvents && value.isObject() && recognizer.takesAnyObject())) {
            window.skip(value);
            place.channel().addEvent(location, value, place.tag(), place.quoting());
            return Found.EVENT;
        }
        file.budget().search(value.length(), location);
        file.lostForms().noteJson(location, value, recognition);
        // The search may move the bytes, so they are copied first.
        RawRecord record = value.isTooLarge() ? null : RawRecord.of(location, value);
        boolean isArray = value.isArray();
        Sign sign = recognizer.signIn(value);
        if (sign == Sign.NONE && place.alone()) {
            // A message may have the key further down: {"payload":{"session":"a"}}.
            sign = recognizer.signIn(value.written()).showsKey() ? Sign.WEAK : sign;
        }
        Found within = new ContainerSearch(this, window, value, place).run();
        if (within == Found.BATCH) {
            place.channel().addBatch(location, isArray || place.quoting() > 0, place.tag(), place.quoting());
        } else if (within.hasEvents()) {
            return place.addWrapperIfAny(location, within);
        } else if (recognition == Recognition.DAMAGED) {
            place.channel().addEvent(location, value, place.tag(), place.quoting());
            return Found.EVENT;
        } else if (record == null) {
            place.channel().addWithoutText(location, Form.TOO_LARGE);
        } else {
            place.add(record, value.length() == 0 ? Form.EMPTY : value.isBroken() ? Form.BROKEN_JSON : Form.JSON, sign);
        }
        return within;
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
            if (plain.indexOf('"') >= 0
                    && file.recognizer().areTelling(file.recognizer().keysIn(plain))) {
                throw Limit.EVENT_SIZE.exceededAt(location);
            }
        });
        place.channel().addWithoutText(location, Form.TOO_LARGE);
        file.lostForms().noteTooLarge(location);
    }

    /**
     * Searches what a string or a cell holds. A request's body is one record or a batch, however many lines it has.
     *
     * @param time when it was sent, if it is the body of a recorded request
     */
    Found searchContent(Location location, String content, Place place, @Nullable Long time) {
        Channel channel = place.channel();
        if (!channel.holdsBodies()) {
            return new TextSearch(file).searchString(location, content, place);
        }
        String decoded = Escapes.withoutBase64(content);
        RawRecord body = RawRecord.ofBytesIn(location, decoded).withTime(time);
        JsonValue json = JsonValue.of(body.bytes());
        // A body that is an event in quotes is a broken event.
        RawRecord unquoted = json.isString() ? RawRecord.ofBytesIn(location, json.content()) : body;
        List<RawRecord> records = new PostedBody(unquoted, file.recognizer()).recordsIfAnyIsEvent();
        if (!records.isEmpty()) {
            (json.isString() ? List.of(body) : records).forEach(channel::addPosted);
            return Found.EVENT;
        }
        // A form, or a request to a logging service, may quote events: line=eyJ0eXBl…
        Found quoted = new TextSearch(file).searchString(location, content, place.member(channel.member("text")));
        if (!quoted.hasEvents()) {
            Form form = json.isContainer() && json.isBroken() ? Form.BROKEN_JSON : Form.JSON;
            place.add(body, form, file.recognizer().signIn(json));
        } else if (json.isContainer() && json.end() >= decoded.stripTrailing().length() && body.isDamaged()) {
            file.channels().addBreak(location, "this body is not valid JSON");
        }
        return place.addWrapperIfAny(location, quoted);
    }
}
