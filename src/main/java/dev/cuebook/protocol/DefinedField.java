package dev.cuebook.protocol;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.schema.FieldSchemas;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.text.Json;
import dev.cuebook.text.Suggestions;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * A path together with what the schemas define there. It keeps a check or a step from naming a field that no event has,
 * and so could never fail on.
 *
 * @param byType what is said of it for each type of event that can have it; empty where it is left open
 * @param derived the fields that are derived directly under it; only a whole event has any
 */
public record DefinedField(FieldPath path, List<FieldSchemas> byType, DerivedFields derived) {
    private DefinedField(FieldPath path, List<FieldSchemas> byType) {
        this(path, byType, DerivedFields.NONE);
    }

    /** The whole of an event of any of some types. */
    static DefinedField whole(Protocol protocol, Collection<EventType> types, DerivedFields derived) {
        List<List<Schema>> schemas = types.stream().map(protocol::schemasOf).toList();
        if (schemas.contains(List.of())) {
            return new DefinedField(FieldPath.WHOLE, List.of(), derived);
        }
        return new DefinedField(
                FieldPath.WHOLE,
                schemas.stream()
                        .map(ofType -> FieldSchemas.of(
                                ofType.stream().map(Schema::root).toList(),
                                protocol.library().refs()))
                        .toList(),
                derived);
    }

    /** @throws InvalidInputException at {@code where}, if the schemas of the types rule the field out */
    static DefinedField at(FieldPath path, Location where, Protocol protocol, Collection<EventType> types) {
        DefinedField field = protocol.wholeEvent(types).towards(path);
        int depth = field.path.keys().size();
        if (depth == path.keys().size()) {
            return field;
        }
        if (types.stream().anyMatch(type -> type.has().contains(path))) {
            return new DefinedField(path, List.of());
        }
        String names = types.stream().map(EventType::name).collect(Collectors.joining(", "));
        String key = path.keys().get(depth);
        // "city" where "address.city" is meant.
        String hint = field.keys().stream()
                .flatMap(parent -> field.child(parent).stream())
                .filter(parent -> parent.keys().contains(key))
                .map(parent -> "; did you mean " + parent.path.dotted() + "." + key + "?")
                .findFirst()
                .orElseGet(() -> Suggestions.hint(key, field.keys()));
        throw new InvalidInputException(where, "no schema of " + names + " has the field " + path.dotted() + hint);
    }

    /** A field of which the schemas say nothing. */
    public static DefinedField leftOpen(FieldPath path) {
        return new DefinedField(path, List.of());
    }

    /** Whether the schemas of a whole event leave room for a field. */
    public boolean mayHave(FieldPath field) {
        return towards(field).path.keys().equals(field.keys());
    }

    /** Follows a path from the whole event for as long as the schemas define its keys. */
    public DefinedField towards(FieldPath target) {
        int depth = path.keys().size();
        return depth == target.keys().size()
                ? this
                : child(target.keys().get(depth))
                        .map(child -> child.towards(target))
                        .orElse(this);
    }

    /** What is defined under a key, unless it cannot be there. Where the schemas name no keys at all, any will do. */
    public Optional<DefinedField> child(String key) {
        if (derived.named(key).isPresent()) {
            return derivedChild(derived.named(key).get());
        }
        List<FieldSchemas> below =
                byType.stream().flatMap(each -> each.child(key).stream()).toList();
        var longer = new FieldPath(
                Stream.concat(path.keys().stream(), Stream.of(key)).toList(),
                Json.child(path.pointer(), key),
                path.hasWildcard() || key.equals(FieldPath.EVERY));
        return below.isEmpty() && !byType.isEmpty() ? Optional.empty() : Optional.of(new DefinedField(longer, below));
    }

    /** The schemas say nothing of a derived field, unless it is only another name for a sent one. */
    private Optional<DefinedField> derivedChild(DerivedFields.Field field) {
        FieldPath name = FieldPath.of(List.of(field.name()));
        FieldPath original = field.original().orElse(null);
        if (original == null) {
            return Optional.of(leftOpen(name));
        }
        DefinedField sent = new DefinedField(path, byType).towards(original);
        return sent.path.keys().equals(original.keys())
                ? Optional.of(new DefinedField(name, sent.byType))
                : Optional.empty();
    }

    public List<String> keys() {
        return Stream.concat(
                        byType.stream().flatMap(each -> each.keys().stream()),
                        derived.all().stream().map(DerivedFields.Field::name))
                .distinct()
                .toList();
    }

    /** The places in the schemas that define it. */
    public List<SchemaNode> subschemas() {
        return byType.stream().flatMap(each -> each.definitions().stream()).toList();
    }

    public boolean allows(JsonNode value) {
        return byType.isEmpty() || byType.stream().anyMatch(each -> each.allows(value));
    }

    /** The only values that it may have, as text; empty if the schemas do not list them. */
    public List<String> listedValues() {
        List<List<JsonNode>> lists =
                byType.stream().map(FieldSchemas::listedValues).toList();
        return lists.contains(List.of())
                ? List.of()
                : lists.stream()
                        .flatMap(List::stream)
                        .map(Json::text)
                        .distinct()
                        .toList();
    }

    /** Whether its value can be of a type of JSON Schema; an integer counts as a number. */
    public boolean mayBe(String type) {
        return byType.isEmpty() || byType.stream().anyMatch(each -> each.mayBe(type));
    }
}
