package dev.cuebook.schema;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Project;
import dev.cuebook.text.Json;
import dev.cuebook.text.Yaml;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A project's schemas. A {@code $ref} names a file of the project, by path or by {@code $id}; nothing is fetched. */
public final class SchemaLibrary {
    /** JSON Schema ignores a keyword that it does not know, which in a check would match nothing, silently. */
    private static final List<String> KEYWORDS = List.of(
            ("type enum const format pattern minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength "
                            + "items prefixItems contains minItems maxItems uniqueItems properties patternProperties additionalProperties propertyNames required "
                            + "dependentRequired dependentSchemas minProperties maxProperties not allOf anyOf oneOf if then else description")
                    .split(" "));

    private record Document(String text, JsonNode root) {}

    private final Project project;
    private final List<Path> files;
    private final Map<Path, Document> documents = new ConcurrentHashMap<>();
    private final Map<String, Location> lines = new ConcurrentHashMap<>();
    private final Map<String, Schema> compiled = new ConcurrentHashMap<>();
    private final SchemaIdIndex resources = new SchemaIdIndex();
    private final List<Finding> findings = new ArrayList<>();
    private @Nullable NetworkntValidator validator;

    private SchemaLibrary(Project project) {
        this.project = project;
        this.files = project.files(project.schemas()).stream()
                .filter(file -> file.toString().endsWith(".json"))
                .toList();
    }

    public static SchemaLibrary load(Project project) {
        var schemas = new SchemaLibrary(project);
        for (Path file : schemas.files) {
            try {
                schemas.document(file);
            } catch (InvalidInputException invalid) {
                schemas.findings.add(invalid.toFinding(BuiltInRule.INVALID_SCHEMA));
            }
        }

        return schemas;
    }

    public List<Path> files() {
        return files;
    }

    /** The files that are not JSON. */
    public List<Finding> findings() {
        return findings;
    }

    /** Throws a {@link InvalidInputException} where a file is not a schema of its draft, or refers to one that is missing. */
    public void verify(Path file) {
        validator().verify(root(file, "").node(), pointer -> locate(root(file, pointer)));
        get(file, "").ifPresent(Schema::fullValidator);
    }

    /** The schema at a pointer in a file, if the project has it; a {@link InvalidInputException} if it is broken. */
    public Optional<Schema> get(Path path, String pointer) {
        Path file = path.normalize();
        if (!exists(file) || root(file, pointer).node().isMissingNode()) {
            return Optional.empty();
        }
        SchemaNode part = root(file, pointer);
        return Optional.of(compiled.computeIfAbsent(part.address(), address -> {
            new RefExpansionLimit(this).verify(part);
            var compiler = new FastValidatorCompiler(
                    this::follow, each -> Json.text(root(each.file(), "").node().path("$schema")));
            Location location = locate(part);
            var schema = new Schema(
                    part,
                    new FieldTreeBuilder(this).of(part),
                    location,
                    compiler.compile(part),
                    () -> validator().compile(part, false, location));
            if (!compiler.complete()) {
                schema.fullValidator();
            }
            return schema;
        }));
    }

    /** A fragment that is written in a check block. */
    public Schema inline(Yaml fragment) {
        var part = new SchemaNode(project.root(), "", Json.of(fragment.allow(KEYWORDS)));
        var compiler = new FastValidatorCompiler(reference -> Optional.empty(), each -> "");
        Location location = fragment.location();
        var schema = new Schema(
                part,
                Field.ANY,
                location,
                compiler.compile(part),
                () -> validator().compile(part, true, location));
        if (!compiler.complete()) {
            validator().verify(part.node(), pointer -> location);
            schema.fullValidator();
        }
        return schema;
    }

    private synchronized NetworkntValidator validator() {
        if (validator == null) {
            validator = new NetworkntValidator(this, project);
        }
        return validator;
    }

    /** Where a part's {@code $ref} leads. Anchors are left to the validator. */
    public Optional<SchemaNode> follow(SchemaNode part) {
        if (!part.node().path("$ref").isString()) {
            return Optional.empty();
        }
        String[] ref = Json.text(part.node().path("$ref")).split("#", 2);
        String pointer = ref.length > 1
                ? URLDecoder.decode(
                        ref[1].replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8)
                : "";
        if (!(pointer.isEmpty() || pointer.startsWith("/")) || ref[0].contains("//json-schema.org/")) {
            return Optional.empty();
        }
        Optional<SchemaNode> target =
                target(part, ref[0]).map(resource -> root(resource.file(), resource.pointer() + pointer));
        if (target.filter(found -> !found.node().isMissingNode()).isEmpty()) {
            throw new InvalidInputException(
                    locate(part.at("$ref")),
                    "$ref " + String.join("#", ref)
                            + " leads to nothing in the project, and nothing is fetched; name a schema file by its relative path");
        }
        return target;
    }

    /** The schema that the address in a {@code $ref} names, by {@code $id} or else by path. */
    Optional<SchemaNode> target(SchemaNode from, String address) {
        return resources
                .named(from, address)
                .or(() -> Optional.of(from.file()
                                .resolveSibling(address.replace("%20", " ").replaceAll("[:\\x00]", "_"))
                                .normalize())
                        .filter(this::exists)
                        .map(file -> root(file, "")));
    }

    public Location locate(SchemaNode part) {
        return lines.computeIfAbsent(
                part.address(),
                key -> new Location(
                        project.name(part.file()),
                        Json.lineOf(part.pointer(), document(part.file()).text())));
    }

    boolean exists(Path file) {
        return documents.containsKey(file) || (Files.isRegularFile(file) && project.holds(file));
    }

    /** The part at a pointer in a file; its node is a missing one where there is none. */
    public SchemaNode root(Path file, String pointer) {
        JsonNode root = document(file).root();
        return new SchemaNode(
                file,
                pointer,
                pointer.isEmpty() || pointer.startsWith("/") ? root.at(pointer) : Json.MAPPER.missingNode());
    }

    private Document document(Path file) {
        return documents.computeIfAbsent(file, path -> {
            String text = project.read(path);
            JsonNode root = Json.parse(text, new Location(project.name(path), 1));
            resources.add(new SchemaNode(path, "", root));
            return new Document(text, root);
        });
    }
}
