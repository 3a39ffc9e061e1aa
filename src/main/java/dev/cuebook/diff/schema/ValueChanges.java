package dev.cuebook.diff.schema;

import dev.cuebook.diff.change.Change.Kind;
import dev.cuebook.diff.change.Impact;
import dev.cuebook.schema.SchemaNode;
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
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Compares what two shapes ask of a value itself: its type, its listed values, its bounds and its form. */
record ValueChanges(Shape before, Shape after) {
    private static final int VALUES_SHOWN = 12;

    /** @param exclusive the keyword of the same bound without its end, or empty */
    private record Bound(String keyword, String exclusive, boolean lower, String type) {}

    private record End(BigDecimal value, boolean open, SchemaNode place) {
        String show() {
            return "`" + CanonicalJson.of(value) + "`" + (open ? " (exclusive)" : "");
        }
    }

    private static final List<Bound> BOUNDS = List.of(
            new Bound("minimum", "exclusiveMinimum", true, "integer"),
            new Bound("maximum", "exclusiveMaximum", false, "integer"),
            new Bound("minLength", "", true, "string"),
            new Bound("maxLength", "", false, "string"),
            new Bound("minItems", "", true, "array"),
            new Bound("maxItems", "", false, "array"),
            new Bound("minContains", "", true, "array"),
            new Bound("maxContains", "", false, "array"),
            new Bound("minProperties", "", true, "object"),
            new Bound("maxProperties", "", false, "object"));

    /** Keywords of which one value cannot be said to be stricter than another, each with the type that it concerns. */
    private static final Map<String, String> FORMS = new TreeMap<>(
            Map.of("format", "string", "pattern", "string", "multipleOf", "integer", "uniqueItems", "array"));

    /** Whether either side lists its values; then those say all that there is to say. */
    boolean listed() {
        return before.values().isPresent() || after.values().isPresent();
    }

    /** Whether a value can be of this type on both sides, so that the keywords of that type are worth comparing. */
    boolean share(String type) {
        return before.types().contains(type) && after.types().contains(type);
    }

    List<ValueChange> find() {
        List<ValueChange> found = new ArrayList<>();
        if (deprecated(after) && !deprecated(before)) {
            found.add(ValueChange.of(Kind.FIELD_DEPRECATED, "deprecated", Impact.SAFE, after.all("deprecated"), after));
        }
        if (listed()) {
            values().ifPresent(found::add);
            return found;
        }
        types().ifPresent(found::add);
        BOUNDS.stream()
                .filter(bound -> share(bound.type()))
                .forEach(bound -> bound(bound).ifPresent(found::add));
        FORMS.forEach(
                (keyword, type) -> form(keyword).filter(any -> share(type)).ifPresent(found::add));
        return found;
    }

    private static boolean deprecated(Shape shape) {
        return shape.all("deprecated").stream().anyMatch(flag -> flag.node().asBoolean(false));
    }

    private Optional<ValueChange> types() {
        Impact impact = Impact.of(
                !after.types().containsAll(before.types()), !before.types().containsAll(after.types()));
        String message = after.types().isEmpty()
                ? "no longer allowed"
                : before.types().isEmpty()
                        ? "now allowed"
                        : "type changed from " + typesOf(before) + " to " + typesOf(after);
        return difference(Kind.TYPE_CHANGED, message, impact, after.all("type"));
    }

    private Optional<ValueChange> values() {
        List<SchemaNode> places = Stream.concat(after.all("enum").stream(), after.all("const").stream())
                .toList();
        Map<String, JsonNode> former = before.admitted().orElse(null);
        Map<String, JsonNode> present = after.admitted().orElse(null);
        if (former != null && present != null) {
            List<String> lost = former.keySet().stream()
                    .filter(value -> !present.containsKey(value))
                    .toList();
            List<String> gained = present.keySet().stream()
                    .filter(value -> !former.containsKey(value))
                    .toList();
            List<String> said = new ArrayList<>();
            if (!lost.isEmpty()) {
                said.add((lost.size() == 1 ? "value " : "values ") + list(lost) + " removed");
            }
            if (!gained.isEmpty()) {
                said.add((gained.size() == 1 ? "value " : "values ") + list(gained) + " added");
            }
            return difference(
                    Kind.VALUES_CHANGED,
                    String.join("; ", said),
                    Impact.of(!lost.isEmpty(), !gained.isEmpty()),
                    places);
        }
        return difference(
                Kind.VALUES_CHANGED,
                "changed from " + range(before) + " to " + range(after),
                Impact.of(exceeds(before, after), exceeds(after, before)),
                places);
    }

