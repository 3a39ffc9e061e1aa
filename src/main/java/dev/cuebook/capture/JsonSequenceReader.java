package dev.cuebook.capture;

import dev.cuebook.finding.Location;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads objects that follow one another: one to a line or pretty-printed, bare or in arrays, or among a log's lines. */
final class JsonSequenceReader {
    /** Looking for the record after a broken one reads bytes twice, which must not take ever longer. */
    private static final long MOST_REREADING = 1 << 28;

    private final ByteWindow window;
    private final Consumer<RawRecord> entries;
    private final LogReader log;
    private @Nullable Location array;
    private int indent;
    private long rereading;

    JsonSequenceReader(ByteWindow window, EventRecognizer recognizer, Consumer<RawRecord> entries) {
        this.window = window;
        this.entries = entries;
        this.log = new LogReader(window, recognizer, entries);
    }

    void read() {
        boolean whole = true;
        while (window.more()) {
            int c = window.get(window.at);
            if (c == '\n') {
                window.advanceTo(window.at + 1);
                indent = window.afterBlanks(window.at) - window.at;
                window.at += indent;
            } else if (filler(c) > 0) {
                window.at += filler(c);
            } else if (c == '{' && (array != null || !log.recognised())) {
                whole = object();
            } else if (array != null && c == ']') {
                array = null;
                window.at++;
            } else if (array != null) {
                element();
            } else if (c == '[' && !log.recognised() && opensArray()) {
                array = window.location();
                window.at++;
            } else {
                log.line();
            }
        }
        if (array != null && whole) {
            entries.accept(RawRecord.missing(
                    window.location(),
                    "the file ends inside the array that opens on line " + array.line()
                            + "; it may have been cut short",
                    null));
        }
        log.finish();
    }

    /** The length of what means nothing between records: blanks, commas, control codes and byte-order marks. */
    private int filler(int c) {
        if (c == (byte) 0xEF && window.get(window.at + 1) == (byte) 0xBB && window.get(window.at + 2) == (byte) 0xBF) {
            return 3;
        }
        return c == ',' || (c >= 0 && c <= ' ' && c != 0x1b) ? 1 : 0;
    }

    /** A log's lines may open with a bracket too. */
    private boolean opensArray() {
        int first = window.afterSpace(window.at + 1);
        return window.get(first) == '{'
                || (window.location().line() == 1 && (window.get(first) == ']' || first > window.endOfLine(window.at)));
    }

    private boolean object() {
        JsonObjectBounds extent = JsonObjectBounds.of(window.bytes, window.at, window.end, indent);
        int end = extent.closed() ? withRemains(extent) : array == null ? extent.end() : nextSibling(extent.end());
        entries.accept(window.entry(end));
        if (extent.lines() || end != extent.end()) {
            window.advanceTo(end);
        }
        window.at = end;
        return extent.closed();
    }

    /** An object that closes too early leaves the rest of itself behind, which is no second record. */
    private int withRemains(JsonObjectBounds extent) {
        int next = window.afterBlanks(extent.end());
        next = window.get(next) == ',' ? window.afterBlanks(next + 1) : next;
        int c = window.get(next);
        if (c != '\n') {
            return array != null || c == '{' || c == '[' || filler(c) > 0 ? extent.end() : window.endOfLine(next);
        }
        int end = extent.end();
        while (extent.lines() && next < window.end) {
            int first = window.afterBlanks(next + 1);
            boolean deeper = first - next - 1 > indent;
            boolean closing = window.get(first) == '}' && first - next - 1 == indent;
            if (!closing && !(deeper && (end != extent.end() || window.get(first) == '"'))) {
                break;
            }
            next = window.endOfLine(first);
            end = next;
        }
        return end;
    }

    /** In an array on one line, only the first key tells where the record after a broken one begins. */
    private int nextSibling(int end) {
        rereading += end - window.at;
        if (rereading > MOST_REREADING) {
            return end;
        }
        String text = window.ascii(window.at, end);
        int colon = text.indexOf(':');
        int sibling = colon < 0 ? -1 : text.indexOf(text.substring(0, colon), colon);
        boolean listed =
                sibling > 0 && text.substring(0, sibling).stripTrailing().endsWith(",");
        return listed ? window.at + sibling : end;
    }

    /** What stands in an array and is no object. */
    private void element() {
        int c = window.get(window.at);
        int end = window.at + 1;
        if (c == '[') {
            end = JsonObjectBounds.of(window.bytes, window.at, window.end, indent)
                    .end();
        } else {
            for (boolean quoted = c == '"';
                    window.get(end) != '\n' && (quoted || ",]".indexOf(window.get(end)) < 0);
                    end++) {
                quoted ^= window.get(end) == '"' && window.get(end - 1) != '\\';
            }
        }
        entries.accept(window.entry(end));
        window.advanceTo(end);
    }
}
