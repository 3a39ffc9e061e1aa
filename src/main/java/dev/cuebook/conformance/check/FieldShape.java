package dev.cuebook.conformance.check;

import dev.cuebook.expression.Shape;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.protocol.DefinedField;
import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.schema.document.FlatSchema;
import dev.cuebook.text.Suggestions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** What the schemas of some types say of an event or of one of its fields, and what an expression reads of it. */
final class FieldShape implements Shape {
    private final Protocol protocol;
    private final List<EventType> types;
    private final Location at;
    private final DefinedField field;
    private final Projection read;
    private final Map<String, FieldShape> children = new LinkedHashMap<>();

    /** The shape of a whole event. */
    FieldShape(Protocol protocol, List<EventType> types, Location at) {
        this(protocol, types, at, protocol.wholeEvent(types), new Projection());
    }

    private FieldShape(Protocol protocol, List<EventType> types, Location at, DefinedField field, Projection read) {
        this.protocol = protocol;
        this.types = types;
        this.at = at;
        this.field = field;
        this.read = read;
    }

    Projection read() {
        return read;
    }

    /** The innermost fields that the expression names: {@code a.b}, and not {@code a} as well. */
    Stream<DefinedField> fieldsNamed() {
        List<DefinedField> inner =
                children.values().stream().flatMap(FieldShape::fieldsNamed).toList();
        boolean isNamed =
                !field.path().keys().isEmpty() && !field.path().lastKey().equals(FieldPath.EVERY);
        return inner.isEmpty() && isNamed ? Stream.of(field) : inner.stream();
    }

    @Override
    public Optional<String> whyNoKey(String key) {
        try {
            defined(key);
            return Optional.empty();
        } catch (InvalidInputException undefined) {
            return Optional.of(undefined.toFinding(BuiltInRule.INVALID_SPEC).message());
        }
    }

    /** Whether a schema says in so many words that there are further keys, and the key is no misspelling of a defined one. */
    private boolean isAdditional(String key) {
        return FlatSchema.mayApply(field.subschemas(), protocol.library().refs()).stream()
                        .map(schema -> schema.json().path("additionalProperties"))
                        .anyMatch(further -> further.isObject() ? further.isEmpty() : further.asBoolean(false))
                && field.child(key).isEmpty()
                && Suggestions.nearest(key, field.keys()).isEmpty();
    }

    /** Below a field of which nothing is known, any key will do. */
    private DefinedField defined(String key) {
        return (field.byType().isEmpty() && !field.path().keys().isEmpty()) || isAdditional(key)
                ? DefinedField.leftOpen(below(key))
                : protocol.field(below(key).written(), at, types);
    }

    private FieldPath below(String key) {
        List<String> keys = new ArrayList<>(field.path().keys());
        keys.add(key);
        return FieldPath.of(keys);
    }

    @Override
    public Shape key(String key) {
        return child("." + key, key, read.key(key));
    }

    @Override
    public Shape anyItem() {
        return child("[]", FieldPath.EVERY, read.eachItem());
    }

    private Shape child(String name, String key, Projection ofChild) {
        return children.computeIfAbsent(name, first -> {
            DefinedField child = whyNoKey(key).isEmpty() ? defined(key) : DefinedField.leftOpen(below(key));
            return new FieldShape(protocol, types, at, child, ofChild);
        });
    }

    @Override
    public void readWhole() {
        read.keepWhole();
    }

    @Override
    public boolean mayBe(String type) {
        return field.path().keys().isEmpty() ? type.equals("object") : field.mayBe(type);
    }

    @Override
    public Optional<String> whyNever(JsonNode constant) {
        return Conditions.whyNever(constant, field, types, protocol);
    }
}
