package dev.cuebook.diff;

import dev.cuebook.diff.change.Change;
import dev.cuebook.diff.schema.ComparedSchema;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.project.FileListing;
import dev.cuebook.project.Project;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.document.SchemaNode;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The schemas that one revision's site publishes: those in {@code schemas/}, and the files among the content that call
 * themselves schemas. All are known by their names in the project.
 *
 * @param used the files that an event or a check uses as a whole
 * @param partlyUsed those, and the files of which one uses only a part, such as a definition
 */
record PublishedSchemas(
        Map<String, ComparedSchema> readable,
        Map<String, InvalidInputException> unreadable,
        Set<String> used,
        Set<String> partlyUsed) {

    static PublishedSchemas read(Project project, @Nullable SpecRevision revision) {
        SchemaLibrary library = revision == null ? SchemaLibrary.load(project) : revision.schemas();
        var schemas = new PublishedSchemas(new LinkedHashMap<>(), new TreeMap<>(), new HashSet<>(), new HashSet<>());
        Set<Path> files = new LinkedHashSet<>(library.files());
        new FileListing(project, project.content(), FileListing.BUILT_SITE)
                .files().keySet().stream()
                        .filter(file -> SchemaLibrary.declaresItself(project, file))
                        .forEach(files::add);
        for (Path file : files) {
            String name = project.name(file);
            try {
                library.get(file, "")
                        .ifPresent(schema ->
                                schemas.readable.put(name, ComparedSchema.of(library, List.of(schema.root()))));
            } catch (InvalidInputException invalid) {
                schemas.unreadable.put(name, invalid);
            }
        }
        if (revision != null) {
            schemas.markUsed(project, revision);
        }
        return schemas;
    }

    /** Follows the references from every event and check. A definition counts only once something refers to it. */
    private void markUsed(Project project, SpecRevision revision) {
        var protocol = revision.spec().protocol();
        Deque<SchemaNode> waiting = new ArrayDeque<>(revision.schemas().referringFragments());
        protocol.types().values().stream()
                .flatMap(type -> protocol.schemasOf(type).stream())
                .map(Schema::root)
                .forEach(waiting::add);
        Set<String> seen = new HashSet<>();
        while (!waiting.isEmpty()) {
            SchemaNode place = waiting.pop();
            if (seen.add(place.address())) {
                partlyUsed.add(project.name(place.file()));
                if (place.pointer().isEmpty()) {
                    used.add(project.name(place.file()));
                }
                waiting.addAll(revision.schemas().refs().targets(place));
                place.children().stream()
                        .filter(child -> !child.pointer().matches("/(\\$defs|definitions)"))
                        .forEach(waiting::add);
            }
        }
    }

    boolean isEmpty() {
        return readable.isEmpty() && unreadable.isEmpty();
    }

    /** Throws the mistake of the first file in {@code schemas/} that cannot be read. */
    PublishedSchemas requireReadableFolder() {
        unreadable.forEach((name, invalid) -> {
            if (name.startsWith("schemas/")) {
                throw invalid;
            }
        });
        return this;
    }

    /** A sentence for each file that cannot be read in one of two revisions, each after a space. */
    String notComparedWith(PublishedSchemas then, String revision) {
        return Stream.concat(then.unreadable.keySet().stream(), unreadable.keySet().stream())
                .distinct()
                .map(name -> " " + name + Changes.NOT_COMPARED + "it is no valid schema, now or at " + revision + ".")
                .collect(Collectors.joining());
    }

    /** What changed since an earlier revision, less what the comparison of events already covers. */
    List<Change> changesSince(PublishedSchemas then) {
        return EventChanges.betweenFiles(then.comparedWith(this), comparedWith(then));
    }

    /** A file of the protocol's definitions that comes or goes is no change in itself. */
    private Map<String, ComparedSchema> comparedWith(PublishedSchemas other) {
        Map<String, ComparedSchema> compared = new LinkedHashMap<>(readable);
        compared.keySet()
                .removeIf(name -> other.unreadable.containsKey(name)
                        || (other.readable.containsKey(name)
                                ? used.contains(name) && other.used.contains(name)
                                : partlyUsed.contains(name)));
        return compared;
    }
}
