package dev.cuebook.schema;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Limit;
import dev.cuebook.schema.document.Keywords;
import dev.cuebook.schema.document.SchemaFiles;
import dev.cuebook.schema.document.SchemaNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Makes sure that validating a value ends, and soon: references may neither circle on one value nor multiply past a limit. */
final class RefExpansionLimit {
    private final SchemaFiles files;
    private final Map<String, Long> costs = new HashMap<>();
    private int depth;

    RefExpansionLimit(SchemaFiles files) {
        this.files = files;
    }

    void verify(SchemaNode subschema) {
        cost(subschema, new HashSet<>());
    }

    /** How many subschemas apply along the costliest path into a value. */
    private long cost(SchemaNode subschema, Set<String> onThisValue) {
        if (!subschema.json().isObject()) {
            return 0;
        }
        if (onThisValue.contains(subschema.address())) {
            throw new InvalidInputException(
                    files.locate(subschema),
                    "invalid schema: its $ref leads back to it without going into a property or an item, so validation would never end");
        }
        Long known = costs.putIfAbsent(subschema.address(), 1L);
        if (known != null) {
            return known;
        }
        if (++depth > Limit.JSON_DEPTH.max()) {
            throw Limit.JSON_DEPTH.exceededAt(files.locate(subschema));
        }
        onThisValue.add(subschema.address());
        long cost = 1;
        for (SchemaNode applied : sameValue(subschema).toList()) {
            cost += cost(applied, onThisValue);
        }
        onThisValue.remove(subschema.address());
        long inner = 0;
        Stream<SchemaNode> named = Stream.of(subschema.at("properties"), subschema.at("patternProperties"))
                .flatMap(map -> map.children().stream());
        for (SchemaNode below :
                Stream.concat(named, under(subschema, Keywords.INNER_VALUE)).toList()) {
            inner = Math.max(inner, cost(below, new HashSet<>()));
        }
        if (cost + inner > Limit.REF_EXPANSION.max()) {
            throw Limit.REF_EXPANSION.exceededAt(files.locate(subschema));
        }
        depth--;
        costs.put(subschema.address(), cost + inner);
        return cost + inner;
    }

    private Stream<SchemaNode> sameValue(SchemaNode subschema) {
        return Stream.of(
                        files.targets(subschema).stream(),
                        under(subschema, Keywords.SAME_VALUE),
                        subschema.at("dependentSchemas").children().stream(),
                        subschema.at("dependencies").children().stream())
                .flatMap(each -> each);
    }

    private static Stream<SchemaNode> under(SchemaNode subschema, List<String> keywords) {
        return keywords.stream()
                .filter(subschema.json()::has)
                .map(subschema::at)
                .flatMap(value -> value.json().isArray() ? value.children().stream() : Stream.of(value));
    }
}
