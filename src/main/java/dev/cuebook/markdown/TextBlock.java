package dev.cuebook.markdown;

import dev.cuebook.finding.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The text of a paragraph, list item or cell, with code in backticks.
 *
 * @param id the one that it ends in
 * @param aliases the former ids that are listed after the id
 * @param isCodeOnGitHub whether it lies after a blank line of an indented callout, where plain Markdown sees only code
 * @param isInContents whether it is an entry of a table of contents, and so only repeats a heading
 */
public record TextBlock(
        Location location,
        @Nullable String id,
        List<String> aliases,
        String text,
        End end,
        boolean isCodeOnGitHub,
        boolean isInContents) {
    /** Where its last character is in the source, and so where an id would go: after so many characters of a line. */
    public record End(Location line, int column) {}
}
