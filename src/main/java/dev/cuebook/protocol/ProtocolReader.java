package dev.cuebook.protocol;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.schema.FieldSchemas;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the {@code spec} of the front matter, and goes on after a mistake, so that one run reports them all. */
final class ProtocolReader {
    private static final List<String> KEYS = List.of(
            "name",
            "version",
            "batch",
            "derive",
            "type",
            "session",
            "opens-session",
            "time",
            "time-unit",
            "ties",
            "envelope",
            "events",
            "heading",
            "seconds",
            "stored",
            "only-events",
            "events-in-responses",
            "coverage");
    private static final List<String> KEYS_OF_A_TYPE = List.of("has", "where", "schema", "session");

    private final Yaml spec;
    private final Path folder;
    private final SchemaLibrary library;
    private final List<InvalidInputException> mistakes = new ArrayList<>();
    private final Map<Yaml, StoredForm.Move> moves = new LinkedHashMap<>();

    ProtocolReader(Yaml spec, Path folder, SchemaLibrary library) {
        this.spec = spec;
        this.folder = folder;
        this.library = library;
    }

    Protocol read() {
        allow(spec, KEYS);
        TimeField.Unit unit = get(spec, "time-unit", yaml -> choice(yaml, "time-unit", TimeField.Unit.values()))
                .orElse(TimeField.Unit.MS);
        Protocol.Ties ties = get(spec, "ties", yaml -> choice(yaml, "ties", Protocol.Ties.values()))
                .orElse(Protocol.Ties.TYPE);
        Optional<FieldPath> time = get(spec, "time", ProtocolReader::singleField);
        spec.get("coverage")
                .filter(written -> !"partial".equals(written.toJava()))
                .ifPresent(written ->
                        mistakes.add(written.invalid("coverage can only be partial; for full coverage, remove it")));
        if (spec.get("time").isEmpty()) {
            Stream.of("time-unit", "ties")
                    .forEach(
                            key -> spec.get(key)
                                    .ifPresent(
                                            idle -> mistakes.add(
                                                    idle.invalid(
                                                            key
                                                                    + " means nothing without time; name the field that holds an event's time, or remove this"))));
        }
        var derive = new DerivedFieldsReader(get(spec, "derive", Yaml::entries).orElse(Map.of()), mistakes);
        DerivedFields derived = derive.read();
        Schema envelope = get(spec, "envelope", this::schema).orElse(null);
        Map<String, EventType> types = types();
        var protocol = new Protocol(
                get(spec, "name", Yaml::text).orElse("Specification"),
                derived,
                get(spec, "batch", ProtocolReader::batch).orElse(null),
                get(spec, "type", ProtocolReader::singleField).orElse(null),
                new SessionFields(
                        get(spec, "session", yaml -> each(yaml, ProtocolReader::singleField))
                                .orElse(List.of()),
                        get(spec, "opens-session", yaml -> openingTypes(yaml, types))
                                .orElse(List.of())),
                time.map(path -> TimeField.declared(path, unit, derived, schemasByType(envelope, types)))
                        .orElse(null),
                time.isPresent() ? ties : Protocol.Ties.FILE,
                envelope,
                types,
                get(spec, "heading", yaml -> each(yaml, ProtocolReader::singleField))
                        .orElse(List.of()),
                all(spec, "seconds", ProtocolReader::singleField),
                get(spec, "stored", this::stored).orElse(StoredForm.UNCHANGED),
                get(spec, "only-events", Yaml::flag).orElse(false),
                get(spec, "events-in-responses", Yaml::flag).orElse(false),
                library);
        if (mistakes.isEmpty()) {
            derive.verify(protocol);
        }
        if (mistakes.isEmpty()) {
            for (Yaml field : Stream.of("heading", "seconds")
                    .flatMap(key -> spec.get(key).stream())
                    .flatMap(list -> list.items().stream())
                    .toList()) {
                attempt(() -> protocol.field(
                        field.text(), field.location(), protocol.types().values()));
            }
        }
        refuseUndefinedMoves(protocol);
        if (!mistakes.isEmpty()) {
            throw InvalidInputException.ofAll(mistakes);
        }
        return protocol;
    }

