package dev.cuebook.capture.read;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.Sign;
import dev.cuebook.capture.channel.Channel;
import dev.cuebook.capture.channel.FileChannels;
import dev.cuebook.capture.channel.Form;
import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.text.Excerpt;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Goes once through the members of an object or the items of an array, sound or broken, and gives each value its place. */
final class ContainerSearch {
    /** After its hits, a search engine repeats some of them under these keys: <code>{"hits":[…],"aggregations":…}</code>. */
    private static final Set<String> REPEATS = Set.of("aggregations", "inner_hits");

    /** The first item of a row of Loki: <code>["1790000000000", "{…}"]</code>. */
    private static final Pattern ROW_TIME = Pattern.compile("\"?\\d{10,19}\"?");

    private static final int LONGEST_KEY = 64;

    private final JsonSearch json;
    private final FileContext file;
    private final JsonValue container;
    private final Place place;
    private final boolean inArray;
    private final Set<String> keysOfLargeObject = new HashSet<>();
    private ByteWindow window;
    private @Nullable RecordedRequest request;
    private @Nullable RawRecord sentBody;
    private String key = "";
    private int itemsRead;
    private boolean isRow;
    private boolean requestHasEvents;
    private Found found = Found.NOTHING;

    /** @param container the value at the window's position; any other than an object or an array holds nothing */
    ContainerSearch(JsonSearch json, ByteWindow window, JsonValue container, Place place) {
        this.json = json;
        this.file = json.file();
        this.window = window;
        this.container = container;
        this.place = place;
        this.inArray = container.isArray();
    }

    /** Moves the window past the container. */
    Found run() {
        boolean isTooDeep = place.depth() >= Limit.SEARCH_DEPTH.max();
        if (!container.isContainer() || isTooDeep || place.channel().contents().forbidsWrappers()) {
            window.skipWhole(container);
            return Found.NOTHING;
        }
        Location location = window.location();
        // The layout ends a broken object. The items of an array need not be indented, so only its bracket ends that.
        boolean endsByLayout = !inArray && !container.isTooLarge();
        if (endsByLayout) {
            ByteWindow outer = window;
            window = outer.view(container);
            outer.skip(container);
        }
        request = RecordedRequest.in(container).orElse(null);
        if (request != null && request.sendsBody()) {
            searchBody(request, place.member(place.channel().bodiesSentTo(request.address())));
            requestHasEvents = found.hasEvents();
        }
        boolean closed = readToClosingBracket() && (container.closed() || !endsByLayout);
        if (found.hasEvents() && !closed) {
            file.channels().addBreak(location, FileChannels.BROKEN_WRAPPER);
        } else if (!found.hasEvents() && file.recognizer().areTelling(keysOfLargeObject)) {
            throw Limit.EVENT_SIZE.exceededAt(location);
        }
        return found != Found.EVENT ? found : inArray && !isRow ? Found.BATCH : Found.WRAPPED_EVENT;
    }

    private void searchBody(RecordedRequest recorded, Place inBodies) {
        JsonValue body = recorded.body().orElse(null);
        if (body != null && body.isString()) {
            String content = Escapes.withoutBase64(body.content());
            sentBody = RawRecord.ofBytesIn(window.location(), content);
            found = json.searchContent(window.view(body).location(), content, inBodies, recorded.time());
        } else if (body != null) {
            sentBody = RawRecord.of(window.location(), body);
            found = json.search(window.view(body), body, inBodies);
        } else if (recorded.isWholeExchange()) {
            RawRecord missing = file.lostForms().noteRequestWithoutBody(window.location());
            inBodies.add(missing.withTime(recorded.time()), Form.JSON, Sign.NONE);
        }
    }

    private boolean readToClosingBracket() {
        window.skipByte();
        while (window.more()) {
            int c = window.current();
            if (c == ']' || (c == '}' && !inArray)) {
                window.skipByte();
                return true;
            } else if (c == '\n' && window.isCommentAt(window.afterBlanks(window.position() + 1))) {
                window.advanceTo(window.endOfLine(window.position() + 1));
            } else if (c == ',' || c == ':' || (c >= 0 && c <= ' ')) {
                window.skipByte();
            } else if (inArray) {
                readItem(c == '}' ? window.value().brokenUpTo(window.position() + 1) : window.value());
            } else {
                readKeyOrMember(window.value());
            }
        }
        return false;
    }

    private void readItem(JsonValue item) {
        isRow |= itemsRead++ == 0
                && place.depth() > 1
                && !item.isContainer()
                && ROW_TIME.matcher(item.written()).matches();
        Channel channel = isRow
                ? place.channel().column(String.valueOf(itemsRead))
                : place.channel().items();
        JsonValue own = item.isObject() && !item.closed() ? upToNextSibling(item) : item;
        found = found.or(json.search(window, own, place.item(channel)));
    }

    /** In <code>[{"a":1,"b,{"a":2}]</code>, only the first key tells where the item after a broken one begins. */
    private JsonValue upToNextSibling(JsonValue item) {
        file.budget().search(item.length(), window.location());
        String text = item.written();
        int colon = text.indexOf(':');
        int sibling = colon < 0 ? -1 : text.indexOf(text.substring(0, colon), colon);
        return sibling > 0 && text.substring(0, sibling).stripTrailing().endsWith(",")
                ? JsonValue.from(item.bytes(), item.start(), item.start() + sibling)
                : item;
    }

    private void readKeyOrMember(JsonValue value) {
        int colon = window.afterSpace(value.end());
        if (value.isContainer() || window.get(colon) != ':') {
            readMember(value);
            return;
        }
        key = Excerpt.of(value.isString() ? value.content() : value.written().strip(), LONGEST_KEY);
        if (container.isTooLarge()) {
            file.recognizer().keyNamed(key).ifPresent(keysOfLargeObject::add);
        }
        window.advanceTo(window.afterSpace(colon + 1));
        if (window.more() && (window.current() == ',' || window.current() == '}')) {
            readMember(window.value());
        }
    }

    private void readMember(JsonValue value) {
        boolean isResponse = request != null && key.equals("response");
        RawRecord bodyWithEvents = found.hasEvents() ? sentBody : null;
        if (isResponse && request != null && file.recognizer().readsResponses()) {
            Place inResponses = place.member(place.channel().responsesFrom(request.address()));
            found = found.or(new RecordedResponse(value).search(window, inResponses, requestHasEvents, json));
        } else if (isResponse && bodyWithEvents != null) {
            file.lostForms().refuseAnswerWithEvents(window.location(), bodyWithEvents, value);
        }
        boolean wasRead = bodyWithEvents != null && (key.equals("request") || RecordedRequest.isBodyKey(key));
        if (isResponse || wasRead || (found.hasEvents() && REPEATS.contains(key))) {
            window.skipWhole(value);
        } else {
            found = found.or(
                    json.search(window, value, place.member(place.channel().member(key))));
        }
    }
}
