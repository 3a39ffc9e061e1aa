package dev.cuebook.markdown;

import dev.cuebook.finding.Location;
import org.jspecify.annotations.Nullable;

/** The text of a paragraph, list item or cell, with code in backticks; {@code id} is the one that it ends in. */
public record TextBlock(Location location, @Nullable String id, String text, End end) {
    /** Where its last character is in the source, and so where an id would go: after so many characters of a line. */
    public record End(Location line, int column) {}
}
