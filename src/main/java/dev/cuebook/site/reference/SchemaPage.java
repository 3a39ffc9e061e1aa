package dev.cuebook.site.reference;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.markdown.html.DeferredHtml;
import dev.cuebook.markdown.html.Placeholder;
import dev.cuebook.project.Project;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.site.reference.FieldTableBuilder.References;
import dev.cuebook.site.reference.FieldTables.Table;
import dev.cuebook.site.view.Theme;
import dev.cuebook.text.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The reference page of a schema, which stands beside its published file: {@code a.json} has {@code a.html}.
 *
 * @param path the Markdown file that it stands for, named as a page's path is: {@code schemas/a.md}
 * @param file the same from the project's root
 * @param schema the name of the schema's own file, from the project's root
 * @param html with links that lead to sources, as an author's would
 */
public record SchemaPage(String path, String file, String schema, String title, String description, DeferredHtml html) {
    /** A longer file is only linked, and not shown again on its page. */
    private static final int LONGEST_SOURCE_SHOWN = 30_000;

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
            String source) {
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

    record DefinitionView(String key, String anchor, String table) {}

    /**
     * The pages of everything in {@code schemas/}, and of each JSON file among the content that calls itself a schema.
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
            try {
                schemas.verify(file);
                findings.addAll(schemas.misspeltKeywords(file));
                if (!hasWrittenPage(project, file)) {
                    pages.add(of(project, schemas, file, tables, theme));
                }
            } catch (InvalidInputException invalid) {
                findings.add(invalid.toFinding(BuiltInRule.INVALID_SCHEMA));
            }
        }
        return pages;
    }

    /** Whether {@link #all} makes a page of a file. */
    static boolean exists(Project project, SchemaLibrary schemas, Path file) {
        boolean listed = schemas.files().contains(file)
                || (file.startsWith(project.content()) && SchemaLibrary.declaresItself(project, file));
        if (!listed || hasWrittenPage(project, file)) {
            return false;
        }
        try {
            schemas.verify(file);
            return true;
        } catch (InvalidInputException reportedByAll) {
            return false;
        }
    }

    static Path markdownPath(Path schema) {
        return schema.resolveSibling(String.valueOf(schema.getFileName()).replaceFirst("\\.json$", "") + ".md");
    }

    private static SchemaPage of(Project project, SchemaLibrary schemas, Path file, FieldTables tables, Theme theme) {
        SchemaNode root = schemas.at(file, "");
        Path source = markdownPath(root.file());
        String name = String.valueOf(root.file().getFileName());
        String written = Json.text(root.at("title").json()).strip();
        String title = written.isEmpty() ? untitled(root, name) : written;
        List<Definition> definitions = Definition.in(root);
        List<Placeholder> placeholders = new ArrayList<>();
        List<Table> all = tables(root, title, definitions, tables, References.LISTED, placeholders);
        if (all.isEmpty()) {
            all = tables(root, title, definitions, tables, References.LINKED, placeholders);
        }
        List<DefinitionView> listed = new ArrayList<>();
        for (Definition each : definitions) {
            listed.add(
                    new DefinitionView(each.subschema().key(), each.anchor(), tables.html(all.get(listed.size() + 1))));
        }
        var view = new SchemaView(
                title,
                name,
                SitePaths.encode(name),
                schemas.refs().draftOf(root).label(),
                Json.text(root.at("$id").json()),
                definitions.isEmpty() || !all.get(0).isEmpty(),
                all.get(0).top(),
                tables.html(all.get(0)),
                listed,
                project.read(root.file()));
        return new SchemaPage(
                path(project, root.file()),
                project.name(source),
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
            SchemaNode root,
            String title,
            List<Definition> definitions,
            FieldTables tables,
            References references,
            List<Placeholder> placeholders) {
        Set<String> ids = new HashSet<>(Set.of("schema", "schema-fields", "schema-definitions", "schema-source"));
        definitions.forEach(definition -> ids.add(definition.anchor()));
        var page = new FieldTables.HostPage(markdownPath(root.file()), ids, placeholders);
        List<Table> all = new ArrayList<>(List.of(tables.table(page, root, title, "", references)));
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

    private static String path(Project project, Path schema) {
        Path top = schema.startsWith(project.content()) ? project.content() : project.root();
        return top.relativize(markdownPath(schema)).toString().replace('\\', '/');
    }

    private static boolean hasWrittenPage(Project project, Path schema) {
        return Files.exists(project.content().resolve(path(project, schema)));
    }
}
