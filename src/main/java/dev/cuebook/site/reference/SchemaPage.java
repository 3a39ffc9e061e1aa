package dev.cuebook.site.reference;

import dev.cuebook.finding.Finding;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.markdown.html.DeferredHtml;
import dev.cuebook.markdown.html.Placeholder;
import dev.cuebook.project.Project;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.document.ApiDocument;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.schema.document.SchemaText;
import dev.cuebook.site.reference.FieldTableBuilder.References;
import dev.cuebook.site.reference.FieldTables.Table;
import dev.cuebook.site.view.Theme;
import dev.cuebook.text.Excerpt;
import dev.cuebook.text.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The reference page of a schema, which stands beside its published file: {@code a.json} has {@code a.html}. That
 * of an API document lists its schemas, which have a page each.
 *
 * @param path the Markdown file that it stands for, named as a page's path is: {@code schemas/a.md}
 * @param file the same from the project's root
 * @param schema the name of the schema's own file, from the project's root
 * @param html with links that lead to sources, as an author's would
 */
public record SchemaPage(String path, String file, String schema, String title, String description, DeferredHtml html) {
    /** A longer file is only linked, and not shown again on its page. */
    private static final int LONGEST_SOURCE_SHOWN = 30_000;

    private static final int LONGEST_SUMMARY = 200;

    private static final int FEWEST_DEFINITIONS_INDEXED = 8;

    record SchemaView(
            String title,
            String name,
            String href,
            String draft,
            String id,
            boolean hasFields,
            FieldRow top,
            String table,
            List<DefinitionView> definitions,
            String source,
            String language,
            @Nullable PartView part) {
        boolean hasDefinitions() {
            return !definitions.isEmpty();
        }

        /** The definitions by name. */
        List<DefinitionView> index() {
            return definitions.stream()
                    .sorted(Comparator.comparing(DefinitionView::key, String.CASE_INSENSITIVE_ORDER))
                    .toList();
        }

        boolean hasIndex() {
            return definitions.size() >= FEWEST_DEFINITIONS_INDEXED;
        }

        boolean showsSource() {
            return source.length() <= LONGEST_SOURCE_SHOWN;
        }
    }

    /** Where a schema stands in an API document. */
    record PartView(String document, String documentHref, String pointer, int line) {}

    record DocumentView(
            String title, String name, String href, String format, String version, List<EntryView> schemas) {
        boolean hasSchemas() {
            return !schemas.isEmpty();
        }
    }

    /** One schema in the list of an API document. */
    record EntryView(String key, String href, String summary) {}

    record DefinitionView(String key, String anchor, String table) {}

    /**
     * The pages of everything in {@code schemas/}, and of each file among the content that calls itself a schema or an API document.
     * A schema that is not valid gives a finding instead, and one beside an author's page of the same name nothing.
     */
    public static List<SchemaPage> all(
            Project project, SchemaLibrary schemas, Theme theme, List<Path> content, List<Finding> findings) {
        var tables = new FieldTables(project, schemas, theme);
        List<SchemaPage> pages = new ArrayList<>();
        for (Path file : Stream.concat(
                        schemas.files().stream(),
                        content.stream().filter(file -> SchemaLibrary.declaresItself(project, file)))
                .distinct()
                .toList()) {
            schemas.attempt(file, () -> pages.addAll(allOf(project, schemas, file, tables, theme, findings)), findings);
        }
        return pages;
    }

    private static List<SchemaPage> allOf(
            Project project,
            SchemaLibrary schemas,
            Path file,
            FieldTables tables,
            Theme theme,
            List<Finding> findings) {
        List<SchemaPage> pages = new ArrayList<>();
        List<EntryView> entries = new ArrayList<>();
        List<SchemaNode> valid = new ArrayList<>();
        Path own = PagePlan.markdownOf(project, file);
        for (PagePlan plan : PagePlan.allIn(project, schemas, file)) {
            schemas.attempt(
                    file,
                    () -> {
                        schemas.verify(plan.root());
                        valid.add(plan.root());
                        if (!PagePlan.isWritten(project, plan.markdown())) {
                            pages.add(of(project, schemas, plan, tables, theme));
                        }
                        entries.add(new EntryView(
                                plan.name(), FieldTables.href(own, plan.markdown()), summary(plan.root())));
                    },
                    findings);
        }
        findings.addAll(schemas.ignoredKeywords(file, valid));
        schemas.apiDocument(file)
                .filter(api -> !PagePlan.isWritten(project, own))
                .ifPresent(api -> pages.add(ofDocument(project, schemas.at(file, ""), api, entries, theme)));
        return pages;
    }

