package dev.cuebook.capture;

/**
 * Follows the grammar of a JSON object character by character, to tell whether a piece of text can carry it on. Unlike
 * a parser it can be copied, to try a piece, and goes on after a mistake. It does not check how numbers are spelt.
 */
final class JsonProgress {
    private enum Expected {
        KEY,
        COLON,
        VALUE,
        /** More of a number or a word, or what follows a value. */
        MORE_OF_SCALAR,
        COMMA
    }

    private Expected expected = Expected.VALUE;

    /** A bit for each open bracket, the innermost lowest, which is set for an array. */
    private long arrays;

    private int depth;
    private boolean justOpened;
    private boolean inString;
    private boolean afterBackslash;
    private boolean valid = true;

    /** A copy that has seen no mistake yet. */
    JsonProgress copy() {
        var copy = new JsonProgress();
        copy.expected = expected;
        copy.arrays = arrays;
        copy.depth = depth;
        copy.justOpened = justOpened;
        copy.inString = inString;
        copy.afterBackslash = afterBackslash;
        return copy;
    }

    boolean isValid() {
        return valid;
    }

    boolean isClosed() {
        return depth == 0 && expected == Expected.COMMA;
    }

    boolean isInString() {
        return inString;
    }

    /** Whether space could stand here. */
    boolean isBetweenTokens() {
        return !inString && expected != Expected.MORE_OF_SCALAR;
    }

    /** Whether taking a text would meet no mistake. */
    boolean allows(String text) {
        JsonProgress trial = copy();
        for (int i = 0; i < text.length() && trial.valid && !trial.isClosed(); i++) {
            trial.take(text.charAt(i));
        }
        return trial.valid;
    }

    /** Takes text up to the object's end, and returns how many characters that is. */
    int take(String text) {
        int i = 0;
        while (i < text.length() && !isClosed()) {
            take(text.charAt(i++));
        }
        return i;
    }

    void take(int c) {
        if (inString) {
            valid &= c != '\n';
            inString = afterBackslash || c != '"';
            afterBackslash = !afterBackslash && c == '\\';
        } else if (c == ' ' || c == '\t' || c == '\r' || c == '\n') {
            expected = expected == Expected.MORE_OF_SCALAR ? Expected.COMMA : expected;
        } else {
            expected = afterToken(c);
            justOpened = c == '{' || c == '[';
        }
    }

    private Expected afterToken(int c) {
        boolean afterValue = expected == Expected.COMMA || expected == Expected.MORE_OF_SCALAR;
        boolean inArray = (arrays & 1) == 1;
        switch (c) {
            case '"' -> {
                valid &= expected == Expected.KEY || expected == Expected.VALUE;
                inString = true;
                return expected == Expected.KEY ? Expected.COLON : Expected.COMMA;
            }
            case '{', '[' -> {
                valid &= expected == Expected.VALUE && depth < Long.SIZE;
                depth++;
                arrays = arrays << 1 | (c == '[' ? 1 : 0);
                return c == '[' ? Expected.VALUE : Expected.KEY;
            }
            case '}', ']' -> {
                valid &= (afterValue || justOpened) && inArray == (c == ']');
                depth--;
                arrays >>>= 1;
                return Expected.COMMA;
            }
            case ':' -> {
                valid &= expected == Expected.COLON;
                return Expected.VALUE;
            }
            case ',' -> {
                valid &= afterValue;
                return inArray ? Expected.VALUE : Expected.KEY;
            }
            default -> {
                valid &= expected == Expected.VALUE
                        ? "-0123456789tfn".indexOf(c) >= 0
                        : expected == Expected.MORE_OF_SCALAR && "0123456789.+-Eeruals".indexOf(c) >= 0;
                return Expected.MORE_OF_SCALAR;
            }
        }
    }
}
