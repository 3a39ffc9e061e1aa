package dev.cuebook.capture.read;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.Sign;
import dev.cuebook.capture.channel.ChannelContents;
import dev.cuebook.capture.channel.Form;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Location;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a file into values of JSON, which may take several lines, and into rows and lines of text. */
final class TopLevel {
    /** What tells an event stream: <code>data: {"a":1}</code>. */
    private static final Pattern JSON_DATA = Pattern.compile("(?m)^data: ?[\\[{]");

    /** Such as {@code id: 7}; but not {@code event: shippeddata: {}}, which has lost a line end. */
    private static final Pattern SERVER_SENT_FIELD = Pattern.compile("(?s)(data|(?:event|id|retry|)(?!.*\\{)): ?(.*)");

    private final ByteWindow window;
    private final FileContext file;
    private final JsonSearch json;
    private final TextSearch text;
    private final ChannelContents contents;
    private final Place place;
    private final Optional<Table> table;
    private final boolean isEventStream;
    private String serverSentName = "";

    TopLevel(ByteWindow window, FileContext file) {
        this.window = window;
        this.file = file;
        this.json = new JsonSearch(file);
        this.text = new TextSearch(file);
        this.place = new Place(file.channels().top());
        this.contents = place.channel().contents();
        String head = window.head();
        this.table = Table.beginningWith(head);
        this.isEventStream = head.contains("data:")
                && JSON_DATA.matcher(head).find()
                && !(file.recognizer().allowsOnlyEvents() && head.contains("\n{"));
    }

    void read() {
        for (; window.more(); window.skipByte()) {
            if (table.isPresent()) {
                file.lostForms().noteText(window.location(), window.restOfLine());
                table.get().readRow(window, json, place.channel());
            } else if (file.joiner().isWaiting(place)
                    && file.joiner().append(window.location(), window.restOfLine(), place, file)) {
                window.skipLine();
            } else if (isEventStream && window.restOfLine().isEmpty()) {
                serverSentName = "";
                file.joiner().closeAll();
                window.skipLine();
            } else {
                readLine();
            }
        }
        file.joiner().closeAll();
    }

    /** Reads on to the end of the line, or of the last line of a value that begins in it. */
    private void readLine() {
        while (window.more() && window.current() != '\n') {
            int c = window.current();
            boolean isZeroed = c == 0 && window.get(window.position() + 1) == 0;
            if (c == ',' || (c >= 0 && c <= ' ' && c != 0x1b && !isZeroed)) {
                // Control codes mean nothing between records, but for a colour's, and the zeros that a crash leaves.
                window.skipByte();
            } else if (!window.skipByteOrderMark() && !((c == '{' || c == '[') && readJson(window.value()))) {
                readText();
            }
        }
    }

    /** Returns false if the line is to be read as text. */
    private boolean readJson(JsonValue value) {
        if (value.closed() && value.members().size() == 1 && value.has(RawRecord.QUOTING_KEY)) {
            place.channel().markAsCollectorsFile();
            String received = value.values().get(0).content();
            place.channel().addPosted(RawRecord.ofBytesIn(window.location(), received));
            window.skip(value);
            return true;
        }
        boolean isJson = value.isTooLarge() || (value.isObject() ? isWholeObject(value) : isArray(value));
        if (isJson) {
            json.search(window, value.isObject() && value.lineEnds() > 0 ? withRemains(value) : value, place);
        }
        return isJson;
    }

    /** An object is not whole if it has words after it, or may be the first piece of a split message: <code>{"a":1,</code>. */
    private boolean isWholeObject(JsonValue object) {
        if (object.lineEnds() == 0) {
            return !object.isBroken() && standsAlone(object);
        }
        return object.lineEnds() > 1
                || contents.isJsonFile()
                || !RawRecord.of(window.location(), object).isDamaged();
    }

    /** A log's line may open with a bracket too: {@code [info] started}. */
    private boolean isArray(JsonValue array) {
        if (!array.closed()) {
            return !contents.has(Form.TEXT) || window.restOfLine().strip().equals("[");
        }
        boolean isLabel = array.hasStrayText() && !array.written().contains("{") && !contents.staysStream();
        return !isLabel && (standsAlone(array) || array.lineEnds() > 0);
    }

    /** Whether nothing but further objects and arrays follow a value on its line: <code>{"a":1}, {"a":2}</code>. */
    private boolean standsAlone(JsonValue value) {
        int next = window.afterBlanks(value.end());
        int c = window.get(window.get(next) == ',' ? window.afterBlanks(next + 1) : next);
        return c == '{' || (c == '[' && (value.isObject() || value.written().contains("{"))) || (c >= 0 && c < ' ');
    }

    /**
     * A pretty-printed object that closes too early leaves the rest of itself behind, which is no second record: the lines that
     * are indented further, from a key on, and their closing brace, as after <code>"a": 1 }</code>.
     */
    private JsonValue withRemains(JsonValue object) {
        int end = standsAlone(object) || !object.closed() ? object.end() : window.endOfLine(object.end());
        for (int lineEnd = window.endOfLine(end); !window.isOutOfReach(lineEnd); lineEnd = end) {
            int first = window.afterBlanks(lineEnd + 1);
            int deeper = first - lineEnd - 1 - window.indent();
            boolean isRest = deeper > 0 && (end > object.end() || window.get(first) == '"');
            boolean closesRest = deeper == 0 && window.get(first) == '}';
            if (!isRest && !closesRest) {
                break;
            }
            end = window.endOfLine(first);
        }
        return end == object.end() || object.isTooLarge() ? object : object.brokenUpTo(end);
    }

    private void readText() {
        Location location = window.location();
        if (window.isOutOfReach(window.endOfLine(window.position()))) {
            json.skipLargeText(window, false, place);
            return;
        }
        String line = window.restOfLine();
        // In a log, a line such as `#7 {"a":1}` is no comment.
        boolean isComment = window.isCommentAt(window.position())
                && !file.recognizer().allowsOnlyEvents()
                && (line.indexOf('{') < 0 || contents.isJsonFile() || contents.isStream());
        window.skipLine();
        Matcher field = SERVER_SENT_FIELD.matcher(line);
        if (isEventStream && !contents.staysStream() && field.matches()) {
            readServerSentField(location, field.group(1), field.group(2));
        } else if (!isComment && contents.forbidsWrappers()) {
            place.add(RawRecord.ofBytesIn(location, line), Form.TEXT, Sign.NONE);
        } else if (!isComment) {
            text.searchLine(location, line, place);
        }
    }

    private void readServerSentField(Location location, String name, String value) {
        serverSentName = name.equals("event") ? value : serverSentName;
        if (name.equals("data") && !KeepAlive.is(serverSentName, value, file.recognizer())) {
            var inData = new Place(place.channel().serverSentData());
            place.addWrapperIfAny(location, text.searchLines(location, value + "\n", inData));
        }
    }
}
