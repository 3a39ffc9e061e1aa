package dev.cuebook.schema;

import com.networknt.schema.ExecutionContext;
import com.networknt.schema.format.Format;
import com.networknt.schema.format.IPv6Format;
import java.time.YearMonth;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Replaces the {@code format}s for which networknt rejects valid values, such as the email address a@example.test. */
final class CorrectedFormats {
    private static final String LETTER = "A-Za-z0-9";
    private static final String ANY_LETTER = LETTER + "\\x{a1}-\\x{10ffff}";
    private static final Pattern EMAIL = mailbox(LETTER);
    private static final Pattern IDN_EMAIL = mailbox(ANY_LETTER);
    private static final Pattern DATE = Pattern.compile("(\\d{4})-(0[1-9]|1[0-2])-(\\d\\d)[Tt]");
    private static final Pattern TIME = Pattern.compile(
            "([01]\\d|2[0-3]):([0-5]\\d):([0-5]\\d|60)(?:\\.\\d++)?(?:[Zz]|([-+])([01]\\d|2[0-3]):([0-5]\\d))");
    private static final int MINUTES_A_DAY = 24 * 60;

    static final List<Format> ALL = List.of(
            new Corrected("email", (context, text) -> isMailbox(EMAIL.matcher(text), context)),
            new Corrected("idn-email", (context, text) -> isMailbox(IDN_EMAIL.matcher(text), context)),
            new Corrected("date-time", (context, text) -> isDateTime(text)),
            new Corrected("time", (context, text) -> isTime(text)));

    private record Corrected(String name, BiPredicate<ExecutionContext, String> test) implements Format {
        @Override
        public String getName() {
            return name;
        }

        @Override
        public boolean matches(ExecutionContext context, String text) {
            return test.test(context, text);
        }
    }

    private CorrectedFormats() {}

    /** The mailbox of RFC 5321. Its one group is an IPv6 address. */
    private static Pattern mailbox(String letters) {
        String atom = "[" + letters + "!#$%&'*+/=?^_`{|}~-]++";
        String quoted = "\"(?:[" + letters + " !#-\\[\\]-~]|\\\\[ -~])*+\"";
        String label = "(?!-)[" + letters + "-]{1,63}+(?<!-)";
        String octet = "(?:25[0-5]|2[0-4]\\d|[01]?\\d?\\d)";
        return Pattern.compile(
                "(?:%1$s(?:\\.%1$s)*+|%2$s)@(?:%3$s(?:\\.%3$s)*+|\\[(?:%4$s(?:\\.%4$s){3}|IPv6:([^]]++))])"
                        .formatted(atom, quoted, label, octet));
    }

    private static boolean isMailbox(Matcher mailbox, ExecutionContext context) {
        return mailbox.matches() && (mailbox.group(1) == null || new IPv6Format().matches(context, mailbox.group(1)));
    }

    private static boolean isDateTime(String text) {
        Matcher date = DATE.matcher(text);
        return date.lookingAt()
                && YearMonth.of(number(date, 1), number(date, 2)).isValidDay(number(date, 3))
                && isTime(text.substring(date.end()));
    }

    /** As in RFC 3339: a fraction of any length, any offset, and a leap second only at the end of a day in UTC. */
    private static boolean isTime(String text) {
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            return false;
        }
        int offset = time.group(4) == null
                ? 0
                : (time.group(4).equals("-") ? -1 : 1) * (60 * number(time, 5) + number(time, 6));
        return number(time, 3) < 60 || (60 * number(time, 1) + number(time, 2) - offset + 1) % MINUTES_A_DAY == 0;
    }

    private static int number(Matcher match, int group) {
        return Integer.parseInt(match.group(group));
    }
}
