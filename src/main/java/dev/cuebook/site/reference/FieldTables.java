package dev.cuebook.site.reference;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.Annotation;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.markdown.html.DeferredHtml;
import dev.cuebook.markdown.html.Placeholder;
import dev.cuebook.project.Project;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.site.reference.FieldTableBuilder.References;
import dev.cuebook.site.view.Theme;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The tables that {@code ':schema'} links and the pages of schemas show. Safe to share among threads. */
public final class FieldTables {
    private final Project project;
    private final SchemaLibrary schemas;
    private final Theme theme;
    private final Map<Path, List<PagePlan>> pagesByFile = new ConcurrentHashMap<>();

    /** The page that shows a table. Each row adds its id and its placeholder. */
    record HostPage(Path path, Set<String> ids, List<Placeholder> placeholders) {}

    /** @param top the value as a whole */
    record Table(String title, FieldRow top, List<FieldRow> rows) {
        boolean hasRows() {
            return !rows.isEmpty();
        }

        /** Whether the schema asks nothing, as one does that only holds definitions. */
        boolean isEmpty() {
            return rows.isEmpty() && !top.hasFacts() && top.type().equals("any");
        }
    }

    public FieldTables(Project project, SchemaLibrary schemas, Theme theme) {
        this.project = project;
        this.schemas = schemas;
        this.theme = theme;
    }

    /**
     * The table for a link, whose own links lead from the page to sources, as an author's would.
     *
     * @param ids those that the page already has; the rows' own are added
     * @throws InvalidInputException if the address leads to no schema, or to a broken one
     */
    public DeferredHtml html(Path page, String address, String title, Location at, Set<String> ids) {
        SchemaNode root = target(page, address)
                .orElseThrow(() -> new InvalidInputException(
                        at, "there is no schema at " + address + "; paths start from this page's folder"));
        String prefix = title.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "-");
        var host = new HostPage(page, ids, new ArrayList<>());
        return new DeferredHtml(html(table(host, root, title, prefix, References.LISTED)), host.placeholders());
    }

    Table table(HostPage page, SchemaNode root, String title, String prefix, References references) {
        List<FieldRow> rows =
                new FieldTableBuilder(schemas, part -> linkTo(part, page.path()), references, page, prefix).of(root);
        return new Table(title, rows.get(0), rows.subList(1, rows.size()));
    }

    String html(Table table) {
        return theme.render("field-table", table);
    }

    private Optional<SchemaNode> target(Path page, String href) {
        String pointer = SitePaths.decode((href + "#").split("#", -1)[1]);
        return new Annotation.IncludedSchema(page, href, "")
                .file(project)
                .flatMap(file -> schemas.named(file, pointer))
                .map(Schema::root);
    }

    /** Names a part, and leads to it on its schema's page if there is one. */
    private TextSpan linkTo(SchemaNode part, Path from) {
        Optional<PagePlan> page =
                pagesByFile.computeIfAbsent(part.file(), file -> SchemaPage.planned(project, schemas, file)).stream()
                        .filter(plan -> plan.root().contains(part))
                        .findFirst();
        String name = page.filter(plan -> plan.root().pointer().equals(part.pointer()))
                .map(PagePlan::name)
                .orElse(part.pointer().isEmpty() ? String.valueOf(part.file().getFileName()) : part.key());
        if (page.isEmpty()) {
            return TextSpan.code(name);
        }
        String anchor = Definition.around(part, page.get().root())
                .map(definition -> "#" + definition.anchor())
                .orElse("");
        return new TextSpan(name, true, href(from, page.get().markdown()) + anchor);
    }

    /** The link from a page to a source. */
    static String href(Path page, Path target) {
        return SitePaths.encode(Objects.requireNonNull(page.getParent())
                .relativize(target)
                .toString()
                .replace('\\', '/'));
    }
}
