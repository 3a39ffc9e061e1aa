package dev.cuebook.diff.schema;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.project.Project;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.SchemaNode;
import dev.cuebook.text.Json;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Everything that is asked of one value: the parts that all apply to it, with {@code $ref} and {@code allOf} opened, so
 * that how a schema is split up makes no difference. With no parts it admits anything.
 *
 * @param schemas null for a fragment in a check, which refers to nothing
 * @param settled the addresses of the alternatives and conditions that have already been taken apart
 */
public record Shape(@Nullable SchemaLibrary schemas, List<SchemaNode> parts, Set<String> settled) {
    /** A {@code number} here is one with a fraction, so that types are plain sets. */
    static final List<String> TYPES = List.of("string", "number", "integer", "boolean", "object", "array", "null");

    /** Keywords that ask nothing of a value, once references are open. */
    private static final Set<String> SILENT = Set.of(
            "$ref",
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

    private static final Set<String> PLAIN = Set.of("type", "const", "enum", "deprecated");

    public static Shape of(@Nullable SchemaLibrary schemas, List<SchemaNode> parts) {
        return new Shape(schemas, List.of(), Set.of()).and(parts);
    }

    /** Each file of {@code schemas/}, by its name in the project; a {@link InvalidInputException} if one is broken. */
    public static Map<String, Shape> ofFiles(Project project) {
        SchemaLibrary schemas = SchemaLibrary.load(project);
        Map<String, Shape> shapes = new LinkedHashMap<>();
        for (Path file : schemas.files()) {
            schemas.get(file, "")
                    .ifPresent(schema -> shapes.put(project.name(file), of(schemas, List.of(schema.part()))));
        }
        return shapes;
    }

    public static Shape inline(JsonNode fragment) {
        return of(null, List.of(new SchemaNode(Path.of(""), "", fragment)));
    }

    Shape and(List<SchemaNode> more) {
        Map<String, SchemaNode> all = new LinkedHashMap<>();
        parts.forEach(part -> all.put(part.address(), part));
        Set<String> seen = new HashSet<>();
        Deque<SchemaNode> pending = new ArrayDeque<>(more);
        while (!pending.isEmpty()) {
            SchemaNode part = pending.removeFirst();
            if (!(part.node().isObject() || part.node().isBoolean()) || !seen.add(part.address())) {
                continue;
            }
            Optional<SchemaNode> target = target(part);
            target.ifPresent(pending::add);
            if (target.isEmpty() || !hidesSiblings(part)) {
                all.put(part.address(), part);
                pending.addAll(items(part.at("allOf")));
            }
        }
        return new Shape(schemas, List.copyOf(all.values()), settled);
    }

    Shape settling(List<SchemaNode> keywords) {
        Set<String> all = new TreeSet<>(settled);
        keywords.forEach(keyword -> all.add(keyword.address()));
        return new Shape(schemas, parts, all);
    }

    /** The shape of a value within this one. */
    Shape inner(List<SchemaNode> described) {
        return of(schemas, described);
    }

    /** Two shapes that reach the same definitions by different references are one. */
    String identity() {
        return parts.stream()
                        .filter(part -> part.node().isBoolean()
                                || !SILENT.containsAll(part.node().propertyNames()))
                        .map(SchemaNode::address)
                        .toList()
                + " " + settled;
    }

    /** Each use of a keyword. */
    List<SchemaNode> all(String keyword) {
        return parts.stream()
                .filter(part -> part.node().has(keyword))
                .map(part -> part.at(keyword))
                .toList();
    }

    /** The entries of a keyword such as {@code properties}, by name. */
    Map<String, List<SchemaNode>> named(String keyword) {
        return SchemaNode.byName(all(keyword));
    }

    Map<String, SchemaNode> required() {
        Map<String, SchemaNode> required = new LinkedHashMap<>();
        all("required")
                .forEach(list -> items(list)
                        .forEach(name -> required.putIfAbsent(name.node().asString(""), name)));
        return required;
    }

    Set<String> types() {
        Set<String> types = new LinkedHashSet<>(TYPES);
        if (parts.stream()
                .anyMatch(part -> part.node().isBoolean() && !part.node().booleanValue())) {
            types.clear();
        }
        for (SchemaNode type : all("type")) {
            Set<String> named = (type.node().isArray() ? type.node().valueStream() : Stream.of(type.node()))
                    .map(name -> name.asString(""))
                    .collect(Collectors.toSet());
            types.removeIf(name -> !named.contains(name) && !(name.equals("integer") && named.contains("number")));
        }
        for (SchemaNode choice : choices(true)) {
            types.retainAll(
                    branches(choice).flatMap(branch -> branch.types().stream()).toList());
        }
        return types;
    }

    /** The values that it admits, by their spelling, if it lists them. */
    Optional<Map<String, JsonNode>> values() {
        List<List<JsonNode>> lists = new ArrayList<>();
        all("const").forEach(value -> lists.add(List.of(value.node())));
        all("enum").forEach(values -> lists.add(values.node().valueStream().toList()));
        for (SchemaNode choice : choices(true)) {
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

    /** Those of its listed values that the rest of it lets through. */
    Optional<Map<String, JsonNode>> admitted() {
        return values().map(values -> {
            boolean bare = parts.stream().allMatch(Shape::isBare);
            Set<String> types = types();
            values.values().removeIf(value -> !(bare ? types.contains(typeOf(value)) : admits(value)));
            return values;
        });
    }

    /** The validator's answer where the parts lie in files; for a fragment, what its types and values allow. */
    boolean admits(JsonNode value) {
        SchemaLibrary library = schemas;
        if (library == null) {
            return types().contains(typeOf(value))
                    && values().map(listed -> listed.containsKey(CanonicalJson.of(value)))
                            .orElse(true);
        }
        return parts.stream()
                // A list of dependent fields stands in for a schema here, but is none in its file.
                .filter(part -> !part.pointer().matches("(?s).*/(dependentRequired|dependencies)/[^/]*"))
                .allMatch(part -> library.get(part.file(), part.pointer())
                        .map(schema -> schema.validate(value).isEmpty())
                        .orElse(true));
    }

    /** The next {@code oneOf} or {@code anyOf}, as one whole shape for each branch; without one, this shape alone. */
    List<Shape> alternatives() {
        return choices(false).stream()
                .findFirst()
                .map(choice -> items(choice).stream()
                        .map(branch -> settling(List.of(choice)).and(List.of(branch)))
                        .toList())
                .orElse(List.of(this));
    }

    /** Whether the next choice is a {@code oneOf} that refuses some values for fitting two of its branches. */
    boolean refusesOverlap() {
        List<Shape> all = alternatives();
        return isExclusive()
                && IntStream.range(0, all.size())
                        .anyMatch(i -> all.subList(0, i).stream()
                                .anyMatch(other -> !all.get(i).excludes(other)));
    }

    boolean isExclusive() {
        return hasAlternatives() && choices(false).get(0).pointer().endsWith("/oneOf");
    }

    /** Sees the usual two ways to keep branches apart: by type, and by the value of a field. */
    private boolean excludes(Shape other) {
        Map<String, List<SchemaNode>> theirs = other.named("properties");
        return differs(other)
                || named("properties").entrySet().stream()
                        .anyMatch(field -> inner(field.getValue())
                                .differs(other.inner(theirs.getOrDefault(field.getKey(), List.of()))));
    }

    private boolean differs(Shape other) {
        return Collections.disjoint(types(), other.types())
                || values().flatMap(own ->
                                other.values().map(theirs -> Collections.disjoint(own.keySet(), theirs.keySet())))
                        .orElse(false);
    }

    boolean hasAlternatives() {
        return !choices(false).isEmpty();
    }

    /** A plain choice is only a list of types or of values, written the long way. */
    private List<SchemaNode> choices(boolean plain) {
        return Stream.concat(all("oneOf").stream(), all("anyOf").stream())
                .filter(choice -> !settled.contains(choice.address()) && isPlain(choice) == plain)
                .toList();
    }

    private boolean isPlain(SchemaNode choice) {
        return branches(choice).flatMap(branch -> branch.parts().stream()).allMatch(Shape::isBare)
                && (branches(choice).allMatch(branch -> branch.values().isEmpty())
                        || branches(choice)
                                .allMatch(branch -> branch.values().isPresent()
                                        || branch.types().equals(Set.of("null"))));
    }

    private static boolean isBare(SchemaNode part) {
        return part.node().propertyNames().stream()
                .allMatch(keyword -> PLAIN.contains(keyword) || SILENT.contains(keyword));
    }

    private Stream<Shape> branches(SchemaNode choice) {
        return items(choice).stream().map(branch -> inner(List.of(branch)));
    }

    private Optional<SchemaNode> target(SchemaNode part) {
        if (schemas == null || !part.node().has("$ref")) {
            return Optional.empty();
        }
        String[] reference = part.node().get("$ref").asString("").split("#", 2);
        if (reference.length == 1 || reference[1].isEmpty() || reference[1].startsWith("/")) {
            return schemas.follow(part);
        }
        return inFile(part, reference[0]).flatMap(root -> anchor(root, reference[1]));
    }

    private Optional<SchemaNode> inFile(SchemaNode from, String address) {
        return schemas == null
                ? Optional.empty()
                : schemas.follow(new SchemaNode(
                        from.file(),
                        from.pointer(),
                        Json.MAPPER.createObjectNode().put("$ref", address + "#")));
    }

    private static Optional<SchemaNode> anchor(SchemaNode part, String name) {
        if (part.node().path("$anchor").asString("").equals(name)
                || part.node().path("$id").asString("").equals("#" + name)) {
            return Optional.of(part);
        }
        return Stream.concat(
                        items(part).stream(),
                        part.node().propertyNames().stream().map(part::at))
                .filter(child -> child.node().isContainer())
                .flatMap(child -> anchor(child, name).stream())
                .findFirst();
    }

    /** Until draft 2019-09, whatever stood beside a {@code $ref} was ignored. */
    private boolean hidesSiblings(SchemaNode part) {
        return inFile(part, "")
                .filter(root -> root.node().path("$schema").asString("").contains("/draft-0"))
                .isPresent();
    }

    static List<SchemaNode> items(SchemaNode list) {
        return IntStream.range(0, list.node().isArray() ? list.node().size() : 0)
                .mapToObj(index -> list.at(String.valueOf(index)))
                .toList();
    }

    private static String typeOf(JsonNode value) {
        if (value.isNumber()) {
            return value.canConvertToExactIntegral() ? "integer" : "number";
        }
        return value.getNodeType().name().toLowerCase(Locale.ROOT);
    }
}
