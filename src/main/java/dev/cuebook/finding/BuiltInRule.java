package dev.cuebook.finding;

import java.util.Locale;

/** The rules that Cuebook itself applies, each with its default level. Their ids are public. */
public enum BuiltInRule {
    // Pages
    FRONT_MATTER(Level.ERROR),
    UNKNOWN_ALERT(Level.WARNING),
    INVALID_JSON(Level.WARNING),
    BROKEN_INCLUDE(Level.ERROR),
    FOREIGN_SYNTAX(Level.WARNING),

    // The site
    BROKEN_LINK(Level.ERROR),
    BROKEN_IMAGE(Level.ERROR),
    BROKEN_ANCHOR(Level.ERROR),
    LETTER_CASE(Level.ERROR),
    SYMBOLIC_LINK(Level.ERROR),
    SAME_ADDRESS(Level.ERROR),
    UNPUBLISHED(Level.WARNING),
    SETTINGS(Level.ERROR),

    // Schemas
    INVALID_SCHEMA(Level.ERROR),
    UNKNOWN_KEYWORD(Level.WARNING),

    // The specification
    INVALID_SPEC(Level.ERROR),
    INVALID_CHECK(Level.ERROR),
    INVALID_PLAYER(Level.ERROR),
    REPEATED_ID(Level.ERROR),
    STRAY_KEYWORD(Level.ERROR),
    NOT_EXECUTABLE(Level.ERROR),
    MISSING_SPEC(Level.WARNING),
    UNLABELLED_CHECK(Level.WARNING),
    EARLY_END(Level.WARNING),
    UNGROUPED_EVENT(Level.WARNING),

    // Changes since a revision
    BREAKING_CHANGE(Level.WARNING),
    MISSING_ALIAS(Level.WARNING),
    MERGED_ALIAS(Level.WARNING),
    STALE_NUMBER(Level.WARNING),

    // Scenarios
    INVALID_SCENARIO(Level.ERROR),
    UNDEFINED_STEP(Level.ERROR),
    UNPROVEN(Level.WARNING),
    NOT_RUN(Level.NOTE),
    KNOWN_FAILURE(Level.ERROR),
    INVALID_RESULT(Level.ERROR),

    // Captures
    MALFORMED_EVENT(Level.ERROR),
    DUPLICATE_EVENT(Level.NOTE),
    FORGOTTEN_EVENTS(Level.WARNING),
    SKIPPED_RECORD(Level.NOTE),
    SKIPPED_JSON(Level.NOTE),
    STORED_EVENTS(Level.NOTE),
    GUESSED_ENCODING(Level.NOTE),
    SKIPPED_FILE(Level.NOTE);

    private final Level level;

    BuiltInRule(Level level) {
        this.level = level;
    }

    /** The name in reports and in {@code cuebook.yml}, such as {@code broken-link}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Finding at(Location location, String message) {
        return new Finding(id(), level, message, location);
    }
}
