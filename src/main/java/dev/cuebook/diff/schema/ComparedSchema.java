package dev.cuebook.diff.schema;

import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.document.FlatSchema;
import dev.cuebook.schema.document.RefResolver;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.text.CanonicalJson;
import dev.cuebook.text.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One side of a comparison: all that a revision asks of one value, with what the comparison needs to know of its types,
 * its listed values and its alternatives.
 *
 * @param schemas null for a fragment in a check, whose references are not followed
 * @param settled the addresses of the alternatives and conditions that the comparison has already dealt with
 */
public record ComparedSchema(@Nullable SchemaLibrary schemas, FlatSchema flat, Set<String> settled) {
    /** Here {@code number} means only numbers with a fraction. No two types then overlap, so sets of them can be compared. */
    static final List<String> TYPES = List.of("string", "number", "integer", "boolean", "object", "array", "null");

    /** The keyword under which a reference that is not followed counts as a constraint. */
    static final String UNFOLLOWED_REF = "$ref target";

    /** Keywords that ask nothing of a value, once references are open. */
    private static final Set<String> NO_CONSTRAINT = Set.of(
            "$ref",
            "$dynamicRef",
            "$recursiveRef",
            "allOf",
            "$schema",
            "$id",
            "$defs",
            "definitions",
            "title",
            "description",
            "examples",
            "default",
            "$comment");

    private static final Set<String> TYPE_AND_VALUES = Set.of("type", "const", "enum", "deprecated");

    public static ComparedSchema of(@Nullable SchemaLibrary schemas, List<SchemaNode> subschemas) {
        return new ComparedSchema(
                schemas,
                FlatSchema.forComparing(subschemas, schemas == null ? RefResolver.NONE : schemas.refs()),
                Set.of());
    }

    /** A fragment of a check. Its references are not followed, but compared as they are written. */
    public static ComparedSchema inline(JsonNode fragment) {
        JsonNode copy = fragment.deepCopy();
        for (JsonNode holder : copy.findParents("$ref")) {
            ((ObjectNode) holder).set(UNFOLLOWED_REF, ((ObjectNode) holder).remove("$ref"));
        }
        return of(null, List.of(new SchemaNode(Path.of(""), "", copy)));
    }

    ComparedSchema and(List<SchemaNode> more) {
        return new ComparedSchema(schemas, flat.and(inner(more).flat), settled);
    }

    ComparedSchema withSettled(List<SchemaNode> keywords) {
        Set<String> all = new TreeSet<>(settled);
        keywords.forEach(keyword -> all.add(keyword.address()));
        return new ComparedSchema(schemas, flat, all);
    }

    /** The schema of a value within this one. */
    ComparedSchema inner(List<SchemaNode> described) {
        return of(schemas, described);
    }

    /** A text that is equal for two schemas if they reach the same definitions, by whatever references. */
    String identity() {
        return subschemas().stream()
                        .filter(subschema -> subschema.json().isBoolean()
                                || !NO_CONSTRAINT.containsAll(subschema.json().propertyNames()))
                        .map(SchemaNode::address)
                        .toList()
                + " " + settled;
    }

    List<SchemaNode> subschemas() {
        return flat.subschemas();
    }

    List<SchemaNode> all(String... keywords) {
        return flat.all(keywords);
    }

    Map<String, List<SchemaNode>> named(String keyword) {
        return flat.named(keyword);
    }

    Set<String> types() {
        Set<String> types = new LinkedHashSet<>(TYPES);
        if (flat.allowsNothing()) {
            types.clear();
        } else if (!all("type").isEmpty()) {
            List<String> named = flat.types();
            types.removeIf(name -> !named.contains(name) && !(name.equals("integer") && named.contains("number")));
        }
        for (SchemaNode choice : choices(this::isPlain)) {
            types.retainAll(
                    branches(choice).flatMap(branch -> branch.types().stream()).toList());
        }
        return types;
    }

    /** The values that it admits, by their canonical text, if it lists them. */
    Optional<Map<String, JsonNode>> values() {
        List<List<JsonNode>> lists = new ArrayList<>();
        all("const").forEach(value -> lists.add(List.of(value.json())));
        all("enum").forEach(values -> lists.add(values.json().valueStream().toList()));
        for (SchemaNode choice : choices(this::isPlain)) {
            if (branches(choice).anyMatch(branch -> branch.values().isPresent())) {
                lists.add(branches(choice)
                        .flatMap(branch -> branch.values()
                                .map(values -> values.values().stream())
                                .orElseGet(() -> Stream.of(Json.MAPPER.nullNode())))
                        .toList());
            }
        }
        if (lists.isEmpty()) {
            return Optional.empty();
        }
        Map<String, JsonNode> values = new LinkedHashMap<>();
        lists.get(0).forEach(value -> values.put(CanonicalJson.of(value), value));
        lists.forEach(list ->
                values.keySet().retainAll(list.stream().map(CanonicalJson::of).collect(Collectors.toSet())));
        return Optional.of(values);
    }

