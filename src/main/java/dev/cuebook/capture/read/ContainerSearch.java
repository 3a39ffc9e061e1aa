package dev.cuebook.capture.read;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.Recognition;
import dev.cuebook.capture.Sign;
import dev.cuebook.capture.channel.Channel;
import dev.cuebook.capture.channel.Entry.Form;
import dev.cuebook.capture.channel.FileChannels;
import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.capture.unpack.ReadingBudget;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Goes through the members of an object or the items of an array, sound or broken, and gives each value its place. */
final class ContainerSearch {
    /** After its hits, a search engine repeats some of them under these keys. */
    private static final Set<String> REPEATS = Set.of("aggregations", "inner_hits");

    /** The first item of a row of Loki or Redis: <code>["1790000000000", "{…}"]</code>. */
    private static final Pattern ROW_TIME = Pattern.compile("\"?\\d{10,}(-\\d+)?\"?");

    private static final int LONGEST_KEY = 64;

    private final JsonSearch values;
    private final FileChannels channels;
    private final ReadingBudget budget;
    private final LostForms lostForms;

    ContainerSearch(JsonSearch values, FileChannels channels, ReadingBudget budget, LostForms lostForms) {
        this.values = values;
        this.channels = channels;
        this.budget = budget;
        this.lostForms = lostForms;
    }

    /** Searches what the value at a window's position holds, and moves past the value. */
    Found search(ByteWindow window, JsonValue container, Place place) {
        Location location = window.location();
        boolean isContainer = container.isObject() || container.isArray();
        if (!isContainer || place.channel().forbidsWrappers() || place.depth() >= Limit.SEARCH_DEPTH.max()) {
            skip(window, container);
            return Found.NOTHING;
        }
        var walk = new Walk(window, container, place);
        Found found = walk.run();
        if (found.hasEvents() && (!walk.closed || (window.isViewOf(container) && !container.closed()))) {
            channels.addBreak(location, FileChannels.BROKEN_WRAPPER);
        }
        if (found == Found.NOTHING && channels.recognizer().areTelling(walk.keysOfLargeObject)) {
            throw Limit.EVENT_SIZE.exceededAt(location);
        }
        if (found == Found.EVENT) {
            return walk.inArray && !walk.isRow ? Found.BATCH : Found.WRAPPED_EVENT;
        }
        return found;
    }

    private static void skip(ByteWindow window, JsonValue value) {
        if (value.isString() && window.isOutOfReach(value.end())) {
            window.skipByte();
            for (boolean goesOn = true; goesOn && window.more(); window.advanceTo(window.endOfString())) {
                goesOn = window.isOutOfReach(window.endOfString());
            }
            window.skipByte();
        } else if (value.length() > Limit.EVENT_SIZE.max() && (value.isObject() || value.isArray())) {
            window.skipContainer();
        } else {
            window.skip(value);
        }
    }

    private final class Walk {
        private final ByteWindow window;
        private final Place place;
        private final boolean inArray;
        private final boolean isOwnRequest;
        private final @Nullable RecordedRequest request;
        private final boolean isLarge;
        private final Set<String> keysOfLargeObject = new HashSet<>();
        private String key = "";
        private int itemsRead;
        private boolean isRow;
        private boolean closed;
        private Found found = Found.NOTHING;

        Walk(ByteWindow window, JsonValue container, Place place) {
            this.window = window;
            this.place = place;
            this.inArray = container.isArray();
            this.isLarge = container.length() > Limit.EVENT_SIZE.max();
            boolean isPartOfRequest =
                    place.request() != null && !place.channel().holdsBodies();
            this.request = isPartOfRequest
                    ? place.request()
                    : RecordedRequest.in(container, place.channel()).orElse(null);
            this.isOwnRequest = request != null && !isPartOfRequest;
        }

        Found run() {
            Location location = window.location();
            window.skipByte();
            while (!closed && window.more()) {
                int c = window.current();
                if (c == '}' || c == ']') {
                    closed = (c == ']') == inArray || !inArray;
                    addStrayBracket(c);
                } else if (c == '\n' && isComment(window.afterBlanks(window.position() + 1))) {
                    window.advanceTo(window.endOfLine(window.position() + 1));
                } else if (c == ',' || c == ':' || (c >= 0 && c <= ' ')) {
                    window.skipByte();
                } else {
                    readKeyOrValue();
                }
            }
            if (isOwnRequest
                    && request != null
                    && request.bodies() != null
                    && request.lacksBody()
                    && !found.hasEvents()) {
                lostForms.noteRequestWithoutBody(location);
                var missing = RawRecord.missing(
                        location, "this request was saved without its body; " + LostForms.SAVE_BODIES);
                place.member(request.bodies(), request).add(missing, Form.JSON, Sign.NONE);
            }
            return found;
        }

