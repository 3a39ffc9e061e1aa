package dev.cuebook.schema;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Limit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Makes sure that validating a value ends, and soon: references may neither circle on one value nor multiply past a limit. */
final class RefExpansionLimit {
    private static final List<String> SAME_VALUE = List.of("allOf", "anyOf", "oneOf", "not", "if", "then", "else");
    private static final List<String> INNER_VALUE = List.of("items", "prefixItems", "additionalProperties", "contains");

    private final SchemaLibrary schemas;
    private final Map<String, Long> costs = new HashMap<>();
    private int depth;

    RefExpansionLimit(SchemaLibrary schemas) {
        this.schemas = schemas;
    }

    void verify(SchemaNode part) {
        cost(part, new HashSet<>());
    }

    /** How many subschemas apply along the costliest path into a value. */
    private long cost(SchemaNode part, Set<String> onThisValue) {
        if (!part.node().isObject()) {
            return 0;
        }
        if (onThisValue.contains(part.address())) {
            throw new InvalidInputException(
                    schemas.locate(part),
                    "invalid schema: its $ref leads back to it without going into a property or an item, so validation would never end");
        }
        Long known = costs.putIfAbsent(part.address(), 1L);
        if (known != null) {
            return known;
        }
        if (++depth > Limit.JSON_DEPTH.max()) {
            throw Limit.JSON_DEPTH.exceededAt(schemas.locate(part));
        }
        onThisValue.add(part.address());
        long cost = 1;
        for (SchemaNode applied : Stream.concat(schemas.follow(part).stream(), under(part, SAME_VALUE))
                .toList()) {
            cost += cost(applied, onThisValue);
        }
        onThisValue.remove(part.address());
        long inner = 0;
        Stream<SchemaNode> named =
                Stream.of(part.at("properties"), part.at("patternProperties")).flatMap(map -> map.children().stream());
        for (SchemaNode below : Stream.concat(named, under(part, INNER_VALUE)).toList()) {
            inner = Math.max(inner, cost(below, new HashSet<>()));
        }
        if (cost + inner > Limit.REF_EXPANSION.max()) {
            throw Limit.REF_EXPANSION.exceededAt(schemas.locate(part));
        }
        depth--;
        costs.put(part.address(), cost + inner);
        return cost + inner;
    }

    private static Stream<SchemaNode> under(SchemaNode part, List<String> keywords) {
        return keywords.stream()
                .filter(part.node()::has)
                .map(part::at)
                .flatMap(value -> value.node().isArray() ? value.children().stream() : Stream.of(value));
    }
}
