package dev.cuebook.expression;

import dev.cuebook.expression.Values.ValueType;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a part of an expression can be, as far as is known before it is evaluated.
 *
 * @param shapes the parts of variables that it can be
 * @param calculated whether it can also be something else
 * @param items what the items can be, if it can be a list that the expression makes
 */
record Possible(
        Set<ValueType> types,
        List<Shape> shapes,
        boolean calculated,
        @Nullable Possible items) {
    static final Possible ANYTHING = new Possible(EnumSet.allOf(ValueType.class), List.of(), true, null);
    private static final Possible NOTHING = new Possible(Set.of(), List.of(), false, null);

    private static final Map<ValueType, String> IN_SCHEMAS = Map.of(
            ValueType.NUMBER, "number",
            ValueType.STRING, "string",
            ValueType.BOOL, "boolean",
            ValueType.LIST, "array",
            ValueType.MAP, "object",
            ValueType.NULL_TYPE, "null");

    static Possible of(ValueType type) {
        return new Possible(EnumSet.of(type), List.of(), true, null);
    }

    static Possible of(Shape shape) {
        Set<ValueType> types = EnumSet.copyOf(IN_SCHEMAS.keySet());
        types.removeIf(type -> !shape.mayBe(String.valueOf(IN_SCHEMAS.get(type))));
        // Schemas that contradict each other say nothing.
        return new Possible(types.isEmpty() ? ANYTHING.types : types, List.of(shape), false, null);
    }

    static Possible listOf(Possible items) {
        return new Possible(EnumSet.of(ValueType.LIST), List.of(), true, items);
    }

    /** Anything, if there is none. */
    static Possible anyOf(Stream<Possible> some) {
        return some.reduce(Possible::or).orElse(ANYTHING);
    }

    Possible or(Possible other) {
        Set<ValueType> both = EnumSet.noneOf(ValueType.class);
        both.addAll(types);
        both.addAll(other.types);
        return new Possible(
                both,
                Stream.concat(shapes.stream(), other.shapes.stream()).distinct().toList(),
                calculated || other.calculated,
                items == null ? other.items : other.items == null ? items : items.or(other.items));
    }

    boolean mayBe(ValueType type) {
        return types.contains(type);
    }

    /** The value under a key. */
    Possible key(String key) {
        return anyOf(Stream.concat(
                shapes.stream().map(shape -> of(shape.key(key))), Stream.of(calculated ? ANYTHING : NOTHING)));
    }

    /** Any item of the list, or value of the object. */
    Possible anyItem() {
        boolean onlyList = items != null && !mayBe(ValueType.MAP) && shapes.isEmpty();
        Possible ofCalculated = (items == null ? NOTHING : items).or(calculated && !onlyList ? ANYTHING : NOTHING);
        return anyOf(Stream.concat(shapes.stream().map(shape -> of(shape.anyItem())), Stream.of(ofCalculated)));
    }

    void readWhole() {
        shapes.forEach(Shape::readWhole);
        if (items != null) {
            items.readWhole();
        }
    }

    /** Such as {@code a number or null}. */
    String describe() {
        return types.stream().map(ValueType::description).collect(Collectors.joining(" or "));
    }
}
