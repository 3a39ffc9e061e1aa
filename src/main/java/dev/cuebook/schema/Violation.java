package dev.cuebook.schema;

import dev.cuebook.finding.Location;
import dev.cuebook.finding.Message;
import org.jspecify.annotations.Nullable;

/** A value that a schema rejects; {@code source} is the line of the schema that does, if it is in a file. */
public record Violation(
        String pointer, Message wording, @Nullable Location source) {
    public String message() {
        return wording.toString();
    }
}
