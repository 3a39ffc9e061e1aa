package dev.cuebook.spec;

import dev.cuebook.finding.Level;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A keyword of RFC 2119 at an offset in a text, and the level of a finding against it. */
record Keyword(String word, Level level, int offset) {
    private static final String WORD =
            "\\b(?:(?:MUST|SHALL|SHOULD)(?: NOT)?|REQUIRED|(?:NOT )?RECOMMENDED|MAY|OPTIONAL)\\b";
    private static final Pattern USE = Pattern.compile(WORD);

    /** A keyword is only mentioned in a code span, and in a list of three or more, like the one that cites RFC 2119. */
    private static final Pattern MENTION = Pattern.compile(
            "`[^`]*+`|(?:" + WORD + "[^\\p{L}\\d`]{1,8}+){2,20}(?:\\p{Ll}{1,3} [^\\p{L}\\d`]{0,3}+)?" + WORD);

    /** "may" and "required" are left out, since any prose has them. */
    private static final Pattern IN_LOWER_CASE = Pattern.compile("`[^`]*+`|\\b([Mm]ust|[Ss]hall|[Ss]hould)\\b");

    /** Whether a text has no word but keywords, as a cell that says {@code REQUIRED} does. */
    static boolean isBareLabel(String text) {
        return USE.matcher(text).replaceAll("").codePoints().noneMatch(Character::isLetterOrDigit);
    }

    /** How many words of a text would be keywords if they were in capitals. */
    static long countInLowerCase(String text) {
        return IN_LOWER_CASE
                .matcher(text)
                .results()
                .filter(match -> match.group(1) != null)
                .count();
    }

    static Stream<Keyword> allIn(String text) {
        String used = MENTION.matcher(text)
                .replaceAll(mention -> " ".repeat(mention.group().length()));
        return USE.matcher(used).results().map(match -> of(match.group(), match.start()));
    }

    /** The first of the strongest keywords in a text. */
    static Optional<Keyword> strongestIn(String text) {
        return allIn(text).min(Comparator.comparing(Keyword::level));
    }

    private static Keyword of(String word, int offset) {
        return new Keyword(
                word,
                switch (word) {
                    case "MAY", "OPTIONAL" -> Level.NOTE;
                    case "SHOULD", "SHOULD NOT", "RECOMMENDED", "NOT RECOMMENDED" -> Level.WARNING;
                    default -> Level.ERROR;
                },
                offset);
    }
}
