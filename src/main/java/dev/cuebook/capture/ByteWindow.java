package dev.cuebook.capture;

import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A buffer that slides over a capture. After {@link #more} it holds a whole event, or the rest of the file. */
final class ByteWindow {
    private static final int REACH = Limit.EVENT_SIZE.max() + (1 << 16);

    private static final int HEAD = 1 << 16;

    private byte[] bytes;
    private int at;
    private int end;

    private final String name;

    /** None if all the bytes were there from the start. */
    private final @Nullable DecodedInput in;

    /** Whether lines end in a carriage return alone, as on old Macs. */
    private final boolean returnsEndLines;

    private boolean exhausted;
    private int line = 1;

    ByteWindow(String name, DecodedInput in) throws IOException {
        this.name = name;
        this.in = in;
        bytes = new byte[1 << 14];
        load(in);
        while (!exhausted && bytes.length < 4 * REACH) {
            bytes = Arrays.copyOf(bytes, Math.min(8 * bytes.length, 4 * REACH));
            load(in);
        }
        at = isByteOrderMarkAt(0) ? 3 : 0;
        returnsEndLines = find('\n', 0, end) >= end - 2 && find('\r', 0, end) < end - 2;
        normalizeLineEnds(0);
    }

    /** A window on one record. */
    ByteWindow(RawRecord record) {
        name = record.location().file();
        line = record.location().line();
        in = null;
        bytes = record.bytes();
        end = bytes.length;
        exhausted = true;
        returnsEndLines = false;
    }

    /** Whether anything is left. It may move the bytes, so no position but the current one stays valid. */
    boolean more() throws IOException {
        if (!exhausted && end - at < REACH && in != null) {
            System.arraycopy(bytes, at, bytes, 0, end - at);
            end -= at;
            at = 0;
            int old = end;
            load(in);
            normalizeLineEnds(old);
        }
        return at < end;
    }

    private void load(DecodedInput from) throws IOException {
        end += from.read(bytes, end, bytes.length - end);
        exhausted = end < bytes.length;
    }

    private void normalizeLineEnds(int from) {
        for (int i = from; returnsEndLines && i < end; i++) {
            bytes[i] = bytes[i] == '\r' ? (byte) '\n' : bytes[i];
        }
    }

    Location location() {
        return new Location(name, line);
    }

    /** The beginning of the file, as long as the window has not moved on. */
    String head() {
        return ascii(at, Math.min(end, HEAD));
    }

    int position() {
        return at;
    }

    /** The position after the last byte in memory. */
    int end() {
        return end;
    }

    int current() {
        return get(at);
    }

    /** The byte at a position, or a line end beyond the input. */
    int get(int position) {
        return position < end ? bytes[position] : '\n';
    }

    boolean isByteOrderMarkAt(int position) {
        return get(position) == (byte) 0xEF && get(position + 1) == (byte) 0xBB && get(position + 2) == (byte) 0xBF;
    }

    /** Whether a search that stopped at a position did so only because the rest is not in memory. */
    boolean isOutOfReach(int position) {
        return !exhausted && position >= end - 1;
    }

    /** The first position of a byte in a range, or the range's end. */
    private int find(char wanted, int from, int to) {
        int i = from;
        while (i < to && bytes[i] != wanted) {
            i++;
        }
        return i;
    }

    int endOfLine(int from) {
        return find('\n', from, end);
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
        int i = afterBlanks(from);
        while (i < end && bytes[i] == '\n') {
            i = afterBlanks(i + 1);
        }
        return i;
    }

    /** The closing quote, else the line's end, else as far as the window reaches without parting an escape. */
    int endOfString(int from) {
        int i = from;
        while (i < end && bytes[i] != '"' && bytes[i] != '\n' && (bytes[i] != '\\' || i + 1 < end)) {
            i += bytes[i] == '\\' && bytes[i + 1] != '\n' ? 2 : 1;
        }
        return i;
    }

    /** Moves past the string that opens at the current position, however long it is. */
    void skipString() throws IOException {
        at = endOfString(at + 1);
        while (more() && current() != '"' && current() != '\n') {
            at = Math.max(at + 1, endOfString(at));
        }
        at += current() == '"' ? 1 : 0;
    }

    /**
     * The bounds of the object at the current position. Its layout ends it early only if it is not valid JSON.
     *
     * @param indent that of the current line
     */
    JsonObjectBounds boundsOfObject(int indent, ReadingBudget budget) {
        JsonObjectBounds byLayout = JsonObjectBounds.of(bytes, at, end, indent);
        if (byLayout.closed() || byLayout.end() - at > Limit.EVENT_SIZE.max()) {
            return byLayout;
        }
        var grammar = new JsonProgress();
        int i = at;
        while (i < end && grammar.isValid() && !grammar.isClosed()) {
            grammar.take(bytes[i++]);
        }
        budget.search(i - at, location());
        boolean goesOn = grammar.isValid() && (grammar.isClosed() || i - at > Limit.EVENT_SIZE.max());
        return goesOn ? new JsonObjectBounds(i, grammar.isClosed(), true) : byLayout;
    }

    boolean isPlainlyEvent(JsonObjectBounds bounds, EventRecognizer recognizer) {
        return recognizer.isPlainlyEvent(bytes, at, bounds);
    }

    void skipByte() {
        advanceTo(at + 1);
    }

    /** As {@link #advanceTo}, where the caller knows that no line ends on the way. This saves reading an event twice. */
    void advanceWithinLineTo(int position) {
        at = position;
    }

    void advanceTo(int position) {
        for (int i = at; i < position; i++) {
            line += bytes[i] == '\n' ? 1 : 0;
        }
        at = position;
    }

    /** The record up to the end of the line, at which the window then stands. */
    RawRecord takeRestOfLine() {
        int lineEnd = endOfLine(at);
        RawRecord record = recordUpTo(lineEnd);
        at = lineEnd;
        return record;
    }

    /** The record from the current position to another, less trailing space. The window does not move. */
    RawRecord recordUpTo(int to) {
        int last = to;
        while (last > at && bytes[last - 1] >= 0 && bytes[last - 1] <= ' ') {
            last--;
        }
        if (last - at > Limit.EVENT_SIZE.max()) {
            throw Limit.EVENT_SIZE.exceededAt(location());
        }
        return new RawRecord(location(), Arrays.copyOfRange(bytes, at, last));
    }

    /** Each byte as one character, which is enough to match ASCII in any encoding. */
    String ascii(int from, int to) {
        return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    }
}
