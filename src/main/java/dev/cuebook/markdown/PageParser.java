package dev.cuebook.markdown;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Project;
import dev.cuebook.text.Yaml;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Parses a project's pages, each in one pass and without a DOM. Safe to share between threads. */
public record PageParser(Project project, Tables tables) {
    /** Makes the HTML that takes the place of a {@code ':schema'} link. */
    @FunctionalInterface
    public interface Tables {
        /**
         * The table, with links that lead from the page to sources.
         *
         * @param ids those that the page has so far
         * @throws InvalidInputException if there is no such schema
         */
        String html(Path page, String address, String title, Location at, Set<String> ids);
    }

    /** For those who read a specification and show no page. */
    public PageParser(Project project) {
        this(project, (page, address, title, at, ids) -> "");
    }

    /** Loads the parser on a core that would otherwise idle while the pages are listed. */
    public static void warmUp() {
        var thread = new Thread(() ->
                FlexmarkParser.parse(new MeteredSource("", 1, "# a\n- *b* [c](d)\n", List.of(), new ParseBudget(""))));
        thread.setDaemon(true);
        thread.start();
    }

    public static boolean isPage(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".md") || name.endsWith(".markdown");
    }

    public Page parse(Path path) {
        return parse(path, project.read(path));
    }

    /** Parses a page whose text has been read already. */
    public Page parse(Path path, String text) {
        String file = project.name(path);
        var builder = new PageBuilder(text.length());
        Yaml matter = frontMatter(file, text, builder.findings);
        SourceFragment rest = SourceFragment.afterFrontMatter(text);
        try {
            new BlockWriter(
                            new MeteredSource(file, rest.line(), rest.text(), List.of(path), new ParseBudget(file)),
                            builder,
                            this)
                    .write();
        } catch (StackOverflowError e) {
            // Flexmark recurses in a few places before the depth can be counted.
            throw Limit.NESTING.exceededAt(file);
        }
        return finish(file.substring(project.contentPrefix().length()), file, matter, builder);
    }

    /**
     * A page that Cuebook made itself, so that its links are checked and its text is found like any other's.
     *
     * @param path its name within the content folder, as if it were Markdown
     * @param file its name within the project, where its links start from
     */
    public static Page generated(String path, String file, String summary, String html) {
        var builder = new PageBuilder(html.length());
        builder.summary = PageBuilder.squeeze(summary);
        var top = new Location(file, 1);
        builder.raw.write(html, line -> top, Placeholder.LinkBase.FILE, () -> {});
        return finish(path, file, new Yaml.Mapping(top, Map.of()), builder);
    }

    private static Yaml frontMatter(String file, String text, List<Finding> findings) {
        Map<String, Yaml> entries = Map.of();
        try {
            entries = SourceFragment.frontMatter(text)
                    .map(head -> Yaml.parse(head.text(), new Location(file, head.line()))
                            .entries())
                    .orElse(entries);
            for (String key : List.of("title", "description")) {
                if (entries.get(key) instanceof Yaml.Mapping || entries.get(key) instanceof Yaml.Sequence) {
                    throw entries.get(key).invalid("the " + key + " is a line of text; put it in quotes");
                }
            }
        } catch (InvalidInputException invalid) {
            findings.add(invalid.toFinding(BuiltInRule.FRONT_MATTER));
        }
        return new Yaml.Mapping(new Location(file, 1), entries);
    }

    private static Page finish(String path, String file, Yaml matter, PageBuilder builder) {
        DeferredHtml body = builder.body();
        List<PageHeading> headings = builder.anchors.titles(builder.plain);
        String title = text(matter, "title").orElseGet(() -> title(path, headings));
        List<SearchSection> sections = builder.anchors.sections(title, headings, builder.plain);
        sections.addAll(builder.definitions);
        return new Page(
                path,
                file,
                matter,
                title,
                text(matter, "description").orElse(builder.summary),
                body,
                headings,
                builder.anchors.all(),
                sections,
                List.copyOf(builder.passages),
                List.copyOf(builder.fences),
                List.copyOf(builder.reads),
                List.copyOf(builder.findings));
    }

    private static Optional<String> text(Yaml matter, String key) {
        return matter.entries().get(key) instanceof Yaml.Scalar value
                        && !value.value().isBlank()
                ? Optional.of(PageBuilder.squeeze(value.value()))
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
