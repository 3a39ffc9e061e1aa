package dev.cuebook.capture.skim;

import java.nio.charset.StandardCharsets;

/** Follows the quotes and brackets of one object or array, which may be broken and may come in pieces. */
public final class JsonSkimmer {
    /** Why {@link #advance} has stopped. */
    enum Stop {
        AFTER_CLOSING_BRACKET,
        AFTER_OUTER_KEY,
        AT_LINE_END,
        AT_END
    }

    /** What JSON has between its strings and brackets: space, commas, numbers, and the letters of its three words. */
    private static final boolean[] IS_JSON = new boolean[256];

    static {
        " \t\r,0123456789+-.Etruefalsn".chars().forEach(c -> IS_JSON[c] = true);
    }

    private int depth;

    /** A bit for each open bracket, the innermost lowest, which is set for an array. */
    private long arrays;

    private boolean inString;
    private boolean afterBackslash;
    private int strayCharacters;
    private int position;
    private int stringStart;
    private int stringEnd;

    public JsonSkimmer copy() {
        var copy = new JsonSkimmer();
        copy.depth = depth;
        copy.arrays = arrays;
        copy.inString = inString;
        copy.afterBackslash = afterBackslash;
        copy.strayCharacters = strayCharacters;
        return copy;
    }

    public boolean isClosed() {
        return depth == 0;
    }

    public boolean isInString() {
        return inString;
    }

    public boolean expectsValueAfter(char last) {
        return last == ':' || last == '[' || (last == ',' && (arrays & 1) == 1);
    }

    /** How many characters outside strings JSON does not have, such as the two {@code N} of {@code NaN}. */
    public int strayCharacters() {
        return strayCharacters;
    }

    /** Skims the next piece, and returns the position after the closing bracket, or else {@code to}. */
    public int skim(byte[] bytes, int from, int to) {
        Stop stop = advance(bytes, from, to);
        while (stop == Stop.AFTER_OUTER_KEY || stop == Stop.AT_LINE_END) {
            stop = advance(bytes, stop == Stop.AT_LINE_END ? position + 1 : position, to);
        }
        return position;
    }

    /** Skims on to the next stop. A string that lacks its closing quote ends with its line. */
    Stop advance(byte[] bytes, int from, int to) {
        for (int i = from; i < to; i++) {
            if (inString) {
                i = skimString(bytes, i, to);
                if (i == to) {
                    break;
                }
                inString = false;
                stringEnd = i;
                if (bytes[i] == '\n') {
                    strayCharacters++;
                    return stop(Stop.AT_LINE_END, i);
                }
                continue;
            }
            switch (bytes[i]) {
                case '"' -> {
                    inString = true;
                    stringStart = i + 1;
                }
                case '{', '[' -> {
                    depth++;
                    arrays = arrays << 1 | (bytes[i] == '[' ? 1 : 0);
                }
                case '}', ']' -> {
                    arrays >>>= 1;
                    if (--depth == 0) {
                        return stop(Stop.AFTER_CLOSING_BRACKET, i + 1);
                    }
                }
                case ':' -> {
                    if (depth == 1 && stringStart > from) {
                        return stop(Stop.AFTER_OUTER_KEY, i + 1);
                    }
                }
                case '\n' -> {
                    return stop(Stop.AT_LINE_END, i);
                }
                default -> strayCharacters += IS_JSON[bytes[i] & 0xFF] ? 0 : 1;
            }
        }
        return stop(Stop.AT_END, to);
    }

    private int skimString(byte[] bytes, int from, int to) {
        int end = endOfString(bytes, afterBackslash ? from + 1 : from, to);
        afterBackslash = end < to && bytes[end] == '\\';
        return afterBackslash ? to : end;
    }

    private Stop stop(Stop reason, int at) {
        position = at;
        return reason;
    }

    /** Where {@link #advance} has stopped. */
    int position() {
        return position;
    }

    /** The key before {@link Stop#AFTER_OUTER_KEY}. */
    String key(byte[] bytes) {
        var written = new String(bytes, stringStart, stringEnd - stringStart, StandardCharsets.UTF_8);
        return written.indexOf('\\') < 0 ? written : Escapes.undo(written);
    }

    /** The position of a string's closing quote; else of its line's end; else of a backslash that comes last; else {@code to}. */
    public static int endOfString(byte[] bytes, int from, int to) {
        for (int i = from; i < to; i++) {
            byte c = bytes[i];
            if (c == '"' || c == '\n' || (c == '\\' && i + 1 == to)) {
                return i;
            }
            if (c == '\\' && bytes[i + 1] != '\n') {
                i++;
            }
        }
        return to;
    }

    public static int afterSpace(byte[] bytes, int from, int to) {
        int i = from;
        while (i < to && isSpace(bytes[i])) {
            i++;
        }
        return i;
    }

    static boolean isSpace(byte c) {
        return c == ' ' || c == '\n' || c == '\r' || c == '\t';
    }
}
