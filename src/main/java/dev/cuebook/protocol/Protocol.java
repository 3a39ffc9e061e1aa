package dev.cuebook.protocol;

import dev.cuebook.capture.EventRecognizer;
import dev.cuebook.schema.Field;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.fastpath.FastFormats;
import dev.cuebook.text.Json;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Where events keep their type, session and time, and the schema of each type in tie-breaking order. */
public record Protocol(
        String name,
        FieldPath type,
        FieldPath session,
        FieldPath time,
        String timeUnit,
        @Nullable Schema envelope,
        Map<String, Schema> schemas,
        SchemaLibrary library) {
    /** Stands for every type that the protocol does not have. */
    public static final String UNKNOWN_TYPE = "";

    private static final int LONGEST_ID = 200;

    /** Reads the {@code spec} of a page's front matter, whose paths start from {@code folder}. */
    public static Protocol read(Yaml spec, Path folder, SchemaLibrary library) {
        spec.allow(List.of("name", "version", "type", "session", "time", "time-unit", "envelope", "events"));
        Function<Yaml, Schema> load = path -> {
            String[] parts = (path.text() + "#").split("#", -1);
            return library.get(folder.resolve(parts[0]), parts[1])
                    .orElseThrow(() -> path.invalid(
                            "there is no schema at " + path.text() + "; paths start from this page's folder"));
        };
        Map<String, Schema> schemas = new LinkedHashMap<>();
        spec.require("events").entries().forEach((type, path) -> schemas.put(type, load.apply(path)));
        String unit = spec.get("time-unit").map(Yaml::text).orElse("ms");
        if (!List.of("ms", "s", "iso").contains(unit)) {
            throw spec.require("time-unit").invalid("time-unit is one of ms, s and iso");
        }
        return new Protocol(
                spec.get("name").map(Yaml::text).orElse("Specification"),
                FieldPath.of(spec.require("type").text()),
                FieldPath.of(spec.require("session").text()),
                FieldPath.of(spec.require("time").text()),
                unit,
                spec.get("envelope").map(load).orElse(null),
                schemas,
                library);
    }

    /** The id that a value names, if it can name one. A UUID is the same in either letter case. */
    public static @Nullable String session(@Nullable JsonNode value) {
        if (value == null || !(value.isString() || value.isNumber())) {
            return null;
        }
        String id = value.asString();
        if (id.length() > LONGEST_ID) {
            // Every finding names its session, so an id as long as an event is cut short, and kept apart by its hash.
            return id.substring(0, LONGEST_ID) + "…" + Long.toHexString(EventHash.of(id));
        }
        String lower = id.toLowerCase(Locale.ROOT);
        return lower.equals(id) || FastFormats.isUuid(id) ? lower : id;
    }

    /** The milliseconds that a value stands for, if it is a time. */
    public @Nullable Long time(@Nullable JsonNode value) {
        if (value != null && value.isNumber() && !timeUnit.equals("iso")) {
            // Far enough from the ends of a long that sums and differences of times cannot overflow.
            return Math.round(
                    Math.max(-0x1p61, Math.min(0x1p61, Json.number(value) * (timeUnit.equals("s") ? 1000 : 1))));
        }
        try {
            return value != null && value.isString() && timeUnit.equals("iso")
                    ? OffsetDateTime.parse(value.stringValue()).toInstant().toEpochMilli()
                    : null;
        } catch (DateTimeException | ArithmeticException e) {
            return null;
        }
    }

    public List<String> typesAndUnknown() {
        return Stream.concat(schemas.keySet().stream(), Stream.of(UNKNOWN_TYPE)).toList();
    }

    /** The envelope, and the schemas of some types. */
    public List<Schema> schemasOf(Collection<String> types) {
        return Stream.concat(Stream.ofNullable(envelope), types.stream().map(schemas::get))
                .filter(Objects::nonNull)
                .toList();
    }

    /** The fields that each of those schemas defines. */
    public List<Field> fieldsOf(Collection<String> types) {
        return schemasOf(types).stream().map(Schema::fields).toList();
    }

    /** What its events look like among other text. */
    public EventRecognizer recognizer() {
        Set<String> keys = new TreeSet<>(List.of(type.lastKey(), session.lastKey(), time.lastKey()));
        fieldsOf(schemas.keySet()).forEach(root -> root.children().forEach(field -> keys.add(field.name())));
        return new EventRecognizer(type.lastKey(), schemas.keySet(), session.lastKey(), keys);
    }

    /** A field that the schema of at least one of the types defines. */
    public FieldPath field(String dotted, Yaml where, List<String> types) {
        List<Field> level = fieldsOf(types);
        for (String key : dotted.split("\\.", -1)) {
            List<Field> known =
                    level.stream().flatMap(field -> field.children().stream()).toList();
            level = known.stream().filter(field -> field.name().equals(key)).toList();
            if (level.isEmpty()) {
                throw where.invalid("no schema of " + String.join(", ", types) + " has the field " + dotted
                        + Suggestions.hint(key, known.stream().map(Field::name).toList()));
            }
        }
        return FieldPath.of(dotted);
    }
}