    private static boolean exceeds(Shape one, Shape other) {
        return one.admitted()
                .map(values -> !values.values().stream().allMatch(other::admits))
                .orElse(!one.types().isEmpty());
    }

    private static String range(Shape shape) {
        if (shape.types().isEmpty()) {
            return "no value";
        }
        return shape.admitted()
                .map(values -> (values.size() == 1 ? "" : "one of ") + list(List.copyOf(values.keySet())))
                .orElseGet(() -> shape.types().size() == Shape.TYPES.size() ? "any value" : "any " + typesOf(shape));
    }

    private static String list(List<String> values) {
        return values.stream()
                        .limit(VALUES_SHOWN)
                        .map(value -> "`" + value + "`")
                        .collect(Collectors.joining(", "))
                + (values.size() > VALUES_SHOWN ? " and " + (values.size() - VALUES_SHOWN) + " more" : "");
    }

    static String typesOf(Shape shape) {
        Set<String> types = shape.types();
        if (types.size() == Shape.TYPES.size()) {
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
                    : difference(
                            Kind.BOUND_CHANGED, name + " " + former.show() + " removed", Impact.CONSUMERS, List.of());
        }
        List<SchemaNode> place = List.of(present.place());
        if (former == null) {
            return difference(Kind.BOUND_CHANGED, name + " " + present.show() + " added", Impact.PLAYERS, place);
        }
        int tighter = tightness(bound).compare(present, former);
        return difference(
                Kind.BOUND_CHANGED,
                name + " changed from " + former.show() + " to " + present.show(),
                Impact.of(tighter > 0, tighter < 0),
                place);
    }

    /** The tightest end that any part sets. */
    private Optional<End> end(Shape shape, Bound bound) {
        List<End> ends = new ArrayList<>();
        for (SchemaNode part : shape.parts()) {
            // In draft 4, exclusiveness is a flag beside the bound.
            boolean flagged = part.node().path(bound.exclusive()).booleanValue(false);
            SchemaNode closed = part.at(bound.keyword());
            CanonicalJson.number(closed.node()).ifPresent(value -> ends.add(new End(value, flagged, closed)));
            SchemaNode open = part.at(bound.exclusive());
            CanonicalJson.number(open.node()).ifPresent(value -> ends.add(new End(value, true, open)));
        }
        boolean counted = bound.exclusive().isEmpty();
        return ends.stream()
                .filter(end -> !(counted && bound.lower() && end.value().signum() == 0))
                .map(end -> share("number") ? end : whole(end, bound))
                .max(tightness(bound));
    }

    /** Among integers, more than 0 is at least 1. */
    private static End whole(End end, Bound bound) {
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

    private Optional<ValueChange> form(String keyword) {
        List<String> former = forms(before, keyword);
        List<String> present = forms(after, keyword);
        String message = former.isEmpty()
                ? list(present) + " added"
                : present.isEmpty()
                        ? list(former) + " removed"
                        : "changed from " + list(former) + " to " + list(present);
        return difference(
                Kind.CONSTRAINT_CHANGED,
                keyword + " " + message,
                Impact.of(!former.containsAll(present), !present.containsAll(former)),
                after.all(keyword));
    }

    private static List<String> forms(Shape shape, String keyword) {
        return shape.all(keyword).stream()
                .map(SchemaNode::node)
                .filter(value -> !value.isBoolean() || value.booleanValue())
                .map(value -> value.isString() ? value.stringValue() : CanonicalJson.of(value))
                .distinct()
                .toList();
    }

    /** A constraint that admits neither more nor less has not changed. */
    private Optional<ValueChange> difference(Kind kind, String message, Impact impact, List<SchemaNode> places) {
        return impact.breaking() ? Optional.of(ValueChange.of(kind, message, impact, places, after)) : Optional.empty();
    }
}
