package dev.cuebook.schema;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Project;
import dev.cuebook.schema.document.ApiDocument;
import dev.cuebook.schema.document.Keywords;
import dev.cuebook.schema.document.RefResolver;
import dev.cuebook.schema.document.SchemaFiles;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.schema.document.SchemaText;
import dev.cuebook.schema.fastpath.FastValidator;
import dev.cuebook.text.Yaml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Compiles and keeps a project's schemas. Safe to share among threads. */
public final class SchemaLibrary {
    private final Project project;
    private final List<Path> paths;
    private final SchemaFiles files;
    private final BiFunction<SchemaNode, RefResolver, FastValidator> fastValidators;
    private final Map<String, Schema> compiled = new ConcurrentHashMap<>();
    private final List<Finding> findings = new ArrayList<>();
    private final Set<SchemaNode> referringFragments = new LinkedHashSet<>();
    private @Nullable NetworkntValidator networknt;

    private SchemaLibrary(Project project, BiFunction<SchemaNode, RefResolver, FastValidator> fastValidators) {
        this.project = project;
        this.files = new SchemaFiles(project);
        this.fastValidators = fastValidators;
        List<Path> all = project.files(project.schemas());
        all.stream()
                .filter(file -> Declaration.of(project, file) == Declaration.API_DOCUMENT)
                .filter(this::isReadable)
                .forEach(files::readPartsOf);
        this.paths = all.stream()
                .filter(file -> file.toString().endsWith(".json")
                        || Declaration.of(project, file) != Declaration.NONE
                        || (SchemaText.isYaml(file)
                                && isReadable(file)
                                && Keywords.resemblesSchema(files.at(file, "").json())))
                .toList();
        // All are read now, since a reference may name any of them by its $id.
        for (Path file : paths) {
            attempt(file, () -> files.at(file, ""), findings);
        }
    }

    private boolean isReadable(Path file) {
        try {
            files.at(file, "");
            return true;
        } catch (InvalidInputException | CannotRunException unreadable) {
            return false;
        }
    }

    /** Whether a file says that it is a schema, or is an API document. */
    public static boolean declaresItself(Project project, Path file) {
        return Declaration.of(project, file) != Declaration.NONE;
    }

    /**
     * The level of a mistake in a file, as long as no event, check or table uses it. An API document, and YAML that does not
     * call itself a schema, may be there for other tools.
     */
    public Level levelOfMistakesIn(Path file) {
        Declaration declared = Declaration.of(project, file);
        boolean isMeantAsSchema = SchemaText.isYaml(file)
                ? declared == Declaration.SCHEMA && file.startsWith(project.schemas())
                : declared != Declaration.API_DOCUMENT;
        return isMeantAsSchema ? Level.ERROR : Level.NOTE;
    }

    /** Does some work on a file that nothing need use, and says whether it was done. If not, it adds a finding. */
    public boolean attempt(Path file, Runnable work, List<Finding> found) {
        try {
            work.run();
            return true;
        } catch (InvalidInputException invalid) {
            found.add(invalid.toFinding(BuiltInRule.INVALID_SCHEMA).withLevel(levelOfMistakesIn(file)));
        } catch (CannotRunException limit) {
            if (levelOfMistakesIn(file) == Level.ERROR) {
                throw limit;
            }
            found.add(BuiltInRule.INVALID_SCHEMA
                    .at(new Location(project.name(file), 1), String.valueOf(limit.getMessage()))
                    .withLevel(levelOfMistakesIn(file)));
        }
        return false;
    }

    public static SchemaLibrary load(Project project) {
        return new SchemaLibrary(project, FastValidator::of);
    }

    /** For tests that compare both ways: its schemas only ever ask networknt, and depend on the whole of a value. */
    public static SchemaLibrary loadWithoutFastPath(Project project) {
        return new SchemaLibrary(project, (root, refs) -> FastValidator.alwaysUnsure());
    }

    /** The files in {@code schemas/} that are JSON, that say they are schemas or API documents, or are YAML that resembles a schema. */
    public List<Path> files() {
        return paths;
    }

    /** The fragments of pages that refer to a schema, in the order in which they were read. */
    public synchronized List<SchemaNode> referringFragments() {
        return List.copyOf(referringFragments);
    }

    /** One for each of those files that cannot be parsed. */
    public List<Finding> findings() {
        return findings;
    }

    public RefResolver refs() {
        return files;
    }

    /** What stands at a pointer in a file; its JSON is a missing node where nothing does. */
    public SchemaNode at(Path file, String pointer) {
        return files.at(file, pointer);
    }

