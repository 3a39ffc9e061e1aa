package dev.cuebook.site.reference;

import dev.cuebook.finding.Limit;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.SchemaNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.JsonNodeFactory;

/** Lays a schema out as the rows of one table, which stays finite and in proportion to the schema. */
final class FieldTableBuilder {
    /** Up to here a schema that is used twice is listed twice; then its second use links to the first. */
    private static final int ROWS_WITH_REPEATS = 200;

    /** Deeper than any JSON that a person writes, so only a chain of references gets here. */
    private static final int DEEPEST = 60;

    private static final List<String> NESTING = List.of(
            "properties",
            "patternProperties",
            "additionalProperties",
            "unevaluatedProperties",
            "propertyNames",
            "items",
            "prefixItems",
            "additionalItems",
            "unevaluatedItems",
            "contains",
            "oneOf",
            "anyOf",
            "if",
            "dependentSchemas",
            "dependencies");

    private final SchemaLibrary schemas;
    private final Function<SchemaNode, Span> links;
    private final Set<String> ids;
    private final String prefix;
    private final List<Row> rows = new ArrayList<>();

    /** The paths that have a row. A later one, under a condition or another option, is not the definition. */
    private final Set<String> defined = new HashSet<>();

    /** The link to the row under which each part of a schema was first listed. */
    private final Map<String, Span> listed = new HashMap<>();

    /** Those of them whose rows are still being added. */
    private final Map<String, Span> around = new HashMap<>();

    /** Where a row goes. Headings deepen the table, but not the path. */
    private record Place(String path, int depth) {
        Place key(String name) {
            return new Place(path.isEmpty() ? name : path + "." + name, depth);
        }

        Place item(String index) {
            return new Place(path + "[" + index + "]", depth);
        }

        Place deeper() {
            return new Place(path, depth + 1);
        }
    }

    /**
     * @param links names the target of a reference
     * @param ids those that the page already has; the rows' own are added
     * @param prefix what the table's anchors begin with
     */
    FieldTableBuilder(SchemaLibrary schemas, Function<SchemaNode, Span> links, Set<String> ids, String prefix) {
        this.schemas = schemas;
        this.links = links;
        this.ids = ids;
        this.prefix = prefix;
    }

    /** The first row is the value as a whole, and the others begin at depth 0. */
    List<Row> of(SchemaNode root) {
        addValue(new Place("", -1), "top", null, List.of(), List.of(root), false);
        return rows;
    }

