package dev.cuebook.markdown.html;

import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import java.util.List;

/** A place in a page's HTML that depends on the rest of the site. */
public sealed interface Placeholder {
    /** Where a relative address is looked for first. */
    enum LinkBase {
        /** A Markdown link: wherever the site's links start. */
        SITE_RULE,
        /** An image, or a link in an included file: beside the file that holds it. */
        FILE,
        /** Raw HTML or an ignored link, which docsify leaves to the browser: at the top of a docsify site. */
        BROWSER
    }

    /**
     * The value of an attribute that leads somewhere within the site.
     *
     * @param embedded whether the target is shown in the page, as an image is
     * @param level of the finding if it leads nowhere
     */
    record Address(String written, Location location, LinkBase base, boolean embedded, Level level)
            implements Placeholder {}

    /**
     * In a row of a field table, the links to the requirements that constrain its field.
     *
     * @param path of the field in the table, such as {@code tracks[].id}
     * @param subschemas the addresses of those that the row shows
     */
    record RequirementLinks(String path, List<String> subschemas) implements Placeholder {}

    /** Around a paragraph or a cell that ends in an id. */
    record IdentifiedBlock(String id) implements Placeholder {}

    /** Around a labelled fence, which a requirement may show in its own way. */
    record ExecutableFence(Location location) implements Placeholder {}
}
