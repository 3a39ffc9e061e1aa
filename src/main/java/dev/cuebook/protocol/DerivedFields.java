package dev.cuebook.protocol;

import dev.cuebook.expression.Expression;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.finding.Message;
import dev.cuebook.schema.Violation;
import dev.cuebook.text.Json;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The {@code derive} of the front matter: further fields, each computed from the event and the derived fields before it. A derived
 * field takes the place of a sent key of its name, also where it is absent, so no event can set one. Safe to share among threads.
 */
public record DerivedFields(List<Field> all) {
    public static final DerivedFields NONE = new DerivedFields(List.of());

    static final String EVENT = "event";

    /** It never has a value, so {@code size(ads) > 0 ? ads[0] : absent} leaves a field out. */
    static final String ABSENT = "absent";

    /**
     * One derived field.
     *
     * @param inputs the earlier derived fields that its expression reads
     * @param sources the sent fields that it is computed from, also by way of its inputs
     */
    public record Field(
            String name,
            String text,
            Location location,
            Expression expression,
            Set<String> inputs,
            List<FieldPath> sources) {
        public String oneLine() {
            return text.strip().replaceAll("\\s*\\R\\s*", " ");
        }

        /** Its expression, less the spaces outside quotes, which change nothing. */
        public String withoutSpaces() {
            return text.replaceAll("('(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\")|\\s++", "$1");
        }

        /** The sent field that it merely copies, as {@code status: event.data.status} does. */
        Optional<FieldPath> original() {
            return sources.stream()
                    .filter(source ->
                            inputs.isEmpty() && text.strip().equals(EVENT + "." + String.join(".", source.keys())))
                    .findFirst();
        }

        /** Whether it is written as {@code sent_at: absent}. */
        boolean hidesKey() {
            return text.strip().equals(ABSENT);
        }

        /** Whether it decodes the sent field of its own name, as {@code body: json(event.body)} does. */
        public boolean replacesSentField() {
            return sources.stream().anyMatch(source -> source.keys().get(0).equals(name));
        }
    }

    /**
     * An event with its derived fields.
     *
     * @param failures one for each expression that failed
     * @param lost the pointers of those fields, and of the fields that read them
     */
    record Result(JsonNode json, Map<Field, Violation> failures, Set<String> lost) {
        boolean hasLost(FieldPath path) {
            return !lost.isEmpty() && lost.contains(Json.child("", path.keys().get(0)));
        }
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    /** The derived field that a path leads to or into. */
    public Optional<Field> at(FieldPath path) {
        return all.isEmpty() || path.keys().isEmpty()
                ? Optional.empty()
                : named(path.keys().get(0));
    }

    public Optional<Field> named(String name) {
        return all.stream().filter(field -> field.name.equals(name)).findFirst();
    }

    /** The sent fields on which the value at a path depends. */
    public List<FieldPath> sourcesOf(FieldPath path) {
        return at(path).map(Field::sources).orElse(List.of(path));
    }

    /** A copy of an event with its derived fields. One whose expression fails is left out. */
    public JsonNode addTo(JsonNode sent) {
        return evaluate(sent).json();
    }

    /**
     * What two deliveries of one event have in common: all that was sent, but for the hidden keys. A field that was derived
     * from a hidden key still tells two events apart.
     *
     * @param whole the event with its derived fields
     */
    public JsonNode sameInEachDelivery(JsonNode sent, JsonNode whole) {
        if (all.isEmpty() || all.stream().noneMatch(Field::hidesKey) || !(sent instanceof ObjectNode object)) {
            return sent;
        }
        ObjectNode rest = object.objectNode().setAll(object);
        all.stream().filter(Field::hidesKey).forEach(field -> rest.remove(field.name));
        return object.arrayNode().add(rest).add(whole);
    }

    Result evaluate(JsonNode sent) {
        if (all.isEmpty() || !(sent instanceof ObjectNode object)) {
            return new Result(sent, Map.of(), Set.of());
        }
        ObjectNode event = object.objectNode().setAll(object);
        JsonNode variables = object.objectNode().set(EVENT, event);
        var result = new Result(event, new LinkedHashMap<>(), new HashSet<>());
        for (Field field : all) {
            JsonNode value = valueOf(field, variables, result);
            if (value.isMissingNode()) {
                event.remove(field.name);
            } else {
                event.set(field.name, value);
            }
        }
        return result;
    }

    private static JsonNode valueOf(Field field, JsonNode variables, Result result) {
        try {
            if (field.inputs.stream().noneMatch(input -> result.lost.contains(Json.child("", input)))) {
                return field.expression.evaluate(variables);
            }
        } catch (InvalidInputException failure) {
            String why = failure.toFinding(BuiltInRule.MALFORMED_EVENT).message();
            var message = Message.of(field.name + " cannot be derived (" + field.location + "): " + why);
            result.failures.put(field, new Violation(Json.child("", field.name), message, null));
        }
        result.lost.add(Json.child("", field.name));
        return Json.MAPPER.missingNode();
    }
}