    /** What the schemas say of each type that belongs to a session and has any. */
    private Map<String, FieldSchemas> schemasByType(@Nullable Schema envelope, Map<String, EventType> types) {
        Map<String, FieldSchemas> byType = new LinkedHashMap<>();
        for (EventType type : types.values()) {
            List<SchemaNode> roots = Stream.of(envelope, type.schema())
                    .filter(Objects::nonNull)
                    .map(Schema::root)
                    .toList();
            if (type.inSession() && !roots.isEmpty()) {
                byType.put(type.name(), FieldSchemas.of(roots, library.refs()));
            }
        }
        return byType;
    }

    private List<String> openingTypes(Yaml written, Map<String, EventType> types) {
        if (spec.get("session").isEmpty()) {
            throw written.invalid(
                    "opens-session means nothing without session; name the field that holds the id, or remove this");
        }
        List<String> names = written.items().stream().map(this::typeName).toList();
        if (names.isEmpty()
                || types.values().stream().anyMatch(type -> !type.inSession() && names.contains(type.name()))) {
            throw written.invalid("name the types that open a session, and none that has session: false");
        }
        return names;
    }

    private Map<String, EventType> types() {
        Map<String, EventType> types = new LinkedHashMap<>();
        Map<String, Yaml> entries =
                attempt(() -> spec.require("events").entries()).orElse(Map.of());
        entries.forEach((name, entry) -> types.put(name, type(name, entry)));
        if (entries.isEmpty() && mistakes.isEmpty()) {
            mistakes.add(spec.require("events")
                    .invalid("events is empty; name each type, or write \"*\": {} for any event"));
        }
        if (spec.get("type").isEmpty() && mistakes.isEmpty()) {
            refuseUnreachableTypes(entries, types);
        }
        return types;
    }

    private EventType type(String name, Yaml entry) {
        if (!(entry instanceof Yaml.Mapping)) {
            Schema schema =
                    entry.toJava() == null ? null : attempt(() -> schema(entry)).orElse(null);
            return new EventType(name, schema, List.of(), List.of(), true);
        }
        allow(entry, name.equals(EventType.OTHER) ? List.of("schema", "session") : KEYS_OF_A_TYPE);
        List<FieldCondition> where = new ArrayList<>();
        get(entry, "where", Yaml::entries)
                .orElse(Map.of())
                .forEach((field, wanted) -> attempt(() -> FieldCondition.read(FieldPath.of(field), wanted, library))
                        .ifPresent(where::add));
        return new EventType(
                name,
                get(entry, "schema", this::schema).orElse(null),
                get(entry, "has", yaml -> each(yaml, field -> FieldPath.of(field.text())))
                        .orElse(List.of()),
                where,
                get(entry, "session", Yaml::flag).orElse(true));
    }

    /** An event is of the first type that it meets, so a type that asks no less than an earlier one never occurs. */
    private void refuseUnreachableTypes(Map<String, Yaml> entries, Map<String, EventType> types) {
        List<EventType> earlier = new ArrayList<>();
        entries.forEach((name, entry) -> {
            EventType type = Objects.requireNonNull(types.get(name));
            List<FieldPath> present = Stream.concat(
                            type.has().stream(), type.where().stream().map(FieldCondition::field))
                    .toList();
            earlier.stream()
                    .filter(other -> other.where().isEmpty() && present.containsAll(other.has()))
                    .findFirst()
                    .ifPresent(other -> mistakes.add(entry.invalid(
                            "no event can be " + name + ", since " + other.name() + " comes first and takes them all; "
                                    + (other.hasShape()
                                            ? "move " + name + " above it"
                                            : "name the field of an event's type as type, or tell " + other.name()
                                                    + " by has or where"))));
            if (!name.equals(EventType.OTHER)) {
                earlier.add(type);
            }
        });
    }

    private StoredForm stored(Yaml stored) {
        allow(stored, List.of("moved", "added", "apart"));
        for (Yaml entry : stored.get("moved").map(Yaml::items).orElse(List.of())) {
            attempt(() -> move(entry)).flatMap(move -> move).ifPresent(move -> moves.put(entry, move));
        }
        if (stored.get("moved").isEmpty() && stored.get("added").isEmpty()) {
            mistakes.add(
                    stored.invalid("stored needs moved or added, by which a stored event is told from a sent one"));
        }
        return new StoredForm(
                List.copyOf(moves.values()),
                all(stored, "added", ProtocolReader::singleField),
                all(stored, "apart", this::typeName));
    }

