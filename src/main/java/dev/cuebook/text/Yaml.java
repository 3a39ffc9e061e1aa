package dev.cuebook.text;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A YAML value that knows its line. Asking for the wrong kind of value throws an {@link InvalidInputException} there.
 *
 * <pre>{@code Yaml.parse(text, location).allow(List.of("title")).require("title").text()}</pre>
 */
public sealed interface Yaml {
    /** Where the value stands; for the value of a key, where that key stands. */
    Location location();

    /**
     * Text, a number, a boolean or nothing.
     *
     * @param plain whether it was written without quotes
     * @param tagged whether YAML took its first word for a tag, as it does the {@code !a} of {@code !a && b}
     * @param lineStarts for each line of the file after that of its location, the index in the value at which the line begins
     */
    record Scalar(Location location, String value, boolean plain, boolean tagged, List<Integer> lineStarts)
            implements Yaml {
        public Scalar(Location location, String value, boolean plain) {
            this(location, value, plain, false, List.of());
        }
    }

    record Sequence(Location location, List<Yaml> values) implements Yaml {}

    record Mapping(Location location, Map<String, Yaml> values) implements Yaml {}

    /** Parses one document whose first line is at {@code start}; an empty one is an empty mapping. */
    static Yaml parse(String text, Location start) {
        return new YamlReader(start).read(text);
    }

    default InvalidInputException invalid(String problem) {
        return new InvalidInputException(location(), problem);
    }

    /** The scalar as it was written, so that {@code 1.10} stays {@code 1.10}. */
    default String text() {
        if (this instanceof Scalar scalar) {
            return scalar.value();
        }
        throw invalid("expected a single value, found " + (this instanceof Sequence ? "a list" : "keys and values"));
    }

    default boolean flag() {
        if (toJava() instanceof Boolean flag) {
            return flag;
        }
        throw invalid("expected true or false");
    }

    /** A list's items, or this value alone, so that one item needs no brackets. */
    default List<Yaml> items() {
        return this instanceof Sequence sequence ? sequence.values() : List.of(this);
    }

    /** A mapping's entries in written order; a key with nothing after it has none. */
    default Map<String, Yaml> entries() {
        if (this instanceof Mapping mapping) {
            return mapping.values();
        }
        if (this instanceof Scalar && toJava() == null) {
            return Map.of();
        }
        throw invalid("expected keys and values (key: value), found "
                + (this instanceof Scalar s ? "'" + s.value() + "'" : "a list"));
    }

    default Optional<Yaml> get(String key) {
        return Optional.ofNullable(entries().get(key));
    }

    default Yaml require(String key) {
        return get(key).orElseThrow(() -> invalid("the key " + key + " is missing"));
    }

    /** This mapping, once it is known to have no other keys. */
    default Yaml allow(Collection<String> keys) {
        entries().forEach((key, value) -> {
            if (!keys.contains(key)) {
                String hint = Suggestions.hint(key, keys);
                throw value.invalid("unknown key " + key
                        + (hint.isEmpty() ? "; the keys are " + String.join(", ", new TreeSet<>(keys)) : hint));
            }
        });
        return this;
    }

    /** Maps, lists, strings, booleans, integers, larger {@link BigInteger}s, {@link BigDecimal}s and null, as JSON would have them. */
    default @Nullable Object toJava() {
        if (this instanceof Mapping mapping) {
            Map<String, @Nullable Object> map = new LinkedHashMap<>();
            mapping.values().forEach((key, value) -> map.put(key, value.toJava()));
            return map;
        }
        if (this instanceof Sequence sequence) {
            List<@Nullable Object> list = new ArrayList<>();
            sequence.values().forEach(value -> list.add(value.toJava()));
            return list;
        }
        return ((Scalar) this).plain() ? YamlReader.plainValue(text()) : text();
    }
}
