package dev.cuebook.markdown;

import dev.cuebook.source.Finding;
import dev.cuebook.source.Location;
import dev.cuebook.source.Yaml;
import java.util.List;
import org.jsoup.nodes.Element;

/**
 * A parsed page.
 *
 * @param path its name within the content folder
 * @param file its name within the project
 * @param body its HTML, in which elements carry their source line as {@link #LINE}
 */
public record Page(
        String path,
        String file,
        String source,
        Yaml frontMatter,
        String title,
        Element body,
        List<Passage> passages,
        List<Fence> fences,
        List<Finding> findings) {
    public static final String LINE = "data-cuebook-line";
    public static final String UNLISTED = "unlisted";
    public static final String INFO = "data-cuebook-info";
    public static final String REQUIREMENT = "data-cuebook-id";

    /** Where an element of the body was written. Raw HTML has no line, and is found by some of its text. */
    public Location locate(Element element, String written) {
        if (element.attr(LINE).matches("\\d{1,8}")) {
            return new Location(file, Integer.parseInt(element.attr(LINE)));
        }
        return new Location(
                file, source.substring(0, Math.max(0, source.indexOf(written))).split("\n", -1).length);
    }
}
