package dev.cuebook.schema;

import dev.cuebook.finding.Location;
import org.jspecify.annotations.Nullable;

/** A value that a schema rejects; {@code source} is the line of the schema that does, if it is in a file. */
public record Violation(
        String pointer, String message, @Nullable Location source) {}