        /** Moves past a closing bracket. One that closes nothing is what is left of an item. */
        private void addStrayBracket(int bracket) {
            if (!closed) {
                RawRecord stray = RawRecord.of(window.location(), Character.toString(bracket));
                place.item(place.channel().items()).add(stray, Form.BROKEN_JSON, Sign.NONE);
            }
            window.skipByte();
        }

        private boolean isComment(int position) {
            return window.get(position) == '#' || (window.get(position) == '/' && window.get(position + 1) == '/');
        }

        private void readKeyOrValue() {
            JsonValue value = window.value();
            int next = window.afterSpace(value.end());
            if (inArray) {
                readItem(value);
            } else if (value.isObject() || value.isArray() || window.get(next) != ':') {
                readMember(value);
            } else {
                String written =
                        value.isString() ? value.content() : value.written().strip();
                key = written.substring(0, Math.min(written.length(), LONGEST_KEY));
                if (isLarge) {
                    channels.recognizer().keyNamed(key).ifPresent(keysOfLargeObject::add);
                }
                window.advanceTo(window.afterSpace(next + 1));
                if (window.more() && (window.current() == ',' || window.current() == '}')) {
                    readMember(window.value());
                }
            }
        }

        private void readItem(JsonValue item) {
            isRow |= itemsRead++ == 0
                    && place.depth() > 0
                    && item.length() < LONGEST_KEY
                    && ROW_TIME.matcher(item.written().strip()).matches();
            Channel channel = isRow
                    ? place.channel().column(String.valueOf(itemsRead))
                    : place.channel().items();
            boolean swallowsSiblings = item.isObject() && !item.closed();
            found = found.or(
                    values.search(window, swallowsSiblings ? upToNextSibling(item) : item, place.item(channel)));
        }

        /** In <code>[{"a":1,"b,{"a":2}]</code>, only the first key tells where the item after a broken one begins. */
        private JsonValue upToNextSibling(JsonValue item) {
            budget.search(item.length(), window.location());
            String text = item.written();
            int colon = text.indexOf(':');
            int sibling = colon < 0 ? -1 : text.indexOf(text.substring(0, colon), colon);
            return sibling > 0 && text.substring(0, sibling).stripTrailing().endsWith(",")
                    ? JsonValue.at(item.bytes(), item.start(), item.start() + sibling, JsonValue.NO_LAYOUT)
                    : item;
        }

        private void readMember(JsonValue value) {
            if (isOwnRequest && key.equals("response")) {
                refuseAnswerWithEvents(value);
                skip(window, value);
            } else if (found.hasEvents() && REPEATS.contains(key)) {
                skip(window, value);
            } else if (request == null || request.bodies() == null) {
                found = found.or(values.search(
                        window, value, place.member(place.channel().member(key), null)));
            } else {
                found = found.or(readPartOfRequest(value, request, request.bodies()));
            }
        }

        private Found readPartOfRequest(JsonValue value, RecordedRequest of, Channel bodies) {
            Channel member = place.channel().member(key);
            if (key.equals("request")
                    || (RecordedRequest.BODY_HOLDERS.contains(key) && RecordedRequest.isBodyHolder(value))) {
                return values.search(window, value, place.member(place.channel().partOfRequest(key), of));
            }
            if (!isOwnRequest && key.equals("encoded") && value.closed()) {
                window.skip(value);
                return values.searchContent(
                        window.location(), Escapes.withoutBase64(value.content()), place.member(bodies, of));
            }
            boolean isBody = member.holdsBodies() || key.equals("postData") || (!isOwnRequest && key.equals("text"));
            return values.search(window, value, isBody ? place.member(bodies, of) : place.member(member, null));
        }

        /** A server may answer with the event itself, which must not count twice. Another event there is half of an exchange. */
        private void refuseAnswerWithEvents(JsonValue response) {
            String body = RecordedRequest.bodyOfResponse(response);
            if (request == null || !found.hasEvents() || body.indexOf('{') < 0) {
                return;
            }
            JsonValue answer = JsonValue.of(Escapes.bytesOf(body.substring(body.indexOf('{'))));
            JsonValue sent = JsonValue.of(Escapes.bytesOf(request.body()));
            if (!channels.recognizer().takesAnyObject()
                    && channels.recognizer().recognize(answer) == Recognition.EVENT
                    && !sent.members().stream().allMatch(member -> answer.has(member.key()))) {
                throw LostForms.eventsInResponses(window.location());
            }
        }
    }
}
