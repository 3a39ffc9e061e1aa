package dev.cuebook.capture.read;

import dev.cuebook.capture.PostedBody;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.Recognition;
import dev.cuebook.capture.SavedLine;
import dev.cuebook.capture.Sign;
import dev.cuebook.capture.channel.Channel;
import dev.cuebook.capture.channel.Entry.Form;
import dev.cuebook.capture.channel.FileChannels;
import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts a file into values of JSON, which may take several lines, and into rows and lines of text. */
final class TopLevel {
    /** A comment, or the fence of a code block that the capture was pasted from. */
    private static final Pattern COMMENT = Pattern.compile("#|//|```|~~~");

    /** How much of a file is looked at to tell a table or an event stream. */
    private static final int HEAD = 1 << 18;

    private final ByteWindow window;
    private final FileChannels channels;
    private final LostForms lostForms;
    private final JsonSearch json;
    private final TextSearch text;
    private final Channel top;
    private final Place place;
    private @Nullable Table table;
    private @Nullable ServerSentEvents serverSent;

    TopLevel(ByteWindow window, FileChannels channels, JsonSearch json, LostForms lostForms) {
        this.window = window;
        this.channels = channels;
        this.lostForms = lostForms;
        this.json = json;
        this.text = json.text();
        this.top = channels.top();
        this.place = Place.in(top);
    }

    void read() {
        String head = window.textUpTo(window.position() + HEAD);
        head = head.length() < HEAD ? head : head.substring(0, head.lastIndexOf('\n') + 1);
        table = Table.beginningWith(head).orElse(null);
        serverSent = ServerSentEvents.areIn(head) ? new ServerSentEvents(text, top) : null;
        for (; window.more(); window.skipByte()) {
            if (table != null) {
                readRow(table);
            } else if (!isPieceOfSplitMessage()) {
                readLine();
            }
        }
        if (serverSent != null) {
            serverSent.endEvent();
        }
        text.closeAll();
    }

    private void readRow(Table rows) {
        lostForms.noteText(window.location(), window.textUpTo(window.endOfLine(window.position())));
        rows.readRow(window, json, top);
    }

    private boolean isPieceOfSplitMessage() {
        int end = text.isWaiting(place) ? window.endOfLine(window.position()) : window.position();
        boolean isPiece = end > window.position()
                && !window.isOutOfReach(end)
                && text.append(window.location(), window.textUpTo(end), place);
        window.advanceTo(isPiece ? end : window.position());
        return isPiece;
    }

    /** Reads on to the end of the line, or of the last line of a value that begins in it. */
    private void readLine() {
        if (serverSent != null && window.get(window.afterBlanks(window.position())) == '\n') {
            serverSent.endEvent();
        }
        while (window.more() && window.current() != '\n') {
            int c = window.current();
            if (c == ',' || (c >= 0 && c <= ' ' && c != 0x1b)) {
                // Control codes mean nothing between records, but for the one that begins a colour.
                window.skipByte();
            } else if (!window.skipByteOrderMark() && !((c == '{' && readObject()) || (c == '[' && readArray()))) {
                readText();
            }
        }
    }

    /** Returns false if the line is to be read as text. */
    private boolean readObject() {
        JsonValue object = window.value();
        Optional<RawRecord> saved = SavedLine.recordIn(object, window.location());
        if (saved.isPresent()) {
            top.markAsCollectorsFile();
            top.addPosted(saved.get());
            window.skip(object);
            return true;
        }
        if (object.length() <= Limit.EVENT_SIZE.max()) {
            object = withRemains(object);
            if (isText(object)) {
                return false;
            }
        }
        json.search(window, object, place);
        return true;
    }

    /** Whether an object has words after it, is escaped, or may be the first piece of a split message and not pretty-printed. */
    private boolean isText(JsonValue object) {
        if (object.closed() && object.lineEnds() == 0) {
            int next = window.get(window.afterBlanks(object.end()));
            return (next != '\n' && next != ',' && next != '{' && next != ']' && next >= ' ')
                    || (object.hasStrayText() && isEscaped(object));
        }
        return isEscaped(object)
                || (!top.hasWholeLines()
                        && object.lineEnds() < 2
                        && window.textUpTo(object.end()).matches("(?s)\\{\\s*+(\".*)?")
                        && (object.lineEnds() == 0
                                || RawRecord.of(window.location(), object).isDamaged()));
    }

