package dev.cuebook.markdown.html;

import dev.cuebook.finding.Finding;
import java.util.List;
import java.util.Set;

/**
 * A page written as HTML, with what a site needs to know of it.
 *
 * @param path its name within the content folder
 * @param file its name within the project
 * @param summary its description, else the beginning of its first paragraph
 * @param anchors every id that a link may name
 * @param findings what was found wrong while parsing and writing it
 */
public record HtmlPage(
        String path,
        String file,
        String title,
        String summary,
        DeferredHtml body,
        List<PageHeading> headings,
        Set<String> anchors,
        List<SearchSection> sections,
        List<Finding> findings) {

    /** A copy for a site to keep once it has indexed the sections, under the title that it shows. */
    public HtmlPage withoutSections(String title) {
        return new HtmlPage(path, file, title, summary, body, headings, anchors, List.of(), findings);
    }

    public boolean hasDiagram() {
        return body.html().contains("mermaid\"");
    }

    public boolean hasMath() {
        return body.html().contains("<span data-math=\"");
    }
}
