package dev.cuebook.markdown.flexmark;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the URLs that GitHub links without any markup. Flexmark looks for them only after emphasis, which cuts them up.
 */
final class BareUrls {
    private static final Pattern HOST =
            Pattern.compile("(?:https?://|ftp://|www\\.)([\\p{L}\\p{N}][\\p{L}\\p{N}_.-]{0,252})");

    private BareUrls() {}

    /** Where the URL that starts here ends; {@code start} itself if none does. */
    static int urlEnd(String text, int start) {
        if ((start > 0 && " \t\n*_~(\"'".indexOf(text.charAt(start - 1)) < 0)
                || !(text.startsWith("http", start)
                        || text.startsWith("www.", start)
                        || text.startsWith("ftp:", start))) {
            return start;
        }
        Matcher host = HOST.matcher(text).region(start, text.length());
        if (!host.lookingAt()) {
            return start;
        }
        int end = host.end();
        int unopened = 0;
        for (;
                end < text.length()
                        && !Character.isSpaceChar(text.charAt(end))
                        && "<\n\t".indexOf(text.charAt(end)) < 0;
                end++) {
            unopened += text.charAt(end) == ')' ? 1 : text.charAt(end) == '(' ? -1 : 0;
        }
        // What ends a sentence is not part of the address.
        while (true) {
            char last = text.charAt(end - 1);
            if (last == ';') {
                int name = end - 1;
                while (text.charAt(name - 1) < 128 && Character.isLetterOrDigit(text.charAt(name - 1))) {
                    name--;
                }
                end = text.charAt(name - 1) == '&' ? name - 1 : end - 1;
            } else if ("?!.,:*_~'\"".indexOf(last) >= 0 || (last == ')' && unopened-- > 0)) {
                end--;
            } else {
                return end;
            }
        }
    }
}
