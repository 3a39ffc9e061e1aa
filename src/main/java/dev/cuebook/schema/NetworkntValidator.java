package dev.cuebook.schema;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.dialect.Dialect;
import com.networknt.schema.dialect.Dialects;
import com.networknt.schema.path.NodePath;
import com.networknt.schema.serialization.NodeReader;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.schema.document.ApiDocument;
import dev.cuebook.schema.document.Draft;
import dev.cuebook.schema.document.Keywords;
import dev.cuebook.schema.document.SchemaFiles;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.text.BoundedPattern;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Validates with networknt, which has the last word on what a schema allows. It takes a while to load, so it is asked only when needed. */
final class NetworkntValidator {
    /** Bounds a cache: a recursive schema has infinitely many paths to each keyword. */
    private static final int MOST_ORIGINS_KEPT = 2_000;

    private final SchemaFiles files;
    private final SchemaRegistry registry;
    private final Alternatives alternatives;
    private final Set<String> verified = new HashSet<>();
    private final Map<Draft, Dialect> dialects = new ConcurrentHashMap<>();

    NetworkntValidator(SchemaFiles files) {
        this.files = files;
        this.alternatives = new Alternatives(files);
        this.registry = SchemaRegistry.builder()
                .defaultDialectId(Draft.V2020.address())
                .dialectRegistry((id, unused) ->
                        dialects.computeIfAbsent(Draft.named(id).orElseThrow(), NetworkntValidator::dialect))
                .schemaRegistryConfig(SchemaRegistryConfig.builder()
                        .formatAssertionsEnabled(true)
                        .locale(Locale.ENGLISH)
                        .regularExpressionFactory(written -> new BoundedPattern(written)::foundIn)
                        .build())
                .nodeReader(new ExactReader())
                .schemas((Function<String, @Nullable String>)
                        address -> files.fileAt(address).map(this::load).orElse(null))
                .schemaLoader(loader -> loader.allow(address -> Draft.isMetaSchema(address.toString())
                        || files.fileAt(address.toString()).isPresent()))
                .build();
    }

    private String load(Path file) {
        return files.forValidator(file).toString();
    }

    private static Dialect dialect(Draft draft) {
        Dialect standard = switch (draft) {
            case V4 -> Dialects.getDraft4();
            case V6 -> Dialects.getDraft6();
            case V7 -> Dialects.getDraft7();
            case V2019 -> Dialects.getDraft201909();
            case V2020 -> Dialects.getDraft202012();
        };
        return Dialect.builder(standard).formats(CorrectedFormats.ALL).build();
    }

    /** Throws an {@link InvalidInputException} where a file or a fragment is no schema of its draft. */
    void verify(SchemaNode root) {
        verify(root, keyword -> true);
    }

    /** The same for each file that a schema reaches, but only where a validator would ignore a constraint for its form. */
    synchronized void verifyConstraints(SchemaNode compiled) {
        Deque<SchemaNode> waiting = new ArrayDeque<>(List.of(compiled));
        Set<String> seen = new HashSet<>();
        while (!waiting.isEmpty()) {
            SchemaNode next = waiting.pop();
            // Of an API document, only the parts that are used count.
            SchemaNode whole = files.apiDocument(next.file())
                    .flatMap(api -> api.around(next))
                    .map(ApiDocument.Part::schema)
                    .orElseGet(() -> files.at(next.file(), ""));
            if (seen.add(next.address())) {
                if (!verified.contains(whole.address())) {
                    verify(whole, Keywords::isPlainConstraint);
                    verified.add(whole.address());
                }
                waiting.addAll(files.targets(next));
                Keywords.subschemasOf(next).stream()
                        .filter(within -> !Keywords.isDefinition(within))
                        .forEach(waiting::add);
            }
        }
    }

    private void verify(SchemaNode root, Predicate<String> keywordMatters) {
        var metaSchema =
                registry.getSchema(SchemaLocation.of(files.draftOf(root).address()));
        for (var error : metaSchema.validate(root.json())) {
            String pointer = error.getInstanceLocation().toString();
            if (keywordMatters.test(pointer.substring(pointer.lastIndexOf('/') + 1))) {
                throw new InvalidInputException(
                        files.locate(files.at(root.file(), root.pointer() + pointer)),
                        "invalid schema: " + (pointer.isEmpty() ? "" : Json.dotted(pointer) + " ")
                                + error.getMessage());
            }
        }
    }

    Compiled compile(SchemaNode root) {
        try {
            var schema = registry.getSchema(SchemaLocation.of(files.addressOf(root.file()) + "#" + root.pointer()));
            schema.initializeValidators();
            return new Compiled(schema, root);
        } catch (RuntimeException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof InvalidInputException explained) {
                    throw explained;
                }
            }
            throw new InvalidInputException(files.locate(root), "invalid schema: " + e.getMessage());
        }
    }

    /** One compiled schema. */
    final class Compiled {
        private final com.networknt.schema.Schema schema;
        private final SchemaNode root;
        private final Draft draft;
        private final Map<NodePath, Rejection.KeywordSource> origins = new ConcurrentHashMap<>();

        private Compiled(com.networknt.schema.Schema schema, SchemaNode root) {
            this.schema = schema;
            this.root = root;
            this.draft = files.draftOf(root);
        }

        boolean accepts(JsonNode value) {
            return errors(value).isEmpty();
        }

        /** One violation for each rejected value; {@code pointer} is where the value lies in its event. */
        List<Violation> validate(JsonNode value, String pointer) {
            List<Rejection> rejections = errors(value).stream()
                    .map(error -> new Rejection(error, origin(error.getEvaluationPath())))
                    .toList();
            Map<String, Violation> found = new LinkedHashMap<>();
            for (Rejection rejection : alternatives.narrow(rejections, value)) {
                Violation violation = rejection.toViolation(value, pointer);
                found.putIfAbsent(violation.pointer(), violation);
            }
            return List.copyOf(found.values());
        }

        private List<com.networknt.schema.Error> errors(JsonNode value) {
            return schema.validate(ExactNumbers.in(value, draft));
        }

        private Rejection.KeywordSource origin(NodePath path) {
            if (origins.size() > MOST_ORIGINS_KEPT) {
                origins.clear();
            }
            return origins.computeIfAbsent(path, key -> Rejection.KeywordSource.of(path, root, files));
        }
    }

    /** Reads a schema with its numbers exact. */
    private static final class ExactReader implements NodeReader {
        @Override
        public JsonNode readTree(String text, InputFormat format) {
            JsonNode schema = EventJson.parse(text, new Location("a schema", 1));
            return ExactNumbers.in(
                    schema, Draft.named(Json.text(schema.path("$schema"))).orElse(Draft.V2020));
        }

        @Override
        public JsonNode readTree(InputStream bytes, InputFormat format) {
            try {
                return readTree(new String(bytes.readAllBytes(), StandardCharsets.UTF_8), format);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
