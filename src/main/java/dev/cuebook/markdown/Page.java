package dev.cuebook.markdown;

import dev.cuebook.finding.Finding;
import dev.cuebook.text.Yaml;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * A parsed page.
 *
 * @param path its name within the content folder
 * @param file its name within the project
 * @param summary the beginning of its first paragraph
 * @param anchors every id that a link may name
 * @param passages those that end in an id or have a word in capitals; the others cannot be normative
 * @param reads the other files that it was made from, or would be if they existed
 */
public record Page(
        String path,
        String file,
        Yaml frontMatter,
        String title,
        String summary,
        DeferredHtml body,
        List<PageHeading> headings,
        Set<String> anchors,
        List<SearchSection> sections,
        List<TextBlock> textBlocks,
        List<Fence> fences,
        List<Path> reads,
        List<Finding> findings) {

    /** What a site keeps: under the title that it shows, and without the text that it has indexed. */
    public Page kept(String title) {
        return new Page(
                path,
                file,
                frontMatter,
                title,
                summary,
                body,
                headings,
                anchors,
                List.of(),
                textBlocks,
                fences,
                reads,
                findings);
    }

    public boolean hasDiagram() {
        return body.html().contains("mermaid\"");
    }
}
