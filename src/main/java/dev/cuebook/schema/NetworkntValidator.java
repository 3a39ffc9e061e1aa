package dev.cuebook.schema;

import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.finding.Message;
import dev.cuebook.project.Project;
import dev.cuebook.schema.document.SchemaFiles;
import dev.cuebook.schema.document.SchemaNode;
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
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Validates with networknt, which has the last word on what a schema allows. It takes a while to load, so it is asked only when needed. */
final class NetworkntValidator {
    private static final String BASE = "https://project.invalid/";

    /** One compiled schema. */
    interface Compiled {
        /** One violation for each rejected value; {@code pointer} is where the value lies in its event. */
        List<Violation> validate(JsonNode value, String pointer);
    }

    /** Where a keyword stands, and its {@code x-message}. */
    private record KeywordSource(@Nullable Location location, String advice) {}

    private final SchemaFiles files;
    private final Project project;
    private final SchemaRegistry registry;
    private final Map<SchemaLocation, KeywordSource> sources = new ConcurrentHashMap<>();

    NetworkntValidator(SchemaFiles files, Project project) {
        this.files = files;
        this.project = project;
        var config = SchemaRegistryConfig.builder()
                .formatAssertionsEnabled(true)
                .locale(Locale.ENGLISH)
                .regularExpressionFactory(written -> new BoundedPattern(written)::foundIn)
                .build();
        this.registry = SchemaRegistry.withDefaultDialect(
                SpecificationVersion.DRAFT_2020_12,
                builder -> builder.schemaRegistryConfig(config).schemas((Function<String, @Nullable String>)
                        iri -> fileOf(iri).map(this::text).orElse(null)));
    }

    /** Throws an {@link InvalidInputException} where JSON is no schema of the draft that it names, else of 2020-12. */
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

    Compiled compileInFile(SchemaNode root, Location location) {
        return compile(() -> registry.getSchema(SchemaLocation.of(iri(root.file()) + "#" + root.pointer())), location);
    }

    Compiled compileFragment(JsonNode fragment, Location location) {
        return compile(() -> registry.getSchema(fragment), location);
    }

    private Compiled compile(Supplier<com.networknt.schema.Schema> loader, Location location) {
        try {
            var schema = loader.get();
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
            found.computeIfAbsent(aboutAKey ? Json.child(at, error.getProperty()) : at, rejected -> {
                KeywordSource source = sources.computeIfAbsent(error.getSchemaLocation(), this::source);
                return new Violation(
                        rejected, describe(error, Json.dotted(rejected), source.advice()), source.location());
            });
        }
        return List.copyOf(found.values());
    }

    private KeywordSource source(SchemaLocation keyword) {
        String pointer = keyword.getFragment().toString();
        return fileOf(String.valueOf(keyword.getAbsoluteIri()))
                .map(file -> {
                    SchemaNode around = files.at(file, pointer.substring(0, Math.max(0, pointer.lastIndexOf('/'))));
                    String advice = Json.text(around.json().path("x-message"));
                    return new KeywordSource(
                            files.locate(files.at(file, pointer)), advice.isEmpty() ? "" : " (" + advice + ")");
                })
                .orElse(new KeywordSource(null, ""));
    }

    private static Message describe(com.networknt.schema.Error error, String field, String advice) {
        JsonNode allowed = error.getSchemaNode();
        String rule = allowed == null
                ? ""
                : Json.items(allowed).stream().map(Json::text).collect(Collectors.joining(" or "));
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

    private String text(Path file) {
        return files.withAbsoluteRefs(file, this::iri, NetworkntValidator::iriOfName);
    }

    private String iri(Path file) {
        return iriOfName(project.name(file));
    }

    private static String iriOfName(String name) {
        return BASE + URLEncoder.encode(name, StandardCharsets.UTF_8);
    }

    private Optional<Path> fileOf(String iri) {
        return Optional.of(iri)
                .filter(address -> address.startsWith(BASE))
                .map(address -> project.root()
                        .resolve(URLDecoder.decode(address.substring(BASE.length()), StandardCharsets.UTF_8)))
                .filter(files::exists);
    }
}
