package dev.cuebook.markdown.html;

import dev.cuebook.finding.Location;
import dev.cuebook.markdown.ParsedPage;
import dev.cuebook.markdown.PlainText;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.text.Yaml;
import java.util.List;
import java.util.Optional;
import org.jsoup.Jsoup;

/** Writes parsed pages as HTML, each in one pass and without a DOM. Safe to share between threads. */
public record PageWriter(FieldTableSource fieldTables) {
    public HtmlPage write(ParsedPage page) {
        PageDraft draft = PageDraft.start(page.content().source().length());
        draft.findings().addAll(page.findings());
        new BlockWriter(page.content(), BlockWriter.Role.PAGE, draft, fieldTables).write();
        String summary =
                text(page.frontMatter(), "description").orElse(draft.outline().summary());
        return finish(
                page.path(), page.file(), text(page.frontMatter(), "title").orElse(""), summary, draft);
    }

    /**
     * A page that Cuebook made itself, so that its links are checked and its text is found like any other's.
     *
     * @param path its name within the content folder, as if it were Markdown
     * @param file its name within the project, where its links start from
     */
    public static HtmlPage generated(String path, String file, String summary, DeferredHtml html) {
        PageDraft draft = PageDraft.start(html.html().length());
        draft.rawHtml().writeGenerated(html, new Location(file, 1));
        return finish(path, file, "", PlainText.collapseSpaces(summary), draft);
    }

    /** @param ownTitle that of the front matter, or empty */
    private static HtmlPage finish(String path, String file, String ownTitle, String summary, PageDraft draft) {
        List<PageHeading> headings = draft.outline().assignIds();
        String html = draft.outline().htmlWithIds(headings);
        var body = new DeferredHtml(
                draft.rawHtml().hasAuthorsTags() ? balanced(html) : html,
                draft.out().placeholders());
        String title = ownTitle.isEmpty() ? title(path, headings) : ownTitle;
        return new HtmlPage(
                path,
                file,
                title,
                summary,
                body,
                headings,
                draft.anchors().all(),
                draft.outline().sections(title, headings),
                List.copyOf(draft.findings()));
    }

    /** With no tag left open to swallow what the theme puts after the page. */
    private static String balanced(String html) {
        var document = Jsoup.parseBodyFragment(html);
        document.outputSettings().prettyPrint(false);
        return document.body().html();
    }

    private static Optional<String> text(Yaml frontMatter, String key) {
        return frontMatter.entries().get(key) instanceof Yaml.Scalar value
                        && !value.value().isBlank()
                ? Optional.of(PlainText.collapseSpaces(value.value()))
                : Optional.empty();
    }

    /** The first heading of the first level, else the name of the file, or of the folder that it introduces. */
    private static String title(String path, List<PageHeading> headings) {
        for (PageHeading heading : headings) {
            if (heading.level() == 1 && !heading.text().isEmpty()) {
                return heading.text();
            }
        }
        String name = SitePaths.fileOf(path).replaceFirst("(/index)?\\.html$", "");
        return name.equals("index") ? "Home" : name.substring(name.lastIndexOf('/') + 1);
    }
}
