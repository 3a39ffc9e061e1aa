package dev.cuebook.capture.read;

import dev.cuebook.capture.skim.JsonSkimmer;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.capture.unpack.DecodedInput;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A buffer that slides over a file, or a view of one value. After {@link #more} it holds a whole event, or all that is left. */
final class ByteWindow {
    /** An event in a string may be twice its own size. */
    private static final int REACH = 2 * Limit.EVENT_SIZE.max();

    private final String file;
    private final boolean countsLines;
    private byte[] bytes;
    private int at;
    private int end;
    private int line;
    private int indent;

    /** None once the rest is in memory. */
    private @Nullable DecodedInput in;

    /** Whether lines end in a carriage return alone, as on old Macs. */
    private boolean returnsEndLines;

    ByteWindow(String file, DecodedInput input) {
        this.file = file;
        countsLines = true;
        line = 1;
        in = input;
        bytes = new byte[1 << 14];
        load();
        while (in != null && bytes.length < 3 * REACH) {
            bytes = Arrays.copyOf(bytes, Math.min(8 * bytes.length, 3 * REACH));
            load();
        }
        returnsEndLines = find('\n', 0) >= end - 2 && find('\r', 0) < end - 2;
        normalizeLineEnds(0);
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
        if (in != null && end - at < REACH) {
            System.arraycopy(bytes, at, bytes, 0, end - at);
            end -= at;
            at = 0;
            load();
        }
        return at < end;
    }

    private void load() {
        try {
            int old = end;
            end += in == null ? 0 : in.read(bytes, end, bytes.length - end);
            in = end < bytes.length ? null : in;
            normalizeLineEnds(old);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void normalizeLineEnds(int from) {
        for (int i = from; returnsEndLines && i < end; i++) {
            bytes[i] = bytes[i] == '\r' ? (byte) '\n' : bytes[i];
        }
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

    private int find(char wanted, int from) {
        int limit = Math.min(end, from + REACH);
        int i = from;
        while (i < limit && bytes[i] != wanted) {
            i++;
        }
        return i;
    }

    /** The end of the line, unless that is out of reach. */
    int endOfLine(int from) {
        return find('\n', from);
    }

    /** Whether a comment begins at a position, or the fence of a code block that the capture was pasted from. */
    boolean isCommentAt(int position) {
        int c = get(position);
        return c == '#' || ((c == '/' || c == '`' || c == '~') && get(position + 1) == c);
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
