package dev.cuebook.diff;

import dev.cuebook.conformance.check.Option;
import dev.cuebook.conformance.check.Strictness;
import dev.cuebook.diff.change.Impact;
import dev.cuebook.diff.schema.ComparedSchema;
import dev.cuebook.diff.schema.FieldChanges;
import dev.cuebook.expression.Expression;
import dev.cuebook.text.CanonicalJson;
import dev.cuebook.text.Durations;
import dev.cuebook.text.Json;
import dev.cuebook.text.JsonString;
import dev.cuebook.text.Yaml;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The values of one option in two revisions, judged by what the {@link Option} declares. A stricter check breaks players,
 * a looser one consumers, and one that may be either breaks both.
 *
 * @param before null if the option was not written; so is {@code after}
 */
record OptionChange(
        Option option, @Nullable Yaml before, @Nullable Yaml after) {
    boolean isChange() {
        return !items(before).equals(items(after))
                && !(option.type() == Option.ValueType.EXPRESSION
                        && conditions("||", before).equals(conditions("||", after)));
    }

    String wording() {
        if (before == null || after == null) {
            return before == null ? "`" + show(after) + "` added" : "`" + show(before) + "` removed";
        }
        return "changed from `" + show(before) + "` to `" + show(after) + "`";
    }

    Impact impact() {
        if ((before == null || after == null) && option.whenAdded() != option.whenGrown()) {
            return impact(option.whenAdded(), before == null ? Impact.PLAYERS : Impact.CONSUMERS);
        }
        // A further field in `unless: {a: 1}` leaves out fewer events, but a further type in `unless: [a]` leaves out
        // more.
        boolean listsEvents = option.type() == Option.ValueType.CONDITIONS && !(after instanceof Yaml.Mapping);
        return impact(listsEvents ? option.whenAdded() : option.whenGrown(), impactIfGreaterIsStricter());
    }

    private static Impact impact(Strictness declared, Impact ifStricter) {
        return switch (declared) {
            case STRICTER -> ifStricter;
            case LOOSER -> ifStricter.reversed();
            case UNKNOWN -> Impact.BOTH;
            case UNCHANGED -> Impact.SAFE;
        };
    }

    private Impact impactIfGreaterIsStricter() {
        return switch (option.type()) {
            case DURATION -> {
                int order = duration(after)
                        .orElse(Duration.ZERO)
                        .compareTo(duration(before).orElse(Duration.ZERO));
                yield Impact.of(order > 0, order < 0);
            }
            case SCHEMA, SCHEMA_BY_FIELD -> FieldChanges.impact(schema(before), schema(after));
            case EXPRESSION -> {
                Impact byAlternatives = impactOfItems(conditions("||", after), conditions("||", before));
                Impact byConditions = impactOfItems(items(before), items(after));
                yield byConditions == Impact.BOTH ? byAlternatives : byConditions;
            }
            default -> impactOfItems(items(before), items(after));
        };
    }

    /** Given that a further item is stricter. */
    private static Impact impactOfItems(Set<String> before, Set<String> after) {
        return Impact.of(!before.containsAll(after), !after.containsAll(before));
    }

    private static Set<String> conditions(String joinedBy, @Nullable Yaml expression) {
        return expression instanceof Yaml.Scalar scalar
                ? Expression.conditionsJoinedBy(joinedBy, scalar.value())
                : asSet(expression);
    }

    /** What a value consists of, each part in a form that does not depend on how it is written. */
    private Set<String> items(@Nullable Yaml value) {
        if (option.type() == Option.ValueType.EXPRESSION) {
            return conditions("&&", value);
        }
        if (!(value instanceof Yaml.Mapping mapping)) {
            return duration(value).map(duration -> Set.of(duration.toString())).orElseGet(() -> asSet(value));
        }
        return switch (option.type()) {
            case CONDITIONS -> ofEachEntry(mapping, (field, wanted) -> Stream.of(field + new TreeSet<>(asSet(wanted))));
            // The order of a type's fields says which field of another type each is compared with.
            case GROUP_FIELDS -> Set.of(CanonicalJson.of(Json.of(value)));
            // A further key alters every item, and so counts as a change in both directions.
            case SET_BY_KEY -> {
                String keys = new TreeSet<>(mapping.values().keySet()).toString();
                yield ofEachEntry(
                        mapping,
                        (key, set) -> Stream.concat(
                                Stream.of(keys), asSet(set).stream().map(item -> keys + key + item)));
            }
            default -> asSet(value);
        };
    }

    /** @param items is given each key in quotes */
    private static Set<String> ofEachEntry(Yaml.Mapping mapping, BiFunction<String, Yaml, Stream<String>> items) {
        return mapping.values().entrySet().stream()
                .flatMap(entry -> items.apply(JsonString.of(entry.getKey()), entry.getValue()))
                .collect(Collectors.toSet());
    }

    private Optional<Duration> duration(@Nullable Yaml value) {
        return option.type() == Option.ValueType.DURATION && value instanceof Yaml.Scalar scalar
                ? Durations.parse(scalar.value())
                : Optional.empty();
    }

    /** Schemas by field are compared as one in which each field is a pattern, since naming a field only constrains it. */
    private ComparedSchema schema(@Nullable Yaml value) {
        JsonNode node = value == null ? Json.MAPPER.createObjectNode() : Json.of(value);
        return ComparedSchema.inline(
                option.type() == Option.ValueType.SCHEMA
                        ? node
                        : Json.MAPPER.createObjectNode().set("patternProperties", node));
    }

    /** A list as the set of its items, one value being a list of one. */
    static Set<String> asSet(@Nullable Yaml value) {
        return value == null
                ? Set.of()
                : value.items().stream().map(item -> asItem(Json.of(item))).collect(Collectors.toSet());
    }

    /** A list within a list is a value, whose order counts: {@code [[1, 2]]} is not {@code [[2, 1]]}. */
    private static String asItem(JsonNode item) {
        return item.isArray() ? CanonicalJson.of(item) : withListsSorted(item);
    }

    /** The lists of selectors and schemas are sets, but for {@code prefixItems} and those within a literal value. */
    private static String withListsSorted(JsonNode value) {
        if (value.isArray()) {
            return sorted(value, OptionChange::asItem);
        }
        if (!value.isObject()) {
            return CanonicalJson.of(value);
        }
        return value.propertyNames().stream()
                .sorted()
                .map(key -> JsonString.of(key) + ofKeyword(key, value.get(key)))
                .collect(Collectors.joining(",", "{", "}"));
    }

    private static String ofKeyword(String key, JsonNode value) {
        if (key.equals("enum") && value.isArray()) {
            return sorted(value, CanonicalJson::of);
        }
        return key.equals("const") || key.equals("prefixItems") ? CanonicalJson.of(value) : withListsSorted(value);
    }

    private static String sorted(JsonNode list, Function<JsonNode, String> text) {
        return list.valueStream().map(text).sorted().toList().toString();
    }

    static String show(@Nullable Yaml value) {
        if (value instanceof Yaml.Mapping mapping) {
            return mapping.values().entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + show(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof Yaml.Scalar scalar) {
            String line = scalar.value().replaceFirst("\n+$", "").replaceAll("\n\\s*", " ");
            return scalar.plain() ? line : '"' + line + '"';
        }
        return value == null
                ? ""
                : value.items().stream().map(OptionChange::show).collect(Collectors.joining(", ", "[", "]"));
    }
}
