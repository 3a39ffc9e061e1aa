package dev.cuebook.capture.log;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a logger writes before a message: a time, a thread, a tag. */
public final class LogPrefix {
    private static final int LONGEST_TAG = 200;
    private static final Pattern NOT_OF_A_TAG = Pattern.compile("\\b(?:\\w*\\d\\w*+|\\w\\b)|\\W");

    /** A number, a mark of one letter such as a level, or any other character. The first two differ from line to line. */
    private static final Pattern TOKEN = Pattern.compile("(?s)(\\d++)|(?<= )([A-Z])(?= )|.");

    /**
     * How much of a prefix another line repeats.
     *
     * @param length of the line's own prefix
     * @param whole whether that is all of it
     * @param closeness how many tokens at its end are the very same, as they are for the same thread
     */
    record Repeat(int length, boolean whole, int closeness) {}

    private LogPrefix() {}

    /** The words, less single letters and those with a digit: the tag of {@code 14:13:20 4400 I Http: sent} is {@code Httpsent}. */
    public static String tagOf(String prefix) {
        return NOT_OF_A_TAG
                .matcher(prefix.substring(0, Math.min(prefix.length(), LONGEST_TAG)))
                .replaceAll("");
    }

    /** {@code 14:13:20 P} is repeated by {@code 14:13:21 F}. Where only a part is repeated, it ends after a whole word. */
    static Repeat repeatOf(String prefix, String line) {
        Matcher own = TOKEN.matcher(prefix);
        Matcher other = TOKEN.matcher(line);
        int length = 0;
        int wholeWords = 0;
        int closeness = 0;
        while (own.find()) {
            boolean hasMore = other.find();
            boolean same = hasMore && own.group().equals(other.group());
            if (!same
                    && !(hasMore
                            && (own.start(1) >= 0 ? other.start(1) : Math.min(own.start(2), other.start(2))) >= 0)) {
                return new Repeat(wholeWords, false, 0);
            }
            closeness = same || own.start(2) >= 0 ? closeness + 1 : 0;
            length = other.end();
            wholeWords = own.group().isBlank() ? length : wholeWords;
        }
        return new Repeat(length, true, closeness);
    }
}
