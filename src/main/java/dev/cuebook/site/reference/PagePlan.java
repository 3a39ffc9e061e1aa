package dev.cuebook.site.reference;

import dev.cuebook.project.Project;
import dev.cuebook.schema.Declaration;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.document.ApiDocument;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.schema.document.SchemaText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Where the reference page of a schema would stand.
 *
 * @param root a whole file, or a part of an API document
 * @param name that of the file or the part
 * @param markdown the file that the page stands for, which does not exist
 */
record PagePlan(SchemaNode root, String name, Path markdown) {
    private static final int LONGEST_FILE_NAME = 100;

    /** One for a schema file. For {@code api.yaml}, one such as {@code api/Pet.md} for each schema that stands alone. */
    static List<PagePlan> allIn(Project project, SchemaLibrary schemas, Path file) {
        Path own = markdownOf(project, file);
        ApiDocument api = schemas.apiDocument(file).orElse(null);
        if (api == null) {
            return List.of(new PagePlan(schemas.at(file, ""), String.valueOf(file.getFileName()), own));
        }
        String stem = String.valueOf(own.getFileName()).replaceFirst("\\.md$", "");
        Path folder = own.resolveSibling(Files.isRegularFile(own.resolveSibling(stem)) ? stem + "-schemas" : stem);
        // Some file systems take names that differ in case for the same.
        Set<String> taken = new HashSet<>(Set.of("index", "readme", "summary", "404"));
        List<PagePlan> plans = new ArrayList<>();
        for (ApiDocument.Part part : api.parts()) {
            if (part.standsAlone() && part.language() != ApiDocument.Language.OTHER) {
                String wanted = fileName(part.name());
                String name = wanted;
                for (int n = 2; !taken.add(name.toLowerCase(Locale.ROOT)) || isTaken(project, folder.resolve(name), ".html", ".json", ".yaml", ".yml"); n++) {
                    name = wanted + "-" + n;
                }
                plans.add(new PagePlan(part.schema(), part.name(), folder.resolve(name + ".md")));
            }
        }
        return plans;
    }

    /** {@code a.md} for {@code a.json} or {@code a.yaml}. YAML and API documents give way to other files: {@code a.yaml.md}. */
    static Path markdownOf(Project project, Path file) {
        String name = String.valueOf(file.getFileName());
        Path stem = file.resolveSibling(name.replaceFirst("\\.(json|(?i:ya?ml))$", ""));
        boolean givesWay = SchemaText.isYaml(file)
                ? isTaken(project, stem, ".html", ".json") || Files.isRegularFile(stem) || (!name.endsWith(".yaml") && isTaken(project, stem, ".yaml"))
                : isTaken(project, stem, ".html") && Declaration.of(project, file) == Declaration.API_DOCUMENT;
        boolean isHome = name.matches("(?i)(index|readme)\\..*") && (SchemaText.isYaml(file) || Declaration.of(project, file) == Declaration.API_DOCUMENT);
        return Path.of((givesWay || isHome ? file : stem) + ".md");
    }

    /** As a page's path is written: {@code schemas/a.md}. */
    static String pathInSite(Project project, Path file) {
        Path top = file.startsWith(project.content()) ? project.content() : project.root();
        return top.relativize(file).toString().replace('\\', '/');
    }

    /** Whether an author's page takes the place of a reference page. */
    static boolean isWritten(Project project, Path markdown) {
        return Files.exists(project.content().resolve(pathInSite(project, markdown)));
    }

    private static boolean isTaken(Project project, Path stem, String... extensions) {
        return Stream.of(extensions)
                .map(extension -> Path.of(stem + extension))
                .anyMatch(file -> Files.exists(file) || isWritten(project, file));
    }

    /** {@code GET-pets-id-response-200} for <code>GET /pets/{id} response 200</code>. */
    private static String fileName(String name) {
        String safe = name.replaceAll("[^A-Za-z0-9_.]+", "-").replaceAll("^[-_.]+|[-.]+$", "");
        return safe.isEmpty() ? "schema" : safe.substring(0, Math.min(safe.length(), LONGEST_FILE_NAME));
    }
}