    private Optional<StoredForm.Move> move(Yaml entry) {
        allow(entry, List.of("from", "to", "in", "copied"));
        Optional<FieldPath> from = attempt(() -> singleField(entry.require("from")));
        Optional<FieldPath> to = attempt(() -> singleField(entry.require("to")));
        List<String> types = all(entry, "in", this::typeName);
        boolean copied = get(entry, "copied", Yaml::flag).orElse(false);
        if (copied && entry.get("in").isEmpty()) {
            throw entry.invalid("copied means nothing without in; name the type whose field is copied onto the others");
        }
        if (from.isPresent() && from.equals(to)) {
            throw entry.invalid("from and to are the same field; to is where the backend puts it");
        }
        return from.flatMap(sent -> to.map(stored -> new StoredForm.Move(sent, stored, types, copied)));
    }

    private String typeName(Yaml written) {
        Set<String> names = spec.require("events").entries().keySet();
        if (!names.contains(written.text())) {
            throw written.invalid("events has no type " + written.text() + Suggestions.hint(written.text(), names));
        }
        return written.text();
    }

    /** A misspelt field would be moved to where nothing looks for it. Without all schemas, nobody can tell. */
    private void refuseUndefinedMoves(Protocol protocol) {
        if (moves.isEmpty() || !protocol.types().values().stream().allMatch(type -> type.schema() != null)) {
            return;
        }
        Set<String> known = OuterKeys.of(protocol).known();
        moves.forEach((entry, move) -> {
            String key = move.from().keys().get(0);
            if (!known.contains(key)) {
                mistakes.add(entry.invalid("no event has the field " + key + Suggestions.hint(key, known)));
            }
        });
    }

    /** The items of a list that are right; none if it is missing. */
    private <T> List<T> all(Yaml mapping, String key, Function<Yaml, T> reader) {
        return mapping.get(key).map(Yaml::items).orElse(List.of()).stream()
                .flatMap(item -> attempt(() -> reader.apply(item)).stream())
                .toList();
    }

    private Schema schema(Yaml path) {
        String[] parts = (path.text() + "#").split("#", -1);
        return library.named(folder.resolve(parts[0]), parts[1])
                .orElseThrow(() ->
                        path.invalid("there is no schema at " + path.text() + "; paths start from this page's folder"));
    }

    private static FieldPath singleField(Yaml written) {
        FieldPath path = FieldPath.of(written.text());
        if (written.toJava() == null || path.hasWildcard()) {
            throw written.invalid("expected the path of one field, such as meta.id");
        }
        return path;
    }

    private static FieldPath batch(Yaml written) {
        FieldPath path = FieldPath.of(written.text());
        // Field tables write the items of an array as events[], which means the same here.
        List<String> keys = path.lastKey().equals(FieldPath.EVERY)
                ? path.keys().subList(0, path.keys().size() - 1)
                : path.keys();
        if (written.toJava() == null || keys.isEmpty() || keys.contains("")) {
            throw written.invalid("expected the path of the array that holds the events, such as payload.events");
        }
        return FieldPath.of(keys);
    }

    private static <T> List<T> each(Yaml list, Function<Yaml, T> reader) {
        if (list.items().isEmpty()) {
            throw list.invalid("name at least one field, or remove this");
        }
        return list.items().stream().map(reader).toList();
    }

    private static <E extends Enum<E>> E choice(Yaml written, String key, E[] choices) {
        List<String> names = Stream.of(choices)
                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!names.contains(written.text())) {
            throw written.invalid(key + " is one of " + String.join(", ", names.subList(0, names.size() - 1)) + " and "
                    + names.get(names.size() - 1));
        }
        return choices[names.indexOf(written.text())];
    }

    private void allow(Yaml mapping, List<String> keys) {
        mapping.entries()
                .forEach((key, value) ->
                        attempt(() -> new Yaml.Mapping(value.location(), Map.of(key, value)).allow(keys)));
    }

    /** The value of a key; empty if it is missing or wrong. */
    private <T> Optional<T> get(Yaml mapping, String key, Function<Yaml, T> reader) {
        return mapping.get(key).flatMap(value -> attempt(() -> reader.apply(value)));
    }

    private <T> Optional<T> attempt(Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (InvalidInputException invalid) {
            mistakes.add(invalid);
            return Optional.empty();
        }
    }
}
