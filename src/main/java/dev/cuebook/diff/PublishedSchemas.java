package dev.cuebook.diff;

import dev.cuebook.diff.change.Change;
import dev.cuebook.diff.schema.ComparedSchema;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.PageParser;
import dev.cuebook.markdown.PageReader;
import dev.cuebook.project.FileListing;
import dev.cuebook.project.Project;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.document.ApiDocument;
import dev.cuebook.schema.document.SchemaNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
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
 * The schemas that one revision's site publishes: those in {@code schemas/}, the files among the content that call
 * themselves schemas, and those whose fields a page shows. All are known by their names in the project.
 *
 * @param used the files that an event or a check uses as a whole
 * @param partlyUsed those, and the files of which one uses only a part, such as a definition
 * @param definitions those at the top of each file, and the schemas of API documents, by names such as {@code schemas/a.json#/$defs/id}
 * @param referredTo the names, in that form, of all that a schema or a check reaches
 * @param mayBeUnreadable the unreadable ones that fail no build
 */
record PublishedSchemas(
        Map<String, ComparedSchema> readable,
        Map<String, InvalidInputException> unreadable,
        Set<String> used,
        Set<String> partlyUsed,
        Map<String, ComparedSchema> definitions,
        Set<String> referredTo,
        Set<String> mayBeUnreadable) {

    /** The names of the schemas that the content holds or shows. */
    static List<String> inContent(Project project) {
        return new FileListing(project, project.content(), FileListing.BUILT_SITE)
                .files().keySet().stream()
                        .flatMap(file -> PageParser.isPage(file)
                                ? shownBy(file, project)
                                : Stream.of(file).filter(any -> SchemaLibrary.declaresItself(project, file)))
                        .filter(project::holds)
                        .map(project::name)
                        .toList();
    }

    private static Stream<Path> shownBy(Path page, Project project) {
        String text = project.read(page);
        return text.contains(":schema") || text.contains(":include")
                ? PageReader.read(new PageParser(project).parse(page, text)).schemas().stream()
                        .flatMap(link -> link.file(project).stream())
                : Stream.empty();
    }

    /** @param inContent those of both revisions, since a file that gains or loses its {@code $schema} is still there */
    static PublishedSchemas read(Project project, @Nullable SpecRevision revision, List<String> inContent) {
        SchemaLibrary library = revision == null ? SchemaLibrary.load(project) : revision.schemas();
        var schemas = new PublishedSchemas(
                new LinkedHashMap<>(),
                new TreeMap<>(),
                new HashSet<>(),
                new HashSet<>(),
                new LinkedHashMap<>(),
                new HashSet<>(),
                new HashSet<>());
        List<SchemaNode> roots = new ArrayList<>();
        Set<Path> files = new LinkedHashSet<>(library.files());
        inContent.forEach(name -> files.add(project.root().resolve(name)));
        for (Path file : files) {
            String name = project.name(file);
            try {
                if (project.holds(file) && Files.isRegularFile(file)) {
                    roots.addAll(schemas.add(name, file, library));
                }
            } catch (InvalidInputException invalid) {
                schemas.unreadable.put(name, invalid);
            } catch (CannotRunException limit) {
                if (library.levelOfMistakesIn(file) == Level.ERROR) {
                    throw limit;
                }
                schemas.unreadable.put(
                        name, new InvalidInputException(new Location(name, 1), String.valueOf(limit.getMessage())));
            }
            if (schemas.unreadable.containsKey(name) && library.levelOfMistakesIn(file) != Level.ERROR) {
                schemas.mayBeUnreadable.add(name);
            }
        }
        List<SchemaNode> usedRoots = revision == null ? List.of() : rootsOf(revision);
        for (SchemaNode place : reachedFrom(usedRoots, library)) {
            schemas.partlyUsed.add(project.name(place.file()));
            if (place.pointer().isEmpty()) {
                schemas.used.add(project.name(place.file()));
            }
        }
        for (SchemaNode root : roots) {
            try {
                schemas.addDefinitions(project.name(root.file()), root, library);
            } catch (InvalidInputException invalid) {
                schemas.unreadable.put(project.name(root.file()), invalid);
            }
        }
        roots.addAll(usedRoots);
        reachedFrom(roots, library)
                .forEach(place -> schemas.referredTo.add(project.name(place.file()) + "#" + place.pointer()));
        return schemas;
    }

    /** Returns the file's schema; none for an API document, whose schemas count as definitions. */
    private List<SchemaNode> add(String name, Path file, SchemaLibrary library) {
        ApiDocument api = library.apiDocument(file).orElse(null);
        List<SchemaNode> whole = api != null
                ? List.of()
                : library.get(file, "").map(Schema::root).stream().toList();
        readable.put(name, ComparedSchema.of(library, whole));
        for (ApiDocument.Part part : api == null ? List.<ApiDocument.Part>of() : api.parts()) {
            if (part.standsAlone() && part.language() != ApiDocument.Language.OTHER) {
                String partName = name + "#" + part.schema().pointer();
                try {
                    addDefinition(partName, part.schema(), library);
                } catch (InvalidInputException invalid) {
                    unreadable.put(partName, invalid);
                    mayBeUnreadable.add(partName);
                }
            }
        }
        return whole;
    }

    private void addDefinition(String name, SchemaNode definition, SchemaLibrary library) {
        library.get(definition.file(), definition.pointer())
                .ifPresent(schema -> definitions.put(name, ComparedSchema.of(library, List.of(schema.root()))));
    }

    private void addDefinitions(String name, SchemaNode root, SchemaLibrary library) {
        for (SchemaNode holder : root.children()) {
            for (SchemaNode definition : holdsDefinitions(holder) ? holder.children() : List.<SchemaNode>of()) {
                addDefinition(name + "#" + definition.pointer(), definition, library);
            }
        }
    }

    private static boolean holdsDefinitions(SchemaNode place) {
        return place.pointer().equals("/$defs") || place.pointer().equals("/definitions");
    }

    /** The schemas of every event and check. */
    private static List<SchemaNode> rootsOf(SpecRevision revision) {
        Protocol protocol = revision.spec().protocol();
        return Stream.concat(
                        revision.schemas().referringFragments().stream(),
                        protocol.types().values().stream()
                                .flatMap(type -> protocol.schemasOf(type).stream())
                                .map(Schema::root))
                .toList();
    }

    /** A definition is reached only through a reference. */
    private static Collection<SchemaNode> reachedFrom(List<SchemaNode> roots, SchemaLibrary library) {
        Deque<SchemaNode> waiting = new ArrayDeque<>(roots);
        Map<String, SchemaNode> reached = new HashMap<>();
        while (!waiting.isEmpty()) {
            SchemaNode place = waiting.pop();
            if (!holdsDefinitions(place) && reached.putIfAbsent(place.address(), place) == null) {
                waiting.addAll(targetsOf(place, library));
                waiting.addAll(place.children());
            }
        }
        return reached.values();
    }

    /** The real references were verified when the schema was read. One that fails here is data, as in an example. */
    private static List<SchemaNode> targetsOf(SchemaNode place, SchemaLibrary library) {
        try {
            return library.refs().targets(place);
        } catch (InvalidInputException notAReference) {
            return List.of();
        }
    }

    boolean isEmpty() {
        return readable.isEmpty() && unreadable.isEmpty();
    }

    /** Throws the mistake of the first unreadable file that is in {@code schemas/} or was once readable. */
    PublishedSchemas requireReadable(Set<String> onceReadable) {
        unreadable.forEach((name, invalid) -> {
            if ((name.startsWith("schemas/") && !mayBeUnreadable.contains(name)) || onceReadable.contains(name)) {
                throw invalid;
            }
        });
        return this;
    }

    /** A sentence for each file that cannot be read in one of two revisions, each after a space. */
    String notComparedWith(PublishedSchemas then, String revision) {
        return Stream.concat(then.unreadable.keySet().stream(), unreadable.keySet().stream())
                .distinct()
                .map(name -> " " + name + " was not compared: it is no valid schema, now or at " + revision + ".")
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
                .removeIf(name -> unreadable.containsKey(name)
                        || other.unreadable.containsKey(name)
                        || (other.readable.containsKey(name)
                                ? used.contains(name) && other.used.contains(name)
                                : partlyUsed.contains(name)));
        // A definition that nothing here refers to is published for other people's schemas.
        definitions.forEach((name, definition) -> {
            String file = EventChanges.fileOf(name);
            boolean coveredByReferrers = other.definitions.containsKey(name)
                    ? referredTo.contains(name) && other.referredTo.contains(name)
                    : referredTo.contains(name);
            if (!coveredByReferrers
                    && other.readable.containsKey(file)
                    && !unreadable.containsKey(file)
                    && !other.unreadable.containsKey(file)
                    && !other.unreadable.containsKey(name)) {
                compared.put(name, definition);
            }
        });
        return compared;
    }
}
