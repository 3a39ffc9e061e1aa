package dev.cuebook.capture.read;

import dev.cuebook.capture.skim.JsonSkimmer;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.text.Utf8Input;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A buffer that slides over a file, or a view of one value. After {@link #more} it holds a whole event, or all that is left. */
final class ByteWindow {
    /** An event in a string may be twice its own size. */
    private static final int REACH = 2 * Limit.EVENT_SIZE.max();

    /** A comment, or the fence of a code block; but not the end of an event that was cut in an address: {@code //a.example/b",}. */
    private static final Pattern COMMENT = Pattern.compile("\\s*+(#|//|```|~~~)(?![^{\\s\"]++\")");

    private final String file;
    private final boolean countsLines;
    private byte[] bytes;
    private int at;
    private int end;
    private int line;
    private int indent;

    /** None once the rest is in memory. */
    private @Nullable Utf8Input in;

    ByteWindow(String file, Utf8Input input) {
        this.file = file;
        countsLines = true;
        line = 1;
        in = input;
        bytes = new byte[0];
        more();
        skipByteOrderMark();
        indent = afterBlanks(at) - at;
    }

    /** @param countsLines false in a string, all of which is on one line of the file */
    ByteWindow(JsonValue value, Location location, boolean countsLines) {
        this.file = location.file();
        this.line = location.line();
        this.indent = JsonValue.NO_LAYOUT;
        this.countsLines = countsLines;
        bytes = value.bytes();
        at = value.start();
        end = value.end();
    }

    /** A view of a value at or after the current position. It is valid until the next call of {@link #more}. */
    ByteWindow view(JsonValue value) {
        var view = new ByteWindow(value, location(), countsLines);
        view.at = at;
        view.indent = indent;
        view.advanceTo(value.start());
        return view;
    }

    /** Whether anything is left. It may move the bytes, so no position but the current one stays valid. */
    boolean more() {
        while (in != null && end - at < REACH) {
            // The buffer starts small, since most files of a folder are.
            byte[] next =
                    bytes.length < 3 * REACH ? new byte[Math.min(8 * bytes.length + (1 << 14), 3 * REACH)] : bytes;
            System.arraycopy(bytes, at, next, 0, end - at);
            bytes = next;
            end -= at;
            at = 0;
            end += in.read(bytes, end, bytes.length - end);
            in = end < bytes.length ? null : in;
        }
        return at < end;
    }

    Location location() {
        return new Location(file, line);
    }

    int position() {
        return at;
    }

    /** That of the current line. */
    int indent() {
        return indent;
    }

    int current() {
        return get(at);
    }

    /** The byte at a position, or a line end beyond the input. */
    int get(int position) {
        return position < end ? bytes[position] : '\n';
    }

    /** The value at the current position; only its beginning if it is too large. */
    JsonValue value() {
        return JsonValue.at(bytes, at, Math.min(end, at + REACH), indent);
    }

    /** Whether a string or a line that ends at a position is too long to be read at once. */
    boolean isOutOfReach(int position) {
        return position - at >= REACH - 1;
    }

    boolean has(int position) {
        return position < end;
    }

    /** The end of the line, unless that is out of reach. */
    int endOfLine(int from) {
        int i = from;
        while (i < end && i < from + REACH && bytes[i] != '\n') {
            i++;
        }
        return i;
    }

    boolean isCommentAt(int position) {
        return "#/`~".indexOf(get(position)) >= 0
                && COMMENT.matcher(textUpTo(endOfLine(position))).lookingAt();
    }

    /** The first position from here on that holds no space, tab or carriage return. */
    int afterBlanks(int from) {
        int i = from;
        while (i < end && (bytes[i] == ' ' || bytes[i] == '\t' || bytes[i] == '\r')) {
            i++;
        }
        return i;
    }

    /** The same across line ends. */
    int afterSpace(int from) {
        return JsonSkimmer.afterSpace(bytes, from, end);
    }

    /** Moves past a byte-order mark, and returns whether there is one. */
    boolean skipByteOrderMark() {
        boolean found = current() == (byte) 0xEF && get(at + 1) == (byte) 0xBB && get(at + 2) == (byte) 0xBF;
        at += found ? 3 : 0;
        return found;
    }

    /** Moves past the value at the current position, however large it is. */
    void skipWhole(JsonValue value) {
        if (value.isString()) {
            skipText(true, part -> {});
        } else if (value.isContainer() && value.isTooLarge()) {
            var skimmer = new JsonSkimmer();
            do {
                advanceTo(skimmer.skim(bytes, at, end));
            } while (!skimmer.isClosed() && more());
        } else {
            skip(value);
        }
    }

    /** Moves past the string at the current position, or else the rest of the line, and hands that over in parts. */
    void skipText(boolean isString, Consumer<String> parts) {
        at += isString ? 1 : 0;
        for (boolean goesOn = true; goesOn && more(); ) {
            int partEnd = isString ? JsonSkimmer.endOfString(bytes, at, Math.min(end, at + REACH)) : endOfLine(at);
            parts.accept(textUpTo(partEnd));
            goesOn = isOutOfReach(partEnd);
            at = partEnd;
        }
        at += isString && current() == '"' ? 1 : 0;
    }

    void skip(JsonValue value) {
        line += countsLines ? value.lineEnds() : 0;
        at = value.end();
    }

    void skipLine() {
        at = endOfLine(at);
    }

    void skipByte() {
        advanceTo(at + 1);
    }

    void advanceTo(int position) {
        for (int last = Math.min(position, end); at < last; at++) {
            if (bytes[at] == '\n') {
                line += countsLines ? 1 : 0;
                indent = indent == JsonValue.NO_LAYOUT ? indent : afterBlanks(at + 1) - at - 1;
            }
        }
    }

    /** The first lines of a file, by which a table or an event stream is told. */
    String head() {
        String head = textUpTo(at + REACH);
        return isOutOfReach(at + head.length()) ? head.substring(0, head.lastIndexOf('\n') + 1) : head;
    }

    String restOfLine() {
        return textUpTo(endOfLine(at));
    }

    /** The text up to a position, less carriage returns at its end. Each byte is one character, which loses nothing. */
    String textUpTo(int position) {
        int last = Math.min(position, end);
        while (last > at && bytes[last - 1] == '\r') {
            last--;
        }
        return new String(bytes, at, last - at, StandardCharsets.ISO_8859_1);
    }
}
