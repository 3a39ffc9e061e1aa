package dev.cuebook.text;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.Objects;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;

/**
 * Turns Jackson's parse errors into ours. Jackson tells its errors apart only by their wording, so all that depends on
 * that wording is here, and {@code JacksonErrorsTest} pins it.
 */
public final class JacksonErrors {
    private static final String END_OF_INPUT = "Unexpected end-of-input";

    /** The parts of a message that are meant for programmers. */
    private static final Pattern ASIDES = Pattern.compile(
            "(?s)( \\(start marker| \\(for \\w+ starting|, from `|: enable `| \\(not recognized as one|\n).*");

    private JacksonErrors() {}

    /** @param start where the first line of the text stands */
    static InvalidInputException explain(JacksonException error, String text, Location start) {
        String message = String.valueOf(error.getOriginalMessage());
        if (error instanceof StreamConstraintsException) {
            Limit limit = message.contains("nesting")
                    ? Limit.JSON_DEPTH
                    : message.startsWith("Number") ? Limit.NUMBER_DIGITS : Limit.PAGE_SIZE;
            return new InvalidInputException(start, limit.problem());
        }
        TokenStreamLocation where = Objects.requireNonNullElse(error.getLocation(), TokenStreamLocation.NA);
        int at = (int) Math.max(0, Math.min(text.length(), where.getCharOffset()));
        String before = text.substring(0, at).stripTrailing();
        if (before.endsWith(",") && (text.startsWith("}", at) || text.startsWith("]", at))) {
            return new InvalidInputException(
                    start.plus((int) before.lines().count() - 1),
                    "invalid JSON: a comma after the last entry; remove it");
        }
        return new InvalidInputException(
                start.plus(Math.max(1, where.getLineNr()) - 1), "invalid JSON: " + reworded(message));
    }

    private static String reworded(String message) {
        if (message.startsWith(END_OF_INPUT)) {
            return "it breaks off before its brackets or quotes are closed";
        }
        return message.startsWith("Trailing token")
                ? "more follows after the value has ended"
                : ASIDES.matcher(message).replaceAll("");
    }

    /** Whether the text was sound as far as it went. */
    public static boolean isEndOfInput(JacksonException error) {
        return error.getOriginalMessage().startsWith(END_OF_INPUT);
    }
}
