package dev.cuebook.diff.schema;

import dev.cuebook.diff.change.ChangeKind;
import dev.cuebook.diff.change.Impact;
import dev.cuebook.finding.Limit;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.text.CanonicalJson;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** Compares what two schemas ask of a value itself: its type, its listed values, its bounds, its format and the like. */
record ValueChanges(ComparedSchema before, ComparedSchema after) {
    private static final int VALUES_SHOWN = 12;

    /** @param exclusive the keyword of its exclusive form, or empty */
    private record Bound(String keyword, String exclusive, Side side, String type) {
        boolean lower() {
            return side == Side.LOWER;
        }
    }

    private enum Side {
        LOWER,
        UPPER
    }

    /** The value that a schema gives a bound; {@code open} if that value itself is excluded. */
    private record End(BigDecimal value, boolean open, SchemaNode place) {
        String show() {
            return "`" + CanonicalJson.ofNumber(value.toString()) + "`" + (open ? " (exclusive)" : "");
        }
    }

    private static final List<Bound> BOUNDS = List.of(
            new Bound("minimum", "exclusiveMinimum", Side.LOWER, "integer"),
            new Bound("maximum", "exclusiveMaximum", Side.UPPER, "integer"),
            new Bound("minLength", "", Side.LOWER, "string"),
            new Bound("maxLength", "", Side.UPPER, "string"),
            new Bound("minItems", "", Side.LOWER, "array"),
            new Bound("maxItems", "", Side.UPPER, "array"),
            new Bound("minContains", "", Side.LOWER, "array"),
            new Bound("maxContains", "", Side.UPPER, "array"),
            new Bound("minProperties", "", Side.LOWER, "object"),
            new Bound("maxProperties", "", Side.UPPER, "object"));

    /** Keywords of which one value cannot be said to be stricter than another, each with the type that it concerns. */
    private static final Map<String, String> UNORDERED = new TreeMap<>(
            Map.of("format", "string", "pattern", "string", "multipleOf", "integer", "uniqueItems", "array"));

    /** Whether either side lists its values. If so, only the lists are compared, and not types or bounds. */
    boolean listsValues() {
        return before.values().isPresent() || after.values().isPresent();
    }

    /** Whether a value can be of this type on both sides, so that the keywords of that type are worth comparing. */
    boolean bothAllow(String type) {
        return before.types().contains(type) && after.types().contains(type);
    }

    List<ValueChange> find() {
        List<ValueChange> found = new ArrayList<>();
        if (deprecated(after) && !deprecated(before)) {
            found.add(ValueChange.of(
                    ChangeKind.FIELD_DEPRECATED, "deprecated", Impact.SAFE, after.all("deprecated"), after));
        }
        unordered(ComparedSchema.UNFOLLOWED_REF).ifPresent(found::add);
        if (listsValues()) {
            values().ifPresent(found::add);
            return found;
        }
        types().ifPresent(found::add);
        BOUNDS.stream()
                .filter(bound -> bothAllow(bound.type()))
                .forEach(bound -> bound(bound).ifPresent(found::add));
        UNORDERED.forEach((keyword, type) ->
                unordered(keyword).filter(any -> bothAllow(type)).ifPresent(found::add));
        return found;
    }

    private static boolean deprecated(ComparedSchema schema) {
        return schema.all("deprecated").stream().anyMatch(flag -> flag.json().asBoolean(false));
    }

    private Optional<ValueChange> types() {
        Impact impact = Impact.of(
                !after.types().containsAll(before.types()), !before.types().containsAll(after.types()));
        String message = after.types().isEmpty()
                ? "no longer allowed"
                : before.types().isEmpty()
                        ? "now allowed"
                        : "type changed from " + typesOf(before) + " to " + typesOf(after);
        return ifBreaking(ChangeKind.TYPE_CHANGED, message, impact, after.all("type"));
    }

    private Optional<ValueChange> values() {
        List<SchemaNode> places = after.all("enum", "const");
        Map<String, JsonNode> former = before.admitted().orElse(null);
        Map<String, JsonNode> present = after.admitted().orElse(null);
        if (former != null && present != null) {
            List<String> lost = former.keySet().stream()
                    .filter(value -> !present.containsKey(value))
                    .toList();
            List<String> gained = present.keySet().stream()
                    .filter(value -> !former.containsKey(value))
                    .toList();
            List<String> phrases = new ArrayList<>();
            if (!lost.isEmpty()) {
                phrases.add((lost.size() == 1 ? "value " : "values ") + list(lost) + " removed");
            }
            if (!gained.isEmpty()) {
                phrases.add((gained.size() == 1 ? "value " : "values ") + list(gained) + " added");
            }
            return ifBreaking(
                    ChangeKind.VALUES_CHANGED,
                    String.join("; ", phrases),
                    Impact.of(!lost.isEmpty(), !gained.isEmpty()),
                    places);
        }
        return ifBreaking(
                ChangeKind.VALUES_CHANGED,
                "changed from " + range(before) + " to " + range(after),
                Impact.of(exceeds(before, after), exceeds(after, before)),
                places);
    }

    private static boolean exceeds(ComparedSchema one, ComparedSchema other) {
        return one.admitted()
                .map(values -> !values.values().stream().allMatch(other::admits))
                .orElse(!one.types().isEmpty());
    }

