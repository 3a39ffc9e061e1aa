package dev.cuebook.capture;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A view that slides over a capture, and after {@link #more} always reaches further than the largest event. */
final class ByteWindow {
    private static final int REACH = Limit.EVENT_SIZE.max() + (1 << 16);

    byte[] bytes = new byte[1 << 14];
    int at;
    int end;

    private final String name;
    private final DecodedInput in;
    private final boolean returnsEndLines;
    private boolean exhausted;
    private int line = 1;

    ByteWindow(String name, DecodedInput in) {
        this.name = name;
        this.in = in;
        load();
        if (!exhausted) {
            bytes = Arrays.copyOf(bytes, 4 * REACH);
            load();
        }
        returnsEndLines = find('\n', 0, end) >= end - 2 && find('\r', 0, end) < end - 2;
        mendLineEnds(0);
    }

    /** Whether anything is left. It may move the bytes, so no position but {@link #at} outlives it. */
    boolean more() {
        if (!exhausted && end - at < REACH) {
            System.arraycopy(bytes, at, bytes, 0, end - at);
            end -= at;
            at = 0;
            int old = end;
            load();
            mendLineEnds(old);
        }
        return at < end;
    }

    private void load() {
        try {
            end += in.read(bytes, end, bytes.length - end);
            exhausted = end < bytes.length;
        } catch (IOException e) {
            throw CannotRunException.cannot("read", name, e);
        }
    }

    private void mendLineEnds(int from) {
        for (int i = from; returnsEndLines && i < end; i++) {
            bytes[i] = bytes[i] == '\r' ? (byte) '\n' : bytes[i];
        }
    }

    Location location() {
        return new Location(name, line);
    }

    /** The byte at a position, or a line end beyond the input. */
    int get(int position) {
        return position < end ? bytes[position] : '\n';
    }

    /** The first position of a byte in a range, or the range's end. */
    int find(char wanted, int from, int to) {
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

    void advanceTo(int position) {
        for (int i = at; i < position; i++) {
            line += bytes[i] == '\n' ? 1 : 0;
        }
        at = position;
    }

    /** The record from {@link #at} to a position, which is not passed yet. */
    RawRecord entry(int to) {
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
