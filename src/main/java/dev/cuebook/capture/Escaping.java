package dev.cuebook.capture;

import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A way of putting JSON between quotes. All text here has one character for each byte. */
enum Escaping {
    /** As in a JSON string and most logs. */
    BACKSLASH {
        @Override
        int end(String text, int from) {
            int i = from;
            while (i < text.length() && text.charAt(i) != '"') {
                i += text.charAt(i) == '\\' ? 2 : 1;
            }
            return Math.min(i, text.length());
        }

        /** An escape of a character beyond ASCII stays: it can only be in a string of the JSON, where it means the same. */
        @Override
        String undo(String text) {
            var plain = new StringBuilder(text.length());
            int done = 0;
            for (int i = text.indexOf('\\'); i >= 0 && i + 1 < text.length(); i = text.indexOf('\\', done)) {
                plain.append(text, done, i);
                char letter = text.charAt(i + 1);
                int simple = "\"\\/'bfnrt".indexOf(letter);
                int end = i + (letter == 'u' ? 6 : letter == 'x' ? 4 : 2);
                done = i + 2;
                if (simple >= 0) {
                    plain.append("\"\\/'\b\f\n\r\t".charAt(simple));
                } else if (isHex(text, done, end)
                        && (letter == 'x' || HexFormat.fromHexDigits(text, done, end) < 0x80)) {
                    plain.append((char) HexFormat.fromHexDigits(text, done, end));
                    done = end;
                } else {
                    plain.append(text, i, done);
                }
            }
            return plain.append(text, done, text.length()).toString();
        }
    },

    /** As in a cell of a CSV file. */
    DOUBLED_QUOTES {
        @Override
        int end(String text, int from) {
            int i = text.indexOf('"', from);
            while (i >= 0 && text.startsWith("\"\"", i)) {
                i = text.indexOf('"', i + 2);
            }
            return i < 0 ? text.length() : i;
        }

        @Override
        String undo(String text) {
            return text.replace("\"\"", "\"");
        }
    };

    /** A brace, then space that may be escaped, then the quote of the first key or the end of the text. */
    static final Pattern OBJECT_START = Pattern.compile("\\{[\\s\\\\nrt]*+(\"\"(?![\\s:,;]|\\z)|\"|x22|u0022|\\z)");

    /** The position of the quote that ends escaped text, or the text's length. */
    abstract int end(String text, int from);

    abstract String undo(String text);

    /** The outermost escaping of the object that opens at a position, if it has any. */
    static Optional<Escaping> ofObject(String text, int brace) {
        Matcher start = OBJECT_START.matcher(text).region(brace, text.length());
        if (!start.lookingAt() || start.group(1).isEmpty()) {
            return Optional.empty();
        }
        if (start.group(1).equals("\"\"")) {
            return Optional.of(DOUBLED_QUOTES);
        }
        return text.charAt(start.start(1) - 1) == '\\' ? Optional.of(BACKSLASH) : Optional.empty();
    }

    /** Where an escape begins that the end of the text may have cut in two; else the text's length. */
    static int startOfLastEscape(String text) {
        int backslash = text.lastIndexOf('\\');
        if (backslash < 0
                || text.length() - backslash > 5
                || !text.substring(backslash + 1).matches("|u\\p{XDigit}{0,3}|x\\p{XDigit}?")) {
            return text.length();
        }
        while (backslash > 0 && text.charAt(backslash - 1) == '\\') {
            backslash--;
        }
        return backslash;
    }

    private static boolean isHex(String text, int from, int to) {
        return from < to
                && to <= text.length()
                && text.substring(from, to).chars().allMatch(HexFormat::isHexDigit);
    }
}