    /** The OpenAPI or AsyncAPI document that a file is, if it is one. */
    public Optional<ApiDocument> apiDocument(Path file) {
        return files.apiDocument(file);
    }

    public Location locate(SchemaNode place) {
        return files.locate(place);
    }

    /**
     * Throws an {@link InvalidInputException} where a file, or a part of an API document, is not a schema of its draft, or refers to
     * one that is missing.
     */
    public void verify(SchemaNode root) {
        networknt().verify(root);
        get(root.file(), root.pointer()).ifPresent(Schema::fullValidator);
    }

    /**
     * A warning for each word that is nearly a keyword, and one note for every {@code nullable} that has no effect.
     *
     * @param roots the file, or the parts of the API document that it is
     */
    public List<Finding> ignoredKeywords(Path file, List<SchemaNode> roots) {
        Level level = levelOfMistakesIn(file) == Level.NOTE && !file.startsWith(project.schemas())
                ? Level.NOTE
                : Level.WARNING;
        List<Finding> found = new ArrayList<>();
        List<Location> nullables = new ArrayList<>();
        for (SchemaNode root : roots) {
            KeywordLint.ofFile(root, files)
                    .forEach(mistake -> found.add(
                            mistake.toFinding(BuiltInRule.UNKNOWN_KEYWORD).withLevel(level)));
            nullables.addAll(KeywordLint.nullablesIn(root, files));
        }
        if (!nullables.isEmpty()) {
            found.add(BuiltInRule.UNKNOWN_KEYWORD
                    .at(
                            nullables.get(0),
                            "nullable allows no null here"
                                    + (nullables.size() > 1
                                            ? ", nor in " + (nullables.size() - 1) + " more places"
                                            : "")
                                    + "; OpenAPI 3.0 needs a type beside it and null in any enum, and all else needs \"null\" among the types")
                    .withLevel(Level.NOTE));
        }
        return found;
    }

    /** The schema at a pointer in a file, if the project has it; an {@link InvalidInputException} if it is broken. */
    public Optional<Schema> get(Path path, String pointer) {
        return place(path, pointer).map(this::compileOnce);
    }

    /** The same for a place that an author names. A message stands for its payload, and what is no schema is refused. */
    public Optional<Schema> named(Path path, String pointer) {
        return place(path, pointer).map(files::schemaMeantBy).map(this::compileOnce);
    }

    /** The files that were read on the way to each {@link #named} schema. */
    public Set<Path> filesOfNamedSchemas() {
        return files.filesOnTheWay();
    }

    private Optional<SchemaNode> place(Path path, String pointer) {
        return Optional.of(path.normalize())
                .filter(files::exists)
                .map(file -> files.at(file, pointer))
                .filter(root -> !root.json().isMissingNode());
    }

    private Schema compileOnce(SchemaNode root) {
        return compiled.computeIfAbsent(root.address(), address -> compile(root));
    }

    private Schema compile(SchemaNode root) {
        new RefExpansionLimit(files).verify(root);
        Location location = locate(root);
        FastValidator fast = fastValidators.apply(root, files);
        var schema = new Schema(root, files, location, fast, () -> networknt().compile(root));
        if (!fast.knowsEveryKeyword()) {
            // Only networknt can tell whether the schema is sound, and that must be known before any value is judged.
            schema.fullValidator();
            networknt().verifyConstraints(root);
        }
        return schema;
    }

    /** A fragment that is written in a page; an {@link InvalidInputException} at each line of it that is wrong. */
    public synchronized Schema inline(Yaml fragment) {
        SchemaNode root = files.addFragment(new Yaml.Mapping(fragment.location(), fragment.entries()));
        List<InvalidInputException> mistakes = KeywordLint.ofFragment(root, files);
        if (!mistakes.isEmpty()) {
            throw InvalidInputException.ofAll(mistakes);
        }
        if (root.json().findValue("$ref") != null) {
            referringFragments.add(root);
        }
        new RefExpansionLimit(files).verify(root);
        FastValidator fast = fastValidators.apply(root, files);
        var schema = new Schema(
                root, files, fragment.location(), fast, () -> networknt().compile(root));
        if (!fast.knowsEveryKeyword()) {
            networknt().verify(root);
            schema.fullValidator();
        }
        return schema;
    }

    private synchronized NetworkntValidator networknt() {
        if (networknt == null) {
            networknt = new NetworkntValidator(files);
        }
        return networknt;
    }
}
