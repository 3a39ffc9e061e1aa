package dev.cuebook.capture.log;

import java.util.regex.Pattern;

/** What a logger writes before a message: a time, a thread, a tag. */
public final class LogPrefix {
    private static final int LONGEST_TAG = 200;
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*+[mK]");

    /**
     * How much of a prefix another line repeats.
     *
     * @param length of the line's own prefix
     * @param isPartial whether the line repeats some words of the prefix, but not all
     * @param closeness how far back from its end no number differs, as none does after the time for the same thread
     */
    record Match(int length, boolean isPartial, int closeness) {}

    private LogPrefix() {}

    /** A terminal's colours, such as {@code ESC[32m}, are no part of a line, unless it is JSON from its beginning. */
    public static String withoutColours(String line) {
        return line.indexOf(0x1b) < 0 || line.startsWith("{")
                ? line
                : COLOUR.matcher(line).replaceAll("");
    }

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
    static Match match(String prefix, String line) {
        int inLine = 0;
        int afterLastWord = 0;
        int closeness = 0;
        // Each step takes a whole number from both, or else one character.
        for (int inPrefix = 0; inPrefix < prefix.length(); ) {
            int digits = digitsAt(prefix, inPrefix);
            int lineDigits = digitsAt(line, inLine);
            boolean areNumbers = digits > 0 && lineDigits > 0;
            boolean areSame = digits == lineDigits && prefix.regionMatches(inPrefix, line, inLine, Math.max(1, digits));
            if (!areSame && !areNumbers && !(isMark(prefix, inPrefix) && isMark(line, inLine))) {
                return new Match(afterLastWord, afterLastWord > 0, 0);
            }
            closeness = areNumbers && !areSame ? 0 : closeness + 1;
            inLine += Math.max(1, lineDigits);
            afterLastWord = Character.isWhitespace(prefix.charAt(inPrefix)) ? inLine : afterLastWord;
            inPrefix += Math.max(1, digits);
        }
        return new Match(inLine, false, closeness);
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
