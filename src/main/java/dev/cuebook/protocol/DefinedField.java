package dev.cuebook.protocol;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.schema.Field;
import dev.cuebook.schema.Schema;
import dev.cuebook.text.Json;
import dev.cuebook.text.Suggestions;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * A path together with what the schemas define there. It keeps a check or a step from naming a field that no event has,
 * and so could never fail on.
 *
 * @param definitions empty where the schemas leave the field open
 */
public record DefinedField(FieldPath path, List<Field> definitions) {

    /** The whole of an event of any of some types. */
    static DefinedField whole(Protocol protocol, Collection<EventType> types) {
        boolean anything =
                types.stream().anyMatch(type -> protocol.schemasOf(type).isEmpty());
        return new DefinedField(
                FieldPath.WHOLE,
                anything
                        ? List.of()
                        : types.stream()
                                .flatMap(type -> protocol.schemasOf(type).stream())
                                .map(Schema::fields)
                                .toList());
    }

    /** @throws InvalidInputException at {@code where}, if the schemas of the types rule the field out */
    static DefinedField at(FieldPath path, Location where, Protocol protocol, Collection<EventType> types) {
        if (types.stream().anyMatch(type -> type.has().contains(path))) {
            return new DefinedField(path, List.of());
        }
        var field = new DefinedField(path, whole(protocol, types).definitions);
        for (String key : path.keys()) {
            Optional<DefinedField> child = field.child(key);
            if (child.isEmpty()) {
                String names = types.stream().map(EventType::name).collect(Collectors.joining(", "));
                throw new InvalidInputException(
                        where,
                        "no schema of " + names + " has the field " + path.dotted()
                                + Suggestions.hint(key, field.keys()));
            }
            field = child.get();
        }
        return field;
    }

    /** What is defined under a key, unless it cannot be there. Where the schemas name no keys at all, any will do. */
    public Optional<DefinedField> child(String key) {
        boolean every = key.equals(FieldPath.EVERY);
        boolean item = every || FieldPath.isIndex(key);
        List<Field> named = children()
                .filter(field ->
                        field.name().equals(key) || (item && field.name().equals(Field.ITEMS)) || every)
                .toList();
        boolean open = children().findAny().isEmpty() && (mayBe("object") || (item && mayBe("array")));
        return named.isEmpty() && !open ? Optional.empty() : Optional.of(new DefinedField(path, named));
    }

    public List<String> keys() {
        return children().map(Field::name).toList();
    }

    private Stream<Field> children() {
        return definitions.stream().flatMap(field -> field.children().stream());
    }

    public boolean allows(JsonNode value) {
        String type = value.getNodeType().name().toLowerCase(Locale.ROOT);
        return mayBe(type)
                && (listedValues().isEmpty()
                        || definitions.stream()
                                .flatMap(field -> field.listedValues().stream())
                                .anyMatch(listed -> EventHash.of(listed) == EventHash.of(value)));
    }

    /** The only values that it may have, as text; empty if the schemas do not list them. */
    public List<String> listedValues() {
        return definitions.stream().anyMatch(field -> field.listedValues().isEmpty())
                ? List.of()
                : definitions.stream()
                        .flatMap(field -> field.listedValues().stream())
                        .map(Json::text)
                        .toList();
    }

    /** Whether its value can be of a type of JSON Schema; an integer counts as a number. */
    public boolean mayBe(String type) {
        return definitions.isEmpty()
                || definitions.stream()
                        .map(Field::types)
                        .anyMatch(types -> types.isEmpty()
                                || types.contains(type)
                                || (type.equals("number") && types.contains("integer")));
    }
}
