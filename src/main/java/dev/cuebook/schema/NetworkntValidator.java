package dev.cuebook.schema;

import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.finding.Message;
import dev.cuebook.project.Project;
import dev.cuebook.text.BoundedPattern;
import dev.cuebook.text.Json;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** networknt, the authority on a project's schemas. It takes a while to load, so it is asked only when needed. */
final class NetworkntValidator {
    private static final String BASE = "https://project.invalid/";

    /** One compiled schema. */
    interface Compiled {
        /** One violation for each faulty value; {@code pointer} is where the value lies in its event. */
        List<Violation> validate(JsonNode value, String pointer);
    }

    /** Where a keyword stands, and its {@code x-message}. */
    private record Source(@Nullable Location location, String advice) {}

    private final SchemaLibrary schemas;
    private final Project project;
    private final SchemaRegistry registry;
    private final Map<SchemaLocation, Source> sources = new ConcurrentHashMap<>();

    NetworkntValidator(SchemaLibrary schemas, Project project) {
        this.schemas = schemas;
        this.project = project;
        var config = SchemaRegistryConfig.builder()
                .formatAssertionsEnabled(true)
                .locale(Locale.ENGLISH)
                .regularExpressionFactory(written -> new BoundedPattern(written)::foundIn)
                .build();
        this.registry = SchemaRegistry.withDefaultDialect(
                SpecificationVersion.DRAFT_2020_12,
                builder -> builder.schemaRegistryConfig(config).schemas((Function<String, @Nullable String>)
                        iri -> fileOf(iri).map(this::relinked).orElse(null)));
    }

    /** Throws a {@link InvalidInputException} where JSON is no schema of the draft that it names, else of 2020-12. */
    void verify(JsonNode schema, Function<String, Location> where) {
        String named = Json.text(schema.path("$schema"));
        boolean known = named.matches("https?://json-schema.org/(draft-0[467]|draft/20(19-09|20-12))/schema#?");
        String draft = known ? named : SpecificationVersion.DRAFT_2020_12.getDialectId();
        for (var error : registry.getSchema(SchemaLocation.of(draft)).validate(schema)) {
            String pointer = error.getInstanceLocation().toString();
            throw new InvalidInputException(
                    where.apply(pointer),
                    "invalid schema: " + (pointer.isEmpty() ? "" : Json.dotted(pointer) + " ") + error.getMessage());
        }
    }

    Compiled compile(SchemaNode part, boolean inline, Location location) {
        try {
            var schema = inline
                    ? registry.getSchema(part.node())
                    : registry.getSchema(SchemaLocation.of(iri(part.file()) + "#" + part.pointer()));
            schema.initializeValidators();
            return (value, pointer) -> violations(schema.validate(value), pointer);
        } catch (RuntimeException e) {
            throw new InvalidInputException(location, "invalid schema: " + e.getMessage());
        }
    }

    private List<Violation> violations(List<com.networknt.schema.Error> errors, String pointer) {
        Map<String, Violation> found = new LinkedHashMap<>();
        for (var error : errors) {
            String at = pointer + error.getInstanceLocation();
            boolean aboutAKey = error.getProperty() != null
                    && Set.of("required", "additionalProperties").contains(error.getKeyword());
            found.computeIfAbsent(aboutAKey ? Json.child(at, error.getProperty()) : at, faulty -> {
                Source source = sources.computeIfAbsent(error.getSchemaLocation(), this::source);
                return new Violation(faulty, describe(error, Json.dotted(faulty), source.advice()), source.location());
            });
        }
        return List.copyOf(found.values());
    }

    private Source source(SchemaLocation keyword) {
        String pointer = keyword.getFragment().toString();
        return fileOf(String.valueOf(keyword.getAbsoluteIri()))
                .map(file -> {
                    SchemaNode around = schemas.root(file, pointer.substring(0, Math.max(0, pointer.lastIndexOf('/'))));
                    String advice = Json.text(around.node().path("x-message"));
                    return new Source(
                            schemas.locate(schemas.root(file, pointer)), advice.isEmpty() ? "" : " (" + advice + ")");
                })
                .orElse(new Source(null, ""));
    }

    private static Message describe(com.networknt.schema.Error error, String field, String advice) {
        JsonNode allowed = error.getSchemaNode();
        String rule = allowed == null
                ? ""
                : (allowed.isArray() ? allowed.valueStream() : Stream.of(allowed))
                        .map(Json::text)
                        .collect(Collectors.joining(" or "));
        String is =
                field + (error.getInstanceNode() == null ? " is wrong" : " is " + Json.show(error.getInstanceNode()));
        return switch (String.valueOf(error.getKeyword())) {
            case "required" -> Message.of(field + " is missing" + advice);
            case "additionalProperties" -> Message.of(field + " is not allowed" + advice);
            case "type", "enum", "const" -> new Message(is, "expected " + rule + advice);
            case "format" -> new Message(is, "expected the format " + rule + advice);
            case "minimum" -> new Message(is, "expected at least " + rule + advice);
            case "maximum" -> new Message(is, "expected at most " + rule + advice);
            default -> Message.of(is + "; it " + error.getMessage() + advice);
        };
    }

    /** The file with its references turned into addresses within the project, so that an {@code $id} cannot lead outside. */
    private String relinked(Path file) {
        SchemaNode copy = new SchemaNode(file, "", schemas.root(file, "").node().deepCopy());
        SchemaIdIndex.visit(copy, part -> {
            var schema = (ObjectNode) part.node();
            if (SchemaIdIndex.names(schema)) {
                schema.remove("$id");
            }
            if (schema.path("$ref").isString()
                    && !schema.get("$ref").stringValue().contains("//json-schema.org/")) {
                String[] ref = (schema.get("$ref").stringValue() + "#").split("#", -1);
                boolean anchor = !ref[1].isEmpty() && !ref[1].startsWith("/");
                schema.put(
                        "$ref",
                        schemas.target(part, ref[0])
                                .map(target -> iri(target.file()) + "#" + (anchor ? "" : target.pointer()) + ref[1])
                                .orElse(BASE + URLEncoder.encode(ref[0], StandardCharsets.UTF_8)));
            }
        });
        return copy.node().toString();
    }

    private String iri(Path file) {
        return BASE + URLEncoder.encode(project.name(file), StandardCharsets.UTF_8);
    }

    private Optional<Path> fileOf(String iri) {
        return Optional.of(iri)
                .filter(address -> address.startsWith(BASE))
                .map(address -> project.root()
                        .resolve(URLDecoder.decode(address.substring(BASE.length()), StandardCharsets.UTF_8)))
                .filter(schemas::exists);
    }
}
