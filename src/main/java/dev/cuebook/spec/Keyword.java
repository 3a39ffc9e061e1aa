package dev.cuebook.spec;

import dev.cuebook.finding.Level;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;

/** A keyword of RFC 2119, and the level of a finding against it. */
record Keyword(String word, Level level) {
    private static final Pattern CODE = Pattern.compile("`[^`]*+`");
    private static final Pattern WORD =
            Pattern.compile("\\b(?:(?:MUST|SHALL|SHOULD)(?: NOT)?|REQUIRED|(?:NOT )?RECOMMENDED|MAY|OPTIONAL)\\b");

    /** The first of the strongest keywords in a text. One in a code span is only mentioned, and does not count. */
    static Optional<Keyword> strongestIn(String text) {
        return WORD.matcher(CODE.matcher(text).replaceAll(" "))
                .results()
                .map(match -> of(match.group()))
                .min(Comparator.comparing(Keyword::level));
    }

    private static Keyword of(String word) {
        return new Keyword(
                word,
                switch (word) {
                    case "MAY", "OPTIONAL" -> Level.NOTE;
                    case "SHOULD", "SHOULD NOT", "RECOMMENDED", "NOT RECOMMENDED" -> Level.WARNING;
                    default -> Level.ERROR;
                });
    }
}
