package dev.cuebook.capture.skim;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Follows the quotes and brackets of one object or array, which may be broken and may come in pieces. */
public final class JsonSkimmer {
    /** What JSON has between its strings and brackets: space, commas, numbers, and the letters of its three words. */
    private static final boolean[] IS_JSON = new boolean[256];

    static {
        " \t\r,0123456789+-.Etruefalsn".chars().forEach(c -> IS_JSON[c] = true);
    }

    private int depth;
    private long openArrays; // a bit for each open bracket, the innermost lowest
    private boolean inString;
    private boolean afterBackslash;
    private int strayCharacters;

    public JsonSkimmer copy() {
        var copy = new JsonSkimmer();
        copy.depth = depth;
        copy.openArrays = openArrays;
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
        return last == ':' || last == '[' || (last == ',' && (openArrays & 1) == 1);
    }

    /** How many characters outside strings JSON does not have, such as the two {@code N} of {@code NaN}. */
    public int strayCharacters() {
        return strayCharacters;
    }

    /** Skims the next piece, and returns the position after the closing bracket, or else {@code to}. */
    public int skim(byte[] bytes, int from, int to) {
        int i = skimLine(bytes, from, to, new ArrayList<>());
        while (i < to && !isClosed()) {
            i = skimLine(bytes, i + 1, to, new ArrayList<>());
        }
        return i;
    }

    /** The same, but stops at a line end, and adds the outermost members to a list. No string goes on past its line. */
    int skimLine(byte[] bytes, int from, int to, List<JsonValue.Member> members) {
        int stringStart = -1;
        int stringEnd = -1;
        for (int i = from; i < to; i++) {
            byte c = bytes[i];
            if (inString || c == '"') {
                stringStart = inString && !afterBackslash ? i : i + 1;
                i = stringEnd = endOfString(bytes, stringStart, to);
                afterBackslash = i < to && bytes[i] == '\\';
                inString = i == to || afterBackslash;
                if (!inString && bytes[i] == '\n') {
                    strayCharacters++;
                    return i;
                }
            } else if (c == '{' || c == '[') {
                depth++;
                openArrays = openArrays << 1 | (c == '[' ? 1 : 0);
            } else if (c == '}' || c == ']') {
                openArrays >>>= 1;
                if (--depth == 0) {
                    return i + 1;
                }
            } else if (c == '\n') {
                return i;
            } else if (c != ':') {
                strayCharacters += IS_JSON[c & 0xFF] ? 0 : 1;
            } else if (depth == 1 && stringStart >= 0) {
                var key = new String(bytes, stringStart, stringEnd - stringStart, StandardCharsets.UTF_8);
                members.add(new JsonValue.Member(key.indexOf('\\') < 0 ? key : Escapes.undo(key), i + 1));
                stringStart = -1;
            }
        }
        return to;
    }

    /** The position of a string's closing quote; else of its line's end; else of a backslash that comes last; else {@code to}. */
    public static int endOfString(byte[] bytes, int from, int to) {
        for (int i = from; i < to; i++) {
            byte c = bytes[i];
            if (c == '"' || c == '\n' || (c == '\\' && i + 1 == to)) {
                return i;
            }
            i += c == '\\' && bytes[i + 1] != '\n' ? 1 : 0;
        }
        return to;
    }

    public static int afterSpace(byte[] bytes, int from, int to) {
        int i = from;
        while (i < to && (bytes[i] == ' ' || bytes[i] == '\n' || bytes[i] == '\r' || bytes[i] == '\t')) {
            i++;
        }
        return i;
    }
}