    /** The pages that {@link #all} makes of a file's schemas. */
    static List<PagePlan> planned(Project project, SchemaLibrary schemas, Path file) {
        boolean listed = schemas.files().contains(file)
                || (file.startsWith(project.content()) && SchemaLibrary.declaresItself(project, file));
        List<Finding> reportedByAll = new ArrayList<>();
        return !listed
                ? List.of()
                : PagePlan.allIn(project, schemas, file).stream()
                        .filter(plan -> !PagePlan.isWritten(project, plan.markdown())
                                && schemas.attempt(file, () -> schemas.verify(plan.root()), reportedByAll))
                        .toList();
    }

    private static SchemaPage ofDocument(
            Project project, SchemaNode root, ApiDocument api, List<EntryView> entries, Theme theme) {
        String name = String.valueOf(root.file().getFileName());
        Path markdown = PagePlan.markdownOf(project, root.file());
        var view = new DocumentView(
                titleOfDocument(root),
                name,
                SitePaths.encode(name),
                api.format(),
                Json.text(root.json().at("/info/version")),
                entries.stream()
                        .sorted(Comparator.comparing(EntryView::key, String.CASE_INSENSITIVE_ORDER))
                        .toList());
        return new SchemaPage(
                PagePlan.pathInSite(project, markdown),
                project.name(markdown),
                project.name(root.file()),
                view.title(),
                summary(root.at("info")),
                new DeferredHtml(theme.render("api-document", view), List.of()));
    }

    private static String titleOfDocument(SchemaNode root) {
        String title = Json.text(root.json().at("/info/title")).strip();
        return title.isEmpty() ? String.valueOf(root.file().getFileName()) : title;
    }

    /** The first paragraph of a description. */
    private static String summary(SchemaNode described) {
        String description = Json.text(described.json().path("description")).strip();
        return Excerpt.of(description.split("\n\\s*\n", 2)[0], LONGEST_SUMMARY);
    }

    private static SchemaPage of(
            Project project, SchemaLibrary schemas, PagePlan plan, FieldTables tables, Theme theme) {
        SchemaNode root = plan.root();
        boolean isPart = !root.pointer().isEmpty();
        String name = String.valueOf(root.file().getFileName());
        String written = Json.text(root.at("title").json()).strip();
        String title = isPart ? plan.name() : written.isEmpty() ? untitled(root, name) : written;
        List<Definition> definitions = Definition.in(root);
        List<Placeholder> placeholders = new ArrayList<>();
        List<Table> all = tables(plan, title, definitions, tables, References.LISTED, placeholders);
        if (all.isEmpty()) {
            all = tables(plan, title, definitions, tables, References.LINKED, placeholders);
        }
        List<DefinitionView> listed = new ArrayList<>();
        for (Definition each : definitions) {
            listed.add(
                    new DefinitionView(each.subschema().key(), each.anchor(), tables.html(all.get(listed.size() + 1))));
        }
        var view = new SchemaView(
                title,
                name,
                FieldTables.href(plan.markdown(), root.file()),
                schemas.refs().draftOf(root).label(),
                Json.text(root.at("$id").json()),
                definitions.isEmpty() || !all.get(0).isEmpty(),
                all.get(0).top(),
                tables.html(all.get(0)),
                listed,
                isPart ? "" : project.read(root.file()),
                SchemaText.isYaml(root.file()) ? "yaml" : "json",
                isPart
                        ? new PartView(
                                titleOfDocument(schemas.at(root.file(), "")),
                                FieldTables.href(plan.markdown(), PagePlan.markdownOf(project, root.file())),
                                "#" + root.pointer(),
                                schemas.locate(root).line())
                        : null);
        return new SchemaPage(
                PagePlan.pathInSite(project, plan.markdown()),
                project.name(plan.markdown()),
                project.name(root.file()),
                title,
                Json.text(root.at("description").json()),
                new DeferredHtml(theme.render("schema", view), placeholders));
    }

    /** Snowplow's files are named only by their version, and have their name under {@code self}. */
    private static String untitled(SchemaNode root, String name) {
        return (Json.text(root.json().path("self").path("name")) + " " + name).strip();
    }

    /** The file's own table, then that of each definition; none if listing what they refer to would make the page long. */
    private static List<Table> tables(
            PagePlan plan,
            String title,
            List<Definition> definitions,
            FieldTables tables,
            References references,
            List<Placeholder> placeholders) {
        Set<String> ids = new HashSet<>(Set.of("schema", "schema-fields", "schema-definitions", "schema-source"));
        definitions.forEach(definition -> ids.add(definition.anchor()));
        var page = new FieldTables.HostPage(plan.markdown(), ids, placeholders);
        List<Table> all = new ArrayList<>(List.of(tables.table(page, plan.root(), title, "", references)));
        int rows = all.get(0).rows().size();
        for (Definition each : definitions) {
            Table table = tables.table(page, each.subschema(), each.subschema().key(), each.anchor(), references);
            all.add(table);
            rows += table.rows().size();
            if (references == References.LISTED && rows > FieldTableBuilder.ROWS_WITH_REPEATS) {
                return List.of();
            }
        }
        return all;
    }
}
