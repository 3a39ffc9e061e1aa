package dev.cuebook.schema.document;

import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The subschemas that all apply to one value, with {@code $ref} and {@code allOf} opened, so that it makes no difference
 * how a schema is split up. With no subschemas it allows anything.
 *
 * <pre>{@code FlatSchema.forReading(List.of(root), refs).named("properties")}</pre>
 *
 * @param references the targets of the references that are written at the value itself or in its {@code allOf}
 */
public record FlatSchema(List<SchemaNode> subschemas, List<SchemaNode> references) {
    /** What still serves a reader where validators ignore the keywords beside a {@code $ref}. */
    private static final List<String> ANNOTATIONS =
            List.of("title", "description", "examples", "default", "deprecated");

    /** A schema that applies to an object whenever it has a certain field. */
    public record Dependency(String field, SchemaNode schema) {}

    private enum Purpose {
        READING,
        COMPARING
    }

    private record Pending(SchemaNode subschema, boolean behindReference) {}

    /** In the order in which one reads them (depth first). Beside a draft 7 {@code $ref}, only annotations are kept. */
    public static FlatSchema forReading(List<SchemaNode> written, RefResolver refs) {
        return open(written, refs, Purpose.READING);
    }

    /** The nearest to the value first (breadth first). Beside a draft 7 {@code $ref}, nothing is kept. */
    public static FlatSchema forComparing(List<SchemaNode> written, RefResolver refs) {
        return open(written, refs, Purpose.COMPARING);
    }

    /** One step of the opening, in any draft: the targets of a subschema's references, then its {@code allOf}. */
    public static List<SchemaNode> includedBy(SchemaNode subschema, RefResolver refs) {
        return Stream.concat(refs.targets(subschema).stream(), subschema.at("allOf").items().stream())
                .toList();
    }

    /** Every subschema that may apply to a value: these, and those in their references, alternatives and conditions. */
    public static List<SchemaNode> mayApply(List<SchemaNode> written, RefResolver refs) {
        Map<String, SchemaNode> found = new LinkedHashMap<>();
        List<SchemaNode> pending = written;
        while (!pending.isEmpty()) {
            List<SchemaNode> next = new ArrayList<>();
            for (SchemaNode subschema : forComparing(pending, refs).subschemas) {
                if (found.putIfAbsent(subschema.address(), subschema) == null) {
                    next.addAll(branchesOf(subschema));
                    next.add(subschema.at("if"));
                }
            }
            pending = next;
        }
        return List.copyOf(found.values());
    }

    /** The subschemas within one that apply to only some values: its alternatives, and what its conditions bring. */
    public static List<SchemaNode> branchesOf(SchemaNode subschema) {
        List<SchemaNode> branches = new ArrayList<>();
        for (String keyword : List.of("oneOf", "anyOf", "dependentSchemas", "dependencies")) {
            if (subschema.json().has(keyword)) {
                branches.addAll(subschema.at(keyword).children());
            }
        }
        if (subschema.json().has("if")) {
            branches.addAll(List.of(subschema.at("then"), subschema.at("else")));
        }
        return branches;
    }

    private static FlatSchema open(List<SchemaNode> written, RefResolver refs, Purpose purpose) {
        List<SchemaNode> subschemas = new ArrayList<>();
        List<SchemaNode> references = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        List<Pending> pending = new ArrayList<>();
        written.forEach(subschema -> pending.add(new Pending(subschema, false)));
        while (!pending.isEmpty()) {
            Pending next = pending.remove(0);
            SchemaNode subschema = next.subschema();
            if (!(subschema.json().isObject() || subschema.json().isBoolean()) || !seen.add(subschema.address())) {
                continue;
            }
            List<SchemaNode> targets = refs.targets(subschema);
            if (!next.behindReference()) {
                references.addAll(targets);
            }
            List<Pending> included = new ArrayList<>();
            targets.forEach(target -> included.add(new Pending(target, true)));
            if (targets.isEmpty() || !refs.ignoresKeywordsBesideRef(subschema)) {
                subschemas.add(subschema);
                subschema.at("allOf").items().forEach(each -> included.add(new Pending(each, next.behindReference())));
            } else if (purpose == Purpose.READING) {
                subschemas.add(subschema.withJson(
                        ((ObjectNode) subschema.json()).deepCopy().retain(ANNOTATIONS)));
            }
            pending.addAll(purpose == Purpose.READING ? 0 : pending.size(), included);
        }
        return new FlatSchema(List.copyOf(subschemas), List.copyOf(references));
    }

