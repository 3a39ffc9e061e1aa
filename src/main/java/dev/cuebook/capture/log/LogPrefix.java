package dev.cuebook.capture.log;

/** What a logger writes before a message: a time, a thread, a tag. */
public record LogPrefix(String text) {
    private static final int LONGEST_TAG = 200;

    /**
     * How much of a prefix another line repeats.
     *
     * @param length of the line's own prefix
     * @param whole whether that is all of it
     * @param closeness how many characters before its end are the very same, as they are for the same thread
     */
    record Repeat(int length, boolean whole, int closeness) {}

    /**
     * What stays the same for all messages of one origin: the words, less single letters and those with a digit. The tag of
     * {@code 14:13:20 4400 I Http: sent} is {@code Httpsent}.
     */
    public String tag() {
        var tag = new StringBuilder();
        int wordStart = 0;
        boolean digits = false;
        for (int i = 0; i <= Math.min(text.length(), LONGEST_TAG); i++) {
            if (i < text.length() && Character.isLetterOrDigit(text.charAt(i))) {
                digits |= isDigit(text, i);
            } else {
                tag.append(text, wordStart, digits || i - wordStart == 1 ? wordStart : i);
                wordStart = i + 1;
                digits = false;
            }
        }
        return tag.toString();
    }

    /**
     * Numbers and one-letter marks differ from line to line, so {@code 14:13:20 P} is repeated by {@code 14:13:21 F}. Where
     * only a part is repeated, it ends after a whole word.
     */
    Repeat repeatedIn(String line) {
        int own = 0;
        int other = 0;
        int wholeWords = 0;
        int closeness = 0;
        while (own < text.length() && other < line.length()) {
            char c = text.charAt(own);
            if (isDigit(text, own) && isDigit(line, other)) {
                int ownEnd = endOfNumber(text, own);
                int otherEnd = endOfNumber(line, other);
                boolean same = ownEnd - own == otherEnd - other && text.regionMatches(own, line, other, ownEnd - own);
                closeness = same ? closeness + ownEnd - own : 0;
                own = ownEnd;
                other = otherEnd;
            } else if (c == line.charAt(other) || (isMark(text, own) && isMark(line, other))) {
                own++;
                other++;
                closeness++;
                wholeWords = c == ' ' || c == '\t' ? other : wholeWords;
            } else {
                break;
            }
        }
        return own == text.length() ? new Repeat(other, true, closeness) : new Repeat(wholeWords, false, 0);
    }

    private static boolean isMark(String text, int at) {
        return Character.isUpperCase(text.charAt(at)) && text.startsWith(" ", at - 1) && text.startsWith(" ", at + 1);
    }

    private static int endOfNumber(String text, int from) {
        int i = from;
        while (i < text.length() && isDigit(text, i)) {
            i++;
        }
        return i;
    }

    private static boolean isDigit(String text, int at) {
        return text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }
}
