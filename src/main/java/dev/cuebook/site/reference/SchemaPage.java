package dev.cuebook.site.reference;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Limit;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.project.Project;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.site.view.Theme;
import dev.cuebook.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The reference page of a schema, which stands beside its published file: {@code a.json} has {@code a.html}.
 *
 * @param path the Markdown file that it stands for, named as a page's path is: {@code schemas/a.md}
 * @param file the same from the project's root
 * @param schema the name of the schema's own file, from the project's root
 * @param html with links that lead to sources, as an author's would
 */
public record SchemaPage(String path, String file, String schema, String title, String description, String html) {
    private static final Pattern DECLARED =
            Pattern.compile("\"\\$schema\"\\s*:\\s*\"https?:\\\\?/\\\\?/json-schema\\.org\\\\?/");
    private static final Pattern DRAFT = Pattern.compile("draft[-/]0?(\\d[\\d-]*)");

    record View(
            String title,
            String name,
            String href,
            String draft,
            String id,
            String table,
            List<DefinitionView> definitions,
            String source) {
        boolean hasDefinitions() {
            return !definitions.isEmpty();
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
                        schemas.files().stream(), content.stream().filter(file -> declaresItself(project, file)))
                .distinct()
                .toList()) {
            try {
                schemas.verify(file);
                if (!hasWrittenPage(project, file)) {
                    pages.add(of(project, schemas.at(file, ""), tables, theme));
                }
            } catch (InvalidInputException invalid) {
                findings.add(invalid.toFinding(BuiltInRule.INVALID_SCHEMA));
            }
        }
        return pages;
    }

    /** Whether {@link #all} makes a page of a file. */
    static boolean exists(Project project, SchemaLibrary schemas, Path file) {
        boolean listed =
                schemas.files().contains(file) || (file.startsWith(project.content()) && declaresItself(project, file));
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
        return schema.resolveSibling(String.valueOf(schema.getFileName()).replaceFirst("\\.json$", ".md"));
    }

    private static SchemaPage of(Project project, SchemaNode root, FieldTables tables, Theme theme) {
        Path source = markdownPath(root.file());
        String name = String.valueOf(root.file().getFileName());
        String written = Json.text(root.at("title").json()).strip();
        String title = written.isEmpty() ? name : written;
        List<Definition> definitions = Definition.in(root);
        Set<String> ids = new HashSet<>(Set.of("schema", "schema-fields", "schema-definitions", "schema-source"));
        definitions.forEach(definition -> ids.add(definition.anchor()));
        String table = tables.html(source, root, title, "", ids);
        List<DefinitionView> listed = definitions.stream()
                .map(each -> new DefinitionView(
                        each.subschema().key(),
                        each.anchor(),
                        tables.html(source, each.subschema(), each.subschema().key(), each.anchor(), ids)))
                .toList();
        Matcher draft = DRAFT.matcher(Json.text(root.at("$schema").json()));
        var view = new View(
                title,
                name,
                SitePaths.encode(name),
                draft.find() ? draft.group(1) : "2020-12",
                Json.text(root.at("$id").json()),
                table,
                listed,
                project.read(root.file()));
        return new SchemaPage(
                path(project, root.file()),
                project.name(source),
                project.name(root.file()),
                title,
                Json.text(root.at("description").json()),
                theme.render("schema", view));
    }

    private static String path(Project project, Path schema) {
        Path top = schema.startsWith(project.content()) ? project.content() : project.root();
        return top.relativize(markdownPath(schema)).toString().replace('\\', '/');
    }

    private static boolean hasWrittenPage(Project project, Path schema) {
        return Files.exists(project.content().resolve(path(project, schema)));
    }

    private static boolean declaresItself(Project project, Path file) {
        try {
            return file.toString().endsWith(".json")
                    && Files.size(file) <= Limit.PAGE_SIZE.max()
                    && DECLARED.matcher(project.read(file)).find();
        } catch (IOException e) {
            throw CannotRunException.cannot("read", project.name(file), e);
        }
    }
}