    /** This schema with the subschemas of another that it lacks. */
    public FlatSchema and(FlatSchema other) {
        Map<String, SchemaNode> both = new LinkedHashMap<>();
        Stream.concat(subschemas.stream(), other.subschemas.stream()).forEach(each -> both.put(each.address(), each));
        return new FlatSchema(List.copyOf(both.values()), references);
    }

    public FlatSchema without(Predicate<SchemaNode> unwanted) {
        return new FlatSchema(subschemas.stream().filter(unwanted.negate()).toList(), references);
    }

    /** Every use of the first keyword, then every use of the next. */
    public List<SchemaNode> all(String... keywords) {
        return Stream.of(keywords)
                .flatMap(keyword -> subschemas.stream()
                        .filter(each -> each.json().has(keyword))
                        .map(each -> each.at(keyword)))
                .toList();
    }

    /** The JSON of every use of a keyword. */
    public Stream<JsonNode> values(String keyword) {
        return all(keyword).stream().map(SchemaNode::json);
    }

    /** The first value of a keyword as text; empty if it is not used. */
    public String text(String keyword) {
        return values(keyword).findFirst().map(Json::text).orElse("");
    }

    public boolean isTrue(String keyword) {
        return values(keyword).anyMatch(BooleanNode.TRUE::equals);
    }

    /** Whether any of the keywords is set to {@code false}. */
    public boolean isFalse(String... keywords) {
        return Stream.of(keywords).flatMap(this::values).anyMatch(BooleanNode.FALSE::equals);
    }

    /** Whether one of the subschemas is {@code false}, which no value fits. */
    public boolean allowsNothing() {
        return subschemas.stream().map(SchemaNode::json).anyMatch(BooleanNode.FALSE::equals);
    }

    /** The schemas under each key of a keyword such as {@code properties}, in a new map in written order. */
    public Map<String, List<SchemaNode>> named(String keyword) {
        Map<String, List<SchemaNode>> named = new LinkedHashMap<>();
        for (SchemaNode object : all(keyword)) {
            object.json()
                    .propertyNames()
                    .forEach(name -> named.computeIfAbsent(name, key -> new ArrayList<>())
                            .add(object.at(name)));
        }
        return named;
    }

    /** The required fields, each with the first place that requires it. */
    public Map<String, SchemaNode> required() {
        Map<String, SchemaNode> required = new LinkedHashMap<>();
        all("required")
                .forEach(list -> list.items().forEach(name -> required.putIfAbsent(Json.text(name.json()), name)));
        return required;
    }

    /** In the keywords of any draft. A list of dependent fields is given as a schema that requires them. */
    public List<Dependency> dependencies() {
        List<Dependency> dependencies = new ArrayList<>();
        for (String keyword : List.of("dependentRequired", "dependentSchemas", "dependencies")) {
            named(keyword)
                    .forEach((field, rules) ->
                            rules.forEach(rule -> dependencies.add(new Dependency(field, asSchema(rule)))));
        }
        return dependencies;
    }

    private static SchemaNode asSchema(SchemaNode rule) {
        return rule.json().isArray()
                ? rule.withJson(JsonNodeFactory.instance.objectNode().set("required", rule.json()))
                : rule;
    }

    /** The types that every {@code type} allows; empty also where there is no {@code type}. */
    public List<String> types() {
        List<List<String>> lists = values("type")
                .map(type -> Json.items(type).stream().map(Json::text).toList())
                .toList();
        return lists.stream()
                .flatMap(List::stream)
                .distinct()
                .filter(type -> lists.stream()
                        .allMatch(list -> list.contains(type) || (type.equals("integer") && list.contains("number"))))
                .toList();
    }

    /** The values that every {@code enum} and {@code const} allows, if there is one. */
    public Optional<List<JsonNode>> listedValues() {
        return Stream.concat(values("const").map(List::of), values("enum").map(Json::items))
                .reduce((some, others) -> some.stream().filter(others::contains).toList());
    }
}
