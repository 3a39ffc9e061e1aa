package dev.cuebook.capture.log;

/** What a logger writes before a message: a time, a thread, a tag. */
public final class LogPrefix {
    private static final int LONGEST_TAG = 200;

    /**
     * How much of a prefix another line repeats.
     *
     * @param length of the line's own prefix
     * @param whole whether that is all of it
     * @param closeness how many characters at its end are the very same, as they are for the same thread
     */
    record Repeat(int length, boolean whole, int closeness) {}

    private LogPrefix() {}

    /** The words, less single letters and those with a digit: the tag of {@code 14:13:20 4400 I Http: sent} is {@code Httpsent}. */
    public static String tagOf(String prefix) {
        var tag = new StringBuilder();
        int wordStart = 0;
        boolean hasDigit = false;
        for (int i = 0; i <= Math.min(prefix.length(), LONGEST_TAG); i++) {
            if (i < prefix.length() && Character.isLetterOrDigit(prefix.charAt(i))) {
                hasDigit |= Character.isDigit(prefix.charAt(i));
            } else {
                tag.append(prefix, wordStart, hasDigit || i - wordStart == 1 ? wordStart : i);
                wordStart = i + 1;
                hasDigit = false;
            }
        }
        return tag.toString();
    }

    /**
     * Numbers and marks of one letter differ from line to line, so {@code 14:13:20 P} is repeated by {@code 14:13:21 F}. Where
     * only a part is repeated, it ends after a whole word.
     */
    static Repeat repeatOf(String prefix, String line) {
        int other = 0;
        int wholeWords = 0;
        int closeness = 0;
        for (int own = 0; own < prefix.length(); ) {
            int ownDigits = digitsAt(prefix, own);
            int otherDigits = digitsAt(line, other);
            boolean same = ownDigits == otherDigits && prefix.regionMatches(own, line, other, Math.max(1, ownDigits));
            if (!same && Math.min(ownDigits, otherDigits) == 0 && !(isMark(prefix, own) && isMark(line, other))) {
                return new Repeat(wholeWords, false, 0);
            }
            closeness = same || ownDigits == 0 ? closeness + 1 : 0;
            other += Math.max(1, otherDigits);
            wholeWords = Character.isWhitespace(prefix.charAt(own)) ? other : wholeWords;
            own += Math.max(1, ownDigits);
        }
        return new Repeat(other, true, closeness);
    }

    private static boolean isMark(String text, int at) {
        return text.startsWith(" ", at - 1) && text.startsWith(" ", at + 1) && Character.isUpperCase(text.charAt(at));
    }

    private static int digitsAt(String text, int from) {
        int i = from;
        while (i < text.length() && Character.isDigit(text.charAt(i))) {
            i++;
        }
        return i - from;
    }
}
