package dev.cuebook.schema;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Project;
import dev.cuebook.schema.document.RefResolver;
import dev.cuebook.schema.document.SchemaFiles;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.schema.fastpath.FastValidator;
import dev.cuebook.text.Json;
import dev.cuebook.text.Yaml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Compiles and keeps a project's schemas. Safe to share among threads. */
public final class SchemaLibrary {
    /** JSON Schema ignores a keyword that it does not know, which in a check would match nothing, silently. */
    private static final List<String> KEYWORDS = List.of(
            ("type enum const format pattern minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength "
                            + "items prefixItems contains minItems maxItems uniqueItems properties patternProperties additionalProperties propertyNames required "
                            + "dependentRequired dependentSchemas minProperties maxProperties not allOf anyOf oneOf if then else description")
                    .split(" "));

    private final Project project;
    private final List<Path> paths;
    private final SchemaFiles files;
    private final BiFunction<SchemaNode, RefResolver, FastValidator> fastValidators;
    private final Map<String, Schema> compiled = new ConcurrentHashMap<>();
    private final List<Finding> findings = new ArrayList<>();
    private @Nullable NetworkntValidator networknt;

    private SchemaLibrary(Project project, BiFunction<SchemaNode, RefResolver, FastValidator> fastValidators) {
        this.project = project;
        this.paths = project.files(project.schemas()).stream()
                .filter(file -> file.toString().endsWith(".json"))
                .toList();
        this.files = new SchemaFiles(project);
        this.fastValidators = fastValidators;
        // All are read now, since a reference may name any of them by its $id.
        for (Path file : paths) {
            try {
                files.at(file, "");
            } catch (InvalidInputException invalid) {
                findings.add(invalid.toFinding(BuiltInRule.INVALID_SCHEMA));
            }
        }
    }

    public static SchemaLibrary load(Project project) {
        return new SchemaLibrary(project, FastValidator::of);
    }

    /** For tests that compare both ways: its schemas only ever ask networknt, and depend on the whole of a value. */
    public static SchemaLibrary loadWithoutFastPath(Project project) {
        return new SchemaLibrary(project, (root, refs) -> FastValidator.alwaysUnsure());
    }

    /** The JSON files in {@code schemas/}. */
    public List<Path> files() {
        return paths;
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

    public Location locate(SchemaNode place) {
        return files.locate(place);
    }

    /** Throws an {@link InvalidInputException} where a file is not a schema of its draft, or refers to one that is missing. */
    public void verify(Path file) {
        networknt().verify(files.at(file, "").json(), pointer -> locate(files.at(file, pointer)));
        get(file, "").ifPresent(Schema::fullValidator);
    }

    /** The schema at a pointer in a file, if the project has it; an {@link InvalidInputException} if it is broken. */
    public Optional<Schema> get(Path path, String pointer) {
        return Optional.of(path.normalize())
                .filter(files::exists)
                .map(file -> files.at(file, pointer))
                .filter(root -> !root.json().isMissingNode())
                .map(root -> compiled.computeIfAbsent(root.address(), address -> compile(root)));
    }

    private Schema compile(SchemaNode root) {
        new RefExpansionLimit(files).verify(root);
        Location location = locate(root);
        Field fields = new FieldTreeBuilder(files).of(root);
        FastValidator fast = fastValidators.apply(root, files);
        var schema = new Schema(root, fields, location, fast, () -> networknt().compileInFile(root, location));
        if (!fast.knowsEveryKeyword()) {
            // Only networknt can tell whether the schema is sound, and that must be known before any value is judged.
            schema.fullValidator();
        }
        return schema;
    }

    /** A fragment that is written in a check block. */
    public Schema inline(Yaml fragment) {
        var root = new SchemaNode(project.root(), "", Json.of(fragment.allow(KEYWORDS)));
        Location location = fragment.location();
        FastValidator fast = fastValidators.apply(root, RefResolver.NONE);
        var schema =
                new Schema(root, Field.ANY, location, fast, () -> networknt().compileFragment(root.json(), location));
        if (!fast.knowsEveryKeyword()) {
            networknt().verify(root.json(), pointer -> location);
            schema.fullValidator();
        }
        return schema;
    }

    private synchronized NetworkntValidator networknt() {
        if (networknt == null) {
            networknt = new NetworkntValidator(files, project);
        }
        return networknt;
    }
}