    private void addValue(
            Place place,
            String suffix,
            @Nullable String field,
            List<Span> label,
            List<SchemaNode> parts,
            boolean required) {
        if (rows.size() > Limit.REF_EXPANSION.max()) {
            throw Limit.REF_EXPANSION.exceededAt(parts.isEmpty() ? prefix : schemas.locate(parts.get(0)));
        }
        Shape shape = Shape.of(parts, schemas);
        String anchor = anchor(place, suffix);
        List<String> nesting = shape.parts().stream()
                .filter(FieldTableBuilder::nests)
                .map(SchemaNode::address)
                .toList();
        Span back = nesting.stream()
                .map(around::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        boolean crowded = rows.size() > ROWS_WITH_REPEATS || place.depth > DEEPEST;
        Span earlier = crowded && !nesting.isEmpty() && listed.keySet().containsAll(nesting)
                ? listed.get(nesting.get(0))
                : null;

        List<Constraint> facts = Constraint.of(shape);
        shape.all("not").forEach(not -> facts.add(new Constraint("Invalid if", ConditionText.of(not, schemas))));
        if (!shape.references().isEmpty()) {
            List<List<Span>> targets = shape.references().stream()
                    .map(links)
                    .distinct()
                    .map(List::of)
                    .toList();
            facts.add(new Constraint(
                    parts.stream().noneMatch(part -> part.node().has("allOf"))
                            ? "Defined by"
                            : targets.size() == 1 ? "Includes" : "All of",
                    Span.joined(targets, ", ")));
        }
        if (back != null || earlier != null) {
            facts.add(
                    back != null
                            ? new Constraint("Recursive", List.of(Span.words("same as "), back))
                            : new Constraint("Fields", List.of(Span.words("as in "), earlier)));
        }
        String description = shape.first("description");
        boolean titled = place.depth < 0 || suffix.startsWith("option");
        rows.add(new Row(
                anchor,
                place.depth,
                false,
                field,
                place.path,
                label,
                parts.isEmpty() ? "" : type(shape, 0),
                flags(shape, required),
                Span.of(description.isEmpty() && !titled ? shape.first("title") : description),
                facts));

        if (earlier == null && place.depth <= 2 * DEEPEST) {
            // A part that extends one around it still lists what it adds.
            var own = new Shape(
                    shape.parts().stream()
                            .filter(part -> !around.containsKey(part.address()))
                            .toList(),
                    List.of());
            var here = new Span(
                    place.path.isEmpty() ? "the top of this table" : place.path, !place.path.isEmpty(), "#" + anchor);
            List<String> opened = nesting.stream()
                    .filter(address -> around.putIfAbsent(address, here) == null)
                    .toList();
            opened.forEach(address -> listed.putIfAbsent(address, here));
            addKeys(place.deeper(), own);
            addItems(place.deeper(), own);
            addAlternatives(place.deeper(), own, "oneOf", "Exactly one of");
            addAlternatives(place.deeper(), own, "anyOf", "At least one of");
            addConditions(place.deeper(), own);
            opened.forEach(around::remove);
        }
    }

    private void addKeys(Place place, Shape shape) {
        Map<String, List<SchemaNode>> properties = shape.named("properties");
        List<String> required = shape.required();
        required.forEach(key -> properties.putIfAbsent(key, List.of()));
        properties.forEach((key, parts) -> addValue(
                place.key(key),
                "",
                !parts.isEmpty() && defined.add(place.key(key).path) ? key : null,
                List.of(Span.code(key)),
                parts,
                required.contains(key)));
        shape.named("patternProperties")
                .forEach((pattern, parts) -> addValue(
                        place.key("*"),
                        "",
                        null,
                        List.of(Span.words("keys that match "), Span.code(pattern)),
                        parts,
                        false));
        addRest(
                place.key("*"),
                "",
                properties.isEmpty() && shape.all("patternProperties").isEmpty() ? "any key" : "any other key",
                shape,
                "additionalProperties",
                "unevaluatedProperties");
        addRest(place, "keys", "the name of each key", shape, "propertyNames");
    }

    private void addItems(Place place, Shape shape) {
        List<List<SchemaNode>> tuples = Stream.concat(shape.all("prefixItems").stream(), shape.all("items").stream())
                .filter(part -> part.node().isArray())
                .map(SchemaNode::children)
                .toList();
        int length = tuples.stream().mapToInt(List::size).max().orElse(0);
        int least =
                shape.values("minItems").mapToInt(node -> node.asInt(0)).max().orElse(0);
        for (int i = 0; i < length; i++) {
            List<SchemaNode> parts = new ArrayList<>();
            for (List<SchemaNode> tuple : tuples) {
                parts.addAll(tuple.subList(Math.min(i, tuple.size()), Math.min(i + 1, tuple.size())));
            }
            addValue(place.item(String.valueOf(i)), "", null, List.of(Span.code("[" + i + "]")), parts, i < least);
        }
        addRest(
                place.item(""),
                "",
                length == 0 ? "each item" : "each further item",
                shape,
                "items",
                "additionalItems",
                "unevaluatedItems");
        String some = Constraint.count(shape, "Contains").stream()
                .map(Span::text)
                .findFirst()
                .orElse("at least 1");
        addRest(place.item(""), "contains", some + " of the items", shape, "contains");
    }

    private void addRest(Place place, String suffix, String label, Shape shape, String... keywords) {
        List<SchemaNode> parts = Stream.of(keywords)
                .flatMap(keyword -> shape.all(keyword).stream())
                .filter(part -> part.node().isObject() && !part.node().isEmpty())
                .toList();
        if (!parts.isEmpty()) {
            addValue(place, suffix, null, List.of(Span.words(label)), parts, false);
        }
    }

    private void addAlternatives(Place place, Shape shape, String keyword, String heading) {
        for (SchemaNode list : shape.all(keyword)) {
            addHeading(place, keyword, List.of(Span.words(heading)));
            int number = 0;
            for (SchemaNode option : list.children()) {
                Shape chosen = Shape.of(List.of(option), schemas);
                String title = chosen.first("title");
                if (title.isEmpty() && chosen.references().size() == 1) {
                    title = links.apply(chosen.references().get(0)).text();
                }
                number++;
                addValue(
                        place.deeper(),
                        "option-" + number,
                        null,
                        List.of(Span.words(title.isEmpty() ? "Option " + number : title)),
                        List.of(option),
                        false);
            }
        }
    }

    private void addConditions(Place place, Shape shape) {
        for (SchemaNode part : shape.parts()) {
            if (part.node().has("if")) {
                List<Span> test = ConditionText.of(part.at("if"), schemas);
                addBranch(place, "then", Span.after("If ", test), part.at("then"));
                addBranch(
                        place,
                        "else",
                        part.node().has("then") ? List.of(Span.words("Otherwise")) : Span.after("Unless ", test),
                        part.at("else"));
            }
        }
        for (String keyword : List.of("dependentRequired", "dependentSchemas", "dependencies")) {
            shape.named(keyword).forEach((key, parts) -> {
                for (SchemaNode part : parts) {
                    SchemaNode rule = part.node().isArray()
                            ? new SchemaNode(
                                    part.file(),
                                    part.pointer(),
                                    JsonNodeFactory.instance.objectNode().set("required", part.node()))
                            : part;
                    addBranch(
                            place,
                            "with-" + key,
                            List.of(Span.words("If "), Span.code(key), Span.words(" is present")),
                            rule);
                }
            });
        }
    }

    /** A branch is the same value again, so its row is a heading that keeps what the branch says of that value. */
    private void addBranch(Place place, String suffix, List<Span> label, SchemaNode branch) {
        if (branch.node().isMissingNode()) {
            return;
        }
        int at = rows.size();
        addValue(place, suffix, null, label, List.of(branch), false);
        Row row = rows.get(at);
        List<Constraint> facts = new ArrayList<>(row.facts());
        if (branch.node().has("type")) {
            facts.add(0, new Constraint("Type", List.of(Span.words(row.type()))));
        }
        rows.set(
                at,
                new Row(
                        row.anchor(),
                        row.depth(),
                        true,
                        null,
                        row.path(),
                        label,
                        "",
                        row.flags(),
                        row.description(),
                        facts));
    }

    private void addHeading(Place place, String suffix, List<Span> label) {
        rows.add(new Row(
                anchor(place, suffix),
                place.depth,
                true,
                null,
                place.path,
                label,
                "",
                List.of(),
                List.of(),
                List.of()));
    }

    /** The types that are named, or else those that the values or the alternatives imply. */
    private String type(Shape shape, int depth) {
        Stream<String> types = shape.types().stream();
        if (shape.types().isEmpty() && shape.allowed().isPresent()) {
            types = shape.allowed().get().stream()
                    .map(value -> value.isIntegralNumber()
                            ? "integer"
                            : value.getNodeType().name().toLowerCase(Locale.ROOT));
        } else if (shape.types().isEmpty() && depth < 2) {
            types = Stream.concat(shape.all("oneOf").stream(), shape.all("anyOf").stream())
                    .flatMap(list -> list.children().stream())
                    .flatMap(option -> Stream.of(
                            type(Shape.of(List.of(option), schemas), depth + 1).split(" or ")));
        }
        List<String> names = types.map(name -> name.equals("array") && depth == 0 ? arrayOf(shape) : name)
                .distinct()
                .toList();
        if (names.isEmpty() || names.contains("") || names.contains("any")) {
            boolean free = shape.parts().stream()
                    .noneMatch(part -> nests(part) || part.node().has("required"));
            return shape.all("properties").isEmpty()
                    ? free && !shape.forbidden() && Constraint.limits(shape).isEmpty() ? "any" : ""
                    : "object";
        }
        return String.join(" or ", names);
    }

    private String arrayOf(Shape shape) {
        List<String> items = Shape.of(
                        shape.all("items").stream()
                                .filter(part -> part.node().isObject())
                                .toList(),
                        schemas)
                .types();
        return items.size() == 1 && shape.all("prefixItems").isEmpty() ? "array of " + items.get(0) + "s" : "array";
    }

    private static List<String> flags(Shape shape, boolean required) {
        return Stream.of(
                        required ? "required" : "",
                        shape.forbidden() ? "not allowed" : "",
                        shape.says("deprecated", true) ? "deprecated" : "",
                        shape.says("readOnly", true) ? "read-only" : "",
                        shape.says("writeOnly", true) ? "write-only" : "")
                .filter(flag -> !flag.isEmpty())
                .toList();
    }

    private static boolean nests(SchemaNode part) {
        return NESTING.stream().anyMatch(keyword -> part.node().path(keyword).isContainer());
    }

    private String anchor(Place place, String suffix) {
        String path = place.path
                .replace("[]", ".items")
                .replace("*", "keys")
                .replace('[', '.')
                .replace("]", "");
        return unique(
                Stream.of(prefix, path.replaceFirst("^\\.", ""), suffix)
                        .filter(piece -> !piece.isEmpty())
                        .collect(Collectors.joining(".")),
                ids);
    }

    /** An id that no other has, of characters that an address can hold as they are. */
    static String unique(String name, Set<String> taken) {
        String base = name.replaceAll("[^\\p{L}\\p{N}_.$@-]", "-");
        String id = base;
        for (int n = 1; id.isEmpty() || !taken.add(id); n++) {
            id = base + "-" + n;
        }
        return id;
    }
}