    private boolean isEscaped(JsonValue object) {
        return Escapes.ESCAPED_OBJECT.matcher(object.written()).lookingAt();
    }

    /**
     * An object that closes too early leaves the rest of itself behind, which is no second record: <code>{"a":1},"b":2}</code>.
     * If it is pretty-printed, the rest is the lines that are indented further, and their closing brace.
     */
    private JsonValue withRemains(JsonValue object) {
        int next = window.afterBlanks(object.end());
        next = window.get(next) == ',' ? window.afterBlanks(next + 1) : next;
        if (window.get(next) == '"' || window.get(next) == '}') {
            return object.brokenUpTo(window.endOfLine(next));
        }
        int end = object.end();
        while (object.lineEnds() > 0 && window.get(next) == '\n' && !window.isEnd(next) && !window.isOutOfReach(next)) {
            int first = window.afterBlanks(next + 1);
            int deeper = first - next - 1 - window.indent();
            if (deeper > 0 ? end == object.end() && window.get(first) != '"' : deeper < 0 || window.get(first) != '}') {
                break;
            }
            next = window.endOfLine(first);
            end = next;
        }
        return end == object.end() ? object : object.brokenUpTo(end);
    }

    /** Returns false for the bracket with which a log's line may open: {@code [info] started}. */
    private boolean readArray() {
        JsonValue array = window.value();
        int afterBracket = window.get(window.afterBlanks(window.position() + 1));
        int afterArray = window.get(window.afterBlanks(array.end()));
        boolean isLarge = array.length() > Limit.EVENT_SIZE.max();
        if (array.closed() && !isLarge) {
            boolean standsAlone = afterArray == '\n' || afterArray == ',' || (afterBracket == '{' && afterArray == '[');
            if (standsAlone && (!array.hasStrayText() || array.written().contains("{"))) {
                json.search(window, array, place);
                return true;
            }
            return false;
        }
        // The items of a broken array need not be indented, so only its closing bracket ends it.
        if (isLarge
                || afterBracket == '\n'
                || (!top.hasText() && array.written().contains("{"))) {
            json.searchLarge(window, array, Recognition.OTHER, place);
            return true;
        }
        return false;
    }

    private void readText() {
        Location location = window.location();
        int end = window.endOfLine(window.position());
        if (window.isOutOfReach(end)) {
            json.skipLargeText(window, () -> window.endOfLine(window.position()), place);
            return;
        }
        String line = window.textUpTo(end);
        if (!top.hasEvents() && serverSent == null) {
            table = Table.withQuotesIn(line).orElse(null);
            serverSent = ServerSentEvents.areIn(line) ? new ServerSentEvents(text, top) : null;
        }
        if (table != null) {
            readRow(table);
            return;
        }
        window.advanceTo(end);
        if (isComment(line) || (serverSent != null && !top.isSurelyStream() && serverSent.read(location, line))) {
            return;
        }
        if (top.forbidsWrappers()) {
            place.add(RawRecord.ofBytesIn(location, line), Form.TEXT, Sign.NONE);
        } else if (!readSavedBatch(location, line)) {
            text.searchLine(location, line, place);
        }
    }

    /** In a log, a line such as <code>#7 {"a":1}</code> is no comment. */
    private boolean isComment(String line) {
        return COMMENT.matcher(line).lookingAt() && (line.indexOf('{') < 0 || top.hasWholeLines() || top.isStream());
    }

    /** The collector of format 1 saved a batch as a string. */
    private boolean readSavedBatch(Location location, String line) {
        JsonValue string = JsonValue.of(Escapes.bytesOf(line));
        if (!string.isString() || !string.closed() || string.length() < line.length()) {
            return false;
        }
        var body = new PostedBody(RawRecord.ofBytesIn(location, string.content()), channels.recognizer());
        if (body.isBatch()) {
            body.records().forEach(top::addPosted);
        }
        return body.isBatch();
    }
}