    private static String range(ComparedSchema schema) {
        if (schema.types().isEmpty()) {
            return "no value";
        }
        return schema.admitted()
                .map(values -> (values.size() == 1 ? "" : "one of ") + list(List.copyOf(values.keySet())))
                .orElseGet(() ->
                        schema.types().size() == ComparedSchema.TYPES.size() ? "any value" : "any " + typesOf(schema));
    }

    private static String list(List<String> values) {
        return values.stream()
                        .limit(VALUES_SHOWN)
                        .map(value -> "`" + value + "`")
                        .collect(Collectors.joining(", "))
                + (values.size() > VALUES_SHOWN ? " and " + (values.size() - VALUES_SHOWN) + " more" : "");
    }

    static String typesOf(ComparedSchema schema) {
        Set<String> types = schema.types();
        if (types.size() == ComparedSchema.TYPES.size()) {
            return "any";
        }
        return types.stream()
                .filter(type -> !(type.equals("integer") && types.contains("number")))
                .collect(Collectors.joining(" or "));
    }

    private Optional<ValueChange> bound(Bound bound) {
        End former = end(before, bound).orElse(null);
        End present = end(after, bound).orElse(null);
        String name = bound.keyword();
        if (present == null) {
            return former == null
                    ? Optional.empty()
                    : ifBreaking(
                            ChangeKind.BOUND_CHANGED,
                            name + " " + former.show() + " removed",
                            Impact.CONSUMERS,
                            List.of());
        }
        List<SchemaNode> place = List.of(present.place());
        if (former == null) {
            return ifBreaking(ChangeKind.BOUND_CHANGED, name + " " + present.show() + " added", Impact.PLAYERS, place);
        }
        int tighter = tightness(bound).compare(present, former);
        return ifBreaking(
                ChangeKind.BOUND_CHANGED,
                name + " changed from " + former.show() + " to " + present.show(),
                Impact.of(tighter > 0, tighter < 0),
                place);
    }

    /** The tightest end that any subschema sets. */
    private Optional<End> end(ComparedSchema schema, Bound bound) {
        List<End> ends = new ArrayList<>();
        for (SchemaNode subschema : schema.subschemas()) {
            // In draft 4, exclusiveness is a flag beside the bound.
            boolean flagged = subschema.json().path(bound.exclusive()).booleanValue(false);
            SchemaNode closed = subschema.at(bound.keyword());
            exactNumber(closed.json()).ifPresent(value -> ends.add(new End(value, flagged, closed)));
            SchemaNode open = subschema.at(bound.exclusive());
            exactNumber(open.json()).ifPresent(value -> ends.add(new End(value, true, open)));
        }
        boolean counted = bound.exclusive().isEmpty();
        return ends.stream()
                .filter(end -> !(counted && bound.lower() && end.value().signum() == 0))
                .map(end -> bothAllow("number") ? end : amongIntegers(end, bound))
                .max(tightness(bound));
    }

    /** Turns an exclusive bound of an integer into an inclusive one: {@code exclusiveMinimum: 0} is {@code minimum: 1}. */
    private static End amongIntegers(End end, Bound bound) {
        BigDecimal value = end.value();
        if (!end.open()) {
            return new End(
                    value.setScale(0, bound.lower() ? RoundingMode.CEILING : RoundingMode.FLOOR), false, end.place());
        }
        return new End(
                bound.lower()
                        ? value.setScale(0, RoundingMode.FLOOR).add(BigDecimal.ONE)
                        : value.setScale(0, RoundingMode.CEILING).subtract(BigDecimal.ONE),
                false,
                end.place());
    }

    private static Comparator<End> tightness(Bound bound) {
        Comparator<End> rising = Comparator.comparing(End::value);
        return (bound.lower() ? rising : rising.reversed()).thenComparing(End::open);
    }

    private Optional<ValueChange> unordered(String keyword) {
        List<String> former = valuesOf(before, keyword);
        List<String> present = valuesOf(after, keyword);
        String message = former.isEmpty()
                ? list(present) + " added"
                : present.isEmpty()
                        ? list(former) + " removed"
                        : "changed from " + list(former) + " to " + list(present);
        return ifBreaking(
                ChangeKind.CONSTRAINT_CHANGED,
                keyword + " " + message,
                Impact.of(!former.containsAll(present), !present.containsAll(former)),
                after.all(keyword));
    }

    private static List<String> valuesOf(ComparedSchema schema, String keyword) {
        return schema.all(keyword).stream()
                .map(SchemaNode::json)
                .filter(value -> !value.isBoolean() || value.booleanValue())
                .map(value -> value.isString() ? value.stringValue() : CanonicalJson.of(value))
                .distinct()
                .toList();
    }

    /** A constraint that admits neither more nor less has not changed. */
    private Optional<ValueChange> ifBreaking(ChangeKind kind, String message, Impact impact, List<SchemaNode> places) {
        return impact.breaking() ? Optional.of(ValueChange.of(kind, message, impact, places, after)) : Optional.empty();
    }

    /** Nothing for a value that is no number, or is too long to write out. */
    private static Optional<BigDecimal> exactNumber(JsonNode value) {
        return value.isNumber()
                ? value.decimalValueOpt().filter(number -> Math.abs(number.scale()) <= Limit.NUMBER_DIGITS.max())
                : Optional.empty();
    }
}
