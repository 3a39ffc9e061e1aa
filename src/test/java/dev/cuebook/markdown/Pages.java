package dev.cuebook.markdown;

import dev.cuebook.markdown.html.DeferredHtml;
import dev.cuebook.markdown.html.HtmlPage;
import dev.cuebook.markdown.html.PageWriter;
import dev.cuebook.markdown.html.Placeholder;
import dev.cuebook.project.Project;
import java.util.List;

/** Turns Markdown into HTML without a site: with no field tables, and with addresses as they were written. */
public final class Pages {
    private Pages() {}

    public static HtmlPage write(ParsedPage page) {
        return new PageWriter((file, address, title, at, ids) -> new DeferredHtml("", List.of())).write(page);
    }

    public static String html(HtmlPage page) {
        return page.body()
                .fill((placeholder, enclosed) ->
                        placeholder instanceof Placeholder.Address address ? address.written() : enclosed);
    }

    public static String html(Project project, String markdown) {
        return html(write(new PageParser(project).parse(project.root().resolve("a.md"), markdown)));
    }
}
