package dev.cuebook.capture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.OptionalInt;

/**
 * How far an object reaches, found by its brackets without parsing it. One that never closes ends where the layout shows
 * the next to begin, so that a broken record does not swallow its neighbours.
 *
 * @param closed whether its brackets balance
 * @param multiline whether it takes more than one line
 * @param nestedStart where its first nested object or array opens; its end if it has none or is not closed
 * @param nestedEnd where the last one ends; likewise
 */
record JsonObjectBounds(int end, boolean closed, boolean multiline, int nestedStart, int nestedEnd) {
    private static final int LESS_THAN_ANY_INDENT = -1;
    private static final long ONES = 0x0101010101010101L;
    private static final long LOW = 0x7F * ONES;

    JsonObjectBounds(int end, boolean closed, boolean multiline) {
        this(end, closed, multiline, end, end);
    }

    /** The bounds of an object or an array in text whose layout says nothing. */
    static JsonObjectBounds byBrackets(byte[] bytes, int from) {
        return of(bytes, from, bytes.length, LESS_THAN_ANY_INDENT);
    }

    boolean closesAt(int position) {
        return closed && end == position;
    }

    /** @param indent that of the line on which the object opens */
    static JsonObjectBounds of(byte[] bytes, int from, int to, int indent) {
        ByteBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int depth = 0;
        int quotes = 0;
        int nestedStart = to;
        int nestedEnd = to;
        Layout layout = null;
        for (int i = from; i < to; i++) {
            // This loop sees every byte of a capture, so it takes eight at a time up to the next bracket, backslash or
            // line end.
            for (; i + Long.BYTES < to; i += Long.BYTES) {
                long word = words.getLong(i);
                long special = special(word);
                quotes += Long.bitCount(equal(word, '"') & (Long.lowestOneBit(special) - 1));
                if (special != 0) {
                    i += Long.numberOfTrailingZeros(special) / Byte.SIZE;
                    break;
                }
            }
            byte c = bytes[i];
            if (c == '\n') {
                layout = layout == null ? new Layout(indent) : layout;
                OptionalInt next = layout.continuation(bytes, i, to);
                if (next.isEmpty()) {
                    return new JsonObjectBounds(i, false, true);
                }
                i = next.getAsInt() - 1;
                quotes = 0;
            } else if (c == '"') {
                quotes++;
            } else if ((quotes & 1) == 1) {
                i += c == '\\' && i + 1 < to && bytes[i + 1] != '\n' ? 1 : 0;
            } else if (c == '{' || c == '[') {
                nestedStart = ++depth == 2 ? Math.min(nestedStart, i) : nestedStart;
            } else if (c == '}' || c == ']') {
                if (--depth == 0) {
                    return new JsonObjectBounds(
                            i + 1, true, layout != null, Math.min(nestedStart, i + 1), Math.min(nestedEnd, i + 1));
                }
                nestedEnd = i + 1;
            }
        }
        return new JsonObjectBounds(to, false, layout != null);
    }

    /** The top bit of each byte that is a line end, a backslash or a bracket, and of a few others. */
    private static long special(long word) {
        long folded = (word | 0x20 * ONES) & LOW;
        return ((folded + (0x80 - '{') * ONES) & ~(folded + (0x7F - '}') * ONES) & ~LOW) | equal(word, '\n');
    }

    /** The top bit of each byte that is the character. */
    private static long equal(long word, char wanted) {
        long difference = word ^ wanted * ONES;
        return ~(((difference & LOW) + LOW) | difference | LOW);
    }

    /** Tells by indentation whether the next line still belongs to an object. */
    private static final class Layout {
        private final int openingIndent;
        private boolean indented;
        private boolean pastFirstLine;

        Layout(int openingIndent) {
            this.openingIndent = openingIndent;
        }

        /** Where the object goes on after a line end, if it does. */
        OptionalInt continuation(byte[] bytes, int lineEnd, int to) {
            int last = lineEnd;
            while (isSpace(bytes[last])) {
                last--;
            }
            int next = lineEnd;
            int indent = 0;
            for (; next < to && isSpace(bytes[next]); next++) {
                indent = bytes[next] == '\n' ? 0 : indent + 1;
            }
            if (next == to) {
                return OptionalInt.empty();
            }
            byte first = bytes[next];
            boolean expecting = ",:[{".indexOf(bytes[last]) >= 0;
            boolean goesOn = indent > openingIndent
                    || ((first == '}' || first == ']') && indent == openingIndent)
                    || (expecting
                            && ((first == '"' && (pastFirstLine || isKey(bytes, next, to)))
                                    || (pastFirstLine && !indented)));
            indented |= indent > openingIndent;
            pastFirstLine = true;
            return goesOn ? OptionalInt.of(next) : OptionalInt.empty();
        }

        /** A line that is one string and no more is a record of its own. */
        private static boolean isKey(byte[] bytes, int quote, int to) {
            int i = quote + 1;
            while (i < to && bytes[i] != '"' && bytes[i] != '\n') {
                i += bytes[i] == '\\' ? 2 : 1;
            }
            return i + 1 < to && bytes[i + 1] != '\n';
        }

        private static boolean isSpace(byte c) {
            return c == ' ' || c == '\n' || c == '\r' || c == '\t';
        }
    }
}
