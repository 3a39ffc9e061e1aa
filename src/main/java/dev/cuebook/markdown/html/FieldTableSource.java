package dev.cuebook.markdown.html;

import dev.cuebook.finding.Location;
import java.nio.file.Path;
import java.util.Set;

/** Makes the HTML that takes the place of a {@code ':schema'} link. */
@FunctionalInterface
public interface FieldTableSource {
    /**
     * The table, with links that lead from the page to sources.
     *
     * @param ids those that the page has so far; the table's own are added
     * @throws dev.cuebook.finding.InvalidInputException if there is no such schema
     */
    DeferredHtml html(Path page, String address, String title, Location at, Set<String> ids);
}