    /** The listed values that the schema's other keywords also allow. */
    Optional<Map<String, JsonNode>> admitted() {
        return values().map(values -> {
            boolean simple = subschemas().stream().allMatch(ComparedSchema::asksOnlyTypeOrValues);
            Set<String> types = types();
            values.values().removeIf(value -> !(simple ? types.contains(typeOf(value)) : admits(value)));
            return values;
        });
    }

    /** The validator's answer where the subschemas lie in files; for a fragment, what its types and values allow. */
    boolean admits(JsonNode value) {
        SchemaLibrary library = schemas;
        if (library == null) {
            return types().contains(typeOf(value))
                    && values().map(listed -> listed.containsKey(CanonicalJson.of(value)))
                            .orElse(true);
        }
        return subschemas().stream()
                // A list of dependent fields stands in for a schema here, but is none in its file.
                .filter(subschema -> !subschema.pointer().matches("(?s).*/(dependentRequired|dependencies)/[^/]*"))
                .allMatch(subschema -> library.get(subschema.file(), subschema.pointer())
                        .map(schema -> schema.validate(value).isEmpty())
                        .orElse(true));
    }

    /** The next {@code oneOf} or {@code anyOf}, as one whole schema for each branch; without one, this schema alone. */
    List<ComparedSchema> alternatives() {
        return realChoices().stream()
                .findFirst()
                .map(choice -> choice.items().stream()
                        .map(branch -> withSettled(List.of(choice)).and(List.of(branch)))
                        .toList())
                .orElse(List.of(this));
    }

    /** Whether the next choice is a {@code oneOf} that refuses some values for fitting two of its branches. */
    boolean refusesOverlap() {
        List<ComparedSchema> all = alternatives();
        return isExclusive()
                && IntStream.range(0, all.size())
                        .anyMatch(i -> all.subList(0, i).stream()
                                .anyMatch(other -> !all.get(i).excludes(other)));
    }

    boolean isExclusive() {
        return hasAlternatives() && realChoices().get(0).pointer().endsWith("/oneOf");
    }

    /** Sees the usual two ways to keep branches apart: by type, and by the value of a field. */
    private boolean excludes(ComparedSchema other) {
        Map<String, List<SchemaNode>> theirs = other.named("properties");
        return differs(other)
                || named("properties").entrySet().stream()
                        .anyMatch(field -> inner(field.getValue())
                                .differs(other.inner(theirs.getOrDefault(field.getKey(), List.of()))));
    }

    private boolean differs(ComparedSchema other) {
        return Collections.disjoint(types(), other.types())
                || values().flatMap(own ->
                                other.values().map(theirs -> Collections.disjoint(own.keySet(), theirs.keySet())))
                        .orElse(false);
    }

    boolean hasAlternatives() {
        return !realChoices().isEmpty();
    }

    private List<SchemaNode> realChoices() {
        return choices(choice -> !isPlain(choice));
    }

    /** The uses of {@code oneOf} and {@code anyOf} that are not settled yet. */
    private List<SchemaNode> choices(Predicate<SchemaNode> wanted) {
        return all("oneOf", "anyOf").stream()
                .filter(choice -> !settled.contains(choice.address()) && wanted.test(choice))
                .toList();
    }

    /** Whether a choice is only a list of types or of values, written the long way. */
    private boolean isPlain(SchemaNode choice) {
        return branches(choice)
                        .flatMap(branch -> branch.subschemas().stream())
                        .allMatch(ComparedSchema::asksOnlyTypeOrValues)
                && (branches(choice).allMatch(branch -> branch.values().isEmpty())
                        || branches(choice)
                                .allMatch(branch -> branch.values().isPresent()
                                        || branch.types().equals(Set.of("null"))));
    }

    private static boolean asksOnlyTypeOrValues(SchemaNode subschema) {
        return subschema.json().propertyNames().stream()
                .allMatch(keyword -> TYPE_AND_VALUES.contains(keyword) || NO_CONSTRAINT.contains(keyword));
    }

    private Stream<ComparedSchema> branches(SchemaNode choice) {
        return choice.items().stream().map(branch -> inner(List.of(branch)));
    }

    private static String typeOf(JsonNode value) {
        if (value.isNumber()) {
            return value.canConvertToExactIntegral() ? "integer" : "number";
        }
        return value.getNodeType().name().toLowerCase(Locale.ROOT);
    }
}
