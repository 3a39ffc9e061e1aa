package dev.cuebook.markdown.html;

import java.util.Locale;
import java.util.regex.Pattern;

/** Makes an id from the words of a heading, as GitHub does and as docsify does. */
final class Slugs {
    private static final int LONGEST = 300;
    private static final Pattern DOCSIFY_DROPS =
            Pattern.compile("[\\u2000-\\u206F\\u2E00-\\u2E7F\\\\'!\"#$%&()*+,./:;<=>?@\\[\\]^`{|}~]");

    private Slugs() {}

    /** A heading is repeated in ids, contents, titles and the search index, which a very long one would swell. */
    static String shorten(String text) {
        return text.length() <= 2 * LONGEST ? text : text.substring(0, text.offsetByCodePoints(0, LONGEST));
    }

    static String github(String wording) {
        var slug = new StringBuilder();
        String lower = shorten(wording).toLowerCase(Locale.ROOT);
        for (int i = 0; i < lower.length(); i = lower.offsetByCodePoints(i, 1)) {
            int c = lower.codePointAt(i);
            int type = Character.getType(c);
            // The constants of Character for letters, marks and digits are consecutive, so one range covers them.
            if ((type >= Character.UPPERCASE_LETTER && type <= Character.LETTER_NUMBER)
                    || c == '_'
                    || c == '-'
                    || c == ' ') {
                slug.appendCodePoint(c == ' ' ? '-' : c);
            }
        }
        return slug.isEmpty() ? "section" : slug.toString();
    }

    static String docsify(String wording) {
        var slug = new StringBuilder();
        for (char c : DOCSIFY_DROPS.matcher(shorten(wording)).replaceAll("").toCharArray()) {
            if (c != '-' && !Character.isSpaceChar(c)) {
                slug.append(slug.isEmpty() && c >= '0' && c <= '9' ? "_" : "")
                        .append(c < 128 ? Character.toLowerCase(c) : c);
            } else if (slug.isEmpty() || slug.charAt(slug.length() - 1) != '-') {
                slug.append('-');
            }
        }
        return slug.toString();
    }
}
