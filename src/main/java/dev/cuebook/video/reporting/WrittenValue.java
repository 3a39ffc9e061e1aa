package dev.cuebook.video.reporting;

import dev.cuebook.expression.Expression;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.text.Json;
import dev.cuebook.text.Yaml;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A value as a declaration writes it: {@code 1}, {@code $position}, <code>${position / 1000}</code>, or a list or an object of those. */
sealed interface WrittenValue {
    Location location();

    /** A missing node if the value is absent. */
    JsonNode evaluate(JsonNode variables);

    /** The paths that it reads from variables. */
    Set<List<String>> reads();

    static WrittenValue read(Yaml yaml, Variables variables) {
        if (yaml instanceof Yaml.Mapping) {
            return Fields.read(yaml, variables);
        }
        Location at = yaml.location();
        if (yaml instanceof Yaml.Sequence) {
            return new Items(at, Mistakes.readEach(yaml.items(), item -> read(item, variables)));
        }
        String text = yaml.text().strip();
        WrittenValue value;
        if (text.startsWith("$$")) {
            value = new Literal(at, Json.MAPPER.stringNode(text.substring(1)));
        } else if (text.startsWith("${") && text.endsWith("}")) {
            value = new Computed(at, Expression.compile(text.substring(2, text.length() - 1), at, variables.names()));
        } else if (text.contains("${")) {
            throw yaml.invalid("an expression is the whole value, from ${ to }; join texts within it, as in "
                    + "\"${'urn:' + session}\"");
        } else if (text.startsWith("$")) {
            value = new Named(at, FieldPath.of(text.substring(1)));
        } else {
            value = new Literal(at, Json.of(yaml));
        }
        value.reads().forEach(path -> variables.verifier().accept(path, yaml));
        return value;
    }

    /** Reads the value of {@code when}. */
    static WrittenValue readCondition(Yaml yaml, Variables variables) {
        WrittenValue value = read(yaml, variables);
        if (!(value instanceof Named || value instanceof Computed)) {
            throw yaml.invalid("when takes a value or an expression that begins with $, as in \"${… > 0}\"");
        }
        return value;
    }

    /** Of a condition. One that reads an absent value does not hold. */
    default boolean holds(JsonNode variables) {
        JsonNode result = evaluate(variables);
        if (!result.isBoolean() && !result.isMissingNode()) {
            throw new InvalidInputException(location(), "when must be true or false, and is " + Json.show(result));
        }
        return result.booleanValue(false);
    }

    record Literal(Location location, JsonNode value) implements WrittenValue {
        @Override
        public JsonNode evaluate(JsonNode variables) {
            return value;
        }

        @Override
        public Set<List<String>> reads() {
            return Set.of();
        }
    }

    record Named(Location location, FieldPath path) implements WrittenValue {
        @Override
        public JsonNode evaluate(JsonNode variables) {
            return Objects.requireNonNullElse(path.in(variables), Json.MAPPER.missingNode());
        }

        @Override
        public Set<List<String>> reads() {
            return Set.of(path.keys());
        }
    }

    record Computed(Location location, Expression expression) implements WrittenValue {
        @Override
        public JsonNode evaluate(JsonNode variables) {
            return expression.evaluate(variables);
        }

        @Override
        public Set<List<String>> reads() {
            return expression.reads();
        }
    }

    /** A list, without the items that are absent. */
    record Items(Location location, List<WrittenValue> items) implements WrittenValue {
        @Override
        public JsonNode evaluate(JsonNode variables) {
            ArrayNode array = Json.MAPPER.createArrayNode();
            items.stream()
                    .map(item -> item.evaluate(variables))
                    .filter(item -> !item.isMissingNode())
                    .forEach(array::add);
            return array;
        }

        @Override
        public Set<List<String>> reads() {
            return items.stream().flatMap(item -> item.reads().stream()).collect(Collectors.toSet());
        }
    }

    record Field(FieldPath path, WrittenValue value) {}

    /** An object. Each key is a path, so {@code a.b: 1} means <code>a: {b: 1}</code>. */
    record Fields(Location location, List<Field> fields) implements WrittenValue {
        static Fields read(Yaml yaml, Variables variables) {
            return new Fields(yaml.location(), Mistakes.readEach(yaml.entries().entrySet(), entry -> {
                FieldPath path = FieldPath.of(entry.getKey());
                if (path.hasWildcard()) {
                    throw entry.getValue().invalid("name one field, without *");
                }
                return new Field(path, WrittenValue.read(entry.getValue(), variables));
            }));
        }

        /** An object is absent if all its fields are. */
        @Override
        public JsonNode evaluate(JsonNode variables) {
            ObjectNode object = writeInto(Json.MAPPER.createObjectNode(), variables);
            return object.isEmpty() && !fields.isEmpty() ? Json.MAPPER.missingNode() : object;
        }

        /** Sets each field in the target, or removes it if its value is absent. */
        ObjectNode writeInto(ObjectNode target, JsonNode variables) {
            fields.forEach(field ->
                    field.path().set(target, field.value().evaluate(variables).deepCopy()));
            return target;
        }

        @Override
        public Set<List<String>> reads() {
            return fields.stream()
                    .flatMap(field -> field.value().reads().stream())
                    .collect(Collectors.toSet());
        }

        /** Its fields at any depth, an object before those in it, each with its path from {@code parent}. */
        Stream<Field> below(List<String> parent) {
            return fields.stream().flatMap(field -> {
                List<String> keys = Stream.concat(parent.stream(), field.path().keys().stream())
                        .toList();
                Stream<Field> within = field.value() instanceof Fields object ? object.below(keys) : Stream.empty();
                return Stream.concat(Stream.of(new Field(FieldPath.of(keys), field.value())), within);
            });
        }
    }
}
