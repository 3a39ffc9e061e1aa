package dev.cuebook.site.reference;

import dev.cuebook.project.Project;
import dev.cuebook.schema.Declaration;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.document.ApiDocument;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.schema.document.SchemaText;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/**
 * Where the reference page of a schema would stand.
 *
 * @param root a whole file, or a part of an API document
 * @param name that of the file or the part
 * @param markdown the file that the page stands for, which does not exist
 */
record PagePlan(SchemaNode root, String name, Path markdown) {
    private static final int LONGEST_FILE_NAME = 100;

    /** The names of pages that mean something to a site. */
    private static final Set<String> RESERVED = Set.of("index", "readme", "summary", "404", "conformance");

    /** One for a schema file. For {@code api.yaml}, one such as {@code api/Pet.md} for each schema that stands alone. */
    static List<PagePlan> allIn(Project project, SchemaLibrary schemas, Path file) {
        Path own = markdownOf(project, file);
        ApiDocument api = schemas.apiDocument(file).orElse(null);
        if (api == null) {
            return List.of(new PagePlan(schemas.at(file, ""), String.valueOf(file.getFileName()), own));
        }
        String stem = String.valueOf(own.getFileName()).replaceFirst("\\.md$", "");
        Path folder = own.resolveSibling(Files.isRegularFile(own.resolveSibling(stem)) ? stem + "-schemas" : stem);
        Set<String> taken = takenIn(project, folder, file);
        List<PagePlan> plans = new ArrayList<>();
        for (ApiDocument.Part part : api.parts()) {
            if (part.standsAlone() && part.language() != ApiDocument.Language.OTHER) {
                String wanted = fileName(part.name());
                String name = wanted;
                for (int n = 2; !isFree(project, folder.resolve(name + ".md"), taken); n++) {
                    name = wanted + "-" + n;
                }
                taken.add(name.toLowerCase(Locale.ROOT));
                plans.add(new PagePlan(part.schema(), part.name(), folder.resolve(name + ".md")));
            }
        }
        return plans;
    }

    /** {@code a.md} for {@code a.json} or {@code a.yaml}. YAML and API documents give way to other files: {@code a.yaml.md}. */
    static Path markdownOf(Project project, Path file) {
        String name = String.valueOf(file.getFileName());
        Path stem = file.resolveSibling(name.replaceFirst("\\.(json|(?i:ya?ml))$", ""));
        boolean givesWay = (SchemaText.isYaml(file) || Declaration.of(project, file) == Declaration.API_DOCUMENT)
                && !isFree(project, Path.of(stem + ".md"), takenIn(project, file.resolveSibling(""), file));
        return Path.of((givesWay ? file : stem) + ".md");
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

    /** An author's page of the very same name is meant to take the place, unless it is a folder's home or the like. */
    private static boolean isFree(Project project, Path markdown, Set<String> taken) {
        String name = stemOf(markdown);
        return !taken.contains(name) || (!RESERVED.contains(name) && isWritten(project, markdown));
    }

    /**
     * The names of the pages that a folder of the site has or may get, in lower case, as some file systems see them.
     *
     * @param asking the file that wants a name. It does not count, and a JSON file does not give way to YAML
     */
    private static Set<String> takenIn(Project project, Path folder, Path asking) {
        Set<String> taken = new HashSet<>(RESERVED);
        for (Path each : List.of(folder, project.content().resolve(pathInSite(project, folder)))) {
            for (File other : Objects.requireNonNullElse(each.toFile().listFiles(File::isFile), new File[0])) {
                boolean yields = SchemaText.isYaml(other.toPath())
                        && each.equals(asking.getParent())
                        && (!SchemaText.isYaml(asking) || other.toPath().compareTo(asking) > 0);
                if (!other.toPath().equals(asking) && !yields) {
                    taken.add(stemOf(other.toPath()));
                }
            }
        }
        return taken;
    }

    /** {@code a} for {@code A.html}; {@code a.png} stays, since no page comes of it. */
    private static String stemOf(Path file) {
        return String.valueOf(file.getFileName())
                .toLowerCase(Locale.ROOT)
                .replaceFirst("\\.(md|markdown|html|json|ya?ml)$", "");
    }

    /** {@code GET-pets-id-response-200} for <code>GET /pets/{id} response 200</code>. */
    private static String fileName(String name) {
        String safe = name.replaceAll("[^A-Za-z0-9_.]+", "-").replaceAll("^[-_.]+|[-.]+$", "");
        return safe.isEmpty() ? "schema" : safe.substring(0, Math.min(safe.length(), LONGEST_FILE_NAME));
    }
}
