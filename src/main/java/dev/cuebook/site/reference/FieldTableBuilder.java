package dev.cuebook.site.reference;

import dev.cuebook.finding.Limit;
import dev.cuebook.markdown.html.DeferredHtml;
import dev.cuebook.markdown.html.DescriptionWriter;
import dev.cuebook.markdown.html.Placeholder;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.document.FlatSchema;
import dev.cuebook.schema.document.SchemaNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays a schema out as the rows of one table. Recursion, and repetition in a long table, become links to earlier rows. */
final class FieldTableBuilder {
    /** In a table of more rows, a schema that is used again is not listed again, but links to its first use. */
    static final int ROWS_WITH_REPEATS = 200;

    /** Deeper than any JSON that a person writes, so only a chain of references gets here. */
    private static final int MAX_DEPTH = 60;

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

    /** What a row shows of a schema that it refers to. */
    enum References {
        /** Its fields, below the row. */
        LISTED,
        /** Only a link, if that schema has a table of its own. */
        LINKED
    }

    private final SchemaLibrary schemas;
    private final References references;
    private final Function<SchemaNode, TextSpan> links;
    private final FieldTables.HostPage page;
    private final String prefix;
    private final List<FieldRow> rows = new ArrayList<>();

    /**
     * The paths that have a row. Only the first row of a path defines the field for the search; later ones are under
     * conditions or options.
     */
    private final Set<String> defined = new HashSet<>();

    /** The link to the row under which each subschema was first listed. */
    private final Map<String, TextSpan> listed = new HashMap<>();

    /** The same for the subschemas whose rows are still being added. Meeting one of them again is recursion. */
    private final Map<String, TextSpan> around = new HashMap<>();

    /** Where a row goes. Headings deepen the table, but not the path. */
    private record RowPosition(String path, int depth) {
        RowPosition key(String name) {
            return new RowPosition(path.isEmpty() ? name : path + "." + name, depth);
        }

        RowPosition item(String index) {
            return new RowPosition(path + "[" + index + "]", depth);
        }

        RowPosition deeper() {
            return new RowPosition(path, depth + 1);
        }
    }

    /**
     * @param links names the target of a reference
     * @param prefix what the table's anchors begin with
     */
    FieldTableBuilder(
            SchemaLibrary schemas,
            Function<SchemaNode, TextSpan> links,
            References references,
            FieldTables.HostPage page,
            String prefix) {
        this.references = references;
        this.schemas = schemas;
        this.links = links;
        this.page = page;
        this.prefix = prefix;
    }

    /** The first row is the value as a whole, and the others begin at depth 0. */
    List<FieldRow> of(SchemaNode root) {
        addValue(new RowPosition("", -1), Label.ofTitle("top", List.of()), List.of(root));
        return rows;
    }

    /**
     * What the first column of a value's row shows, and how the row is found.
     *
     * @param suffix what its anchor ends in, where the path alone would not tell it from another row
     * @param field the key that the row defines, if it does
     * @param showsTitle whether the schema's title is shown already, and so cannot serve as its description
     */
    private record Label(
            String suffix, @Nullable String field, List<TextSpan> spans, boolean required, boolean showsTitle) {
        static Label of(String suffix, List<TextSpan> spans) {
            return new Label(suffix, null, spans, false, false);
        }

        static Label ofKey(@Nullable String field, String key, boolean required) {
            return new Label("", field, List.of(TextSpan.code(key)), required, false);
        }

        static Label ofTitle(String suffix, List<TextSpan> spans) {
            return new Label(suffix, null, spans, false, true);
        }
    }

    private void addValue(RowPosition place, Label label, List<SchemaNode> subschemas) {
        if (rows.size() > Limit.REF_EXPANSION.max()) {
            throw Limit.REF_EXPANSION.exceededAt(subschemas.isEmpty() ? prefix : schemas.locate(subschemas.get(0)));
        }
        FlatSchema schema = FlatSchema.forReading(subschemas, schemas.refs());
        String anchor = anchor(place, label.suffix());
        FlatSchema shown =
                references == References.LINKED && !rows.isEmpty() ? withoutLinked(schema, subschemas) : schema;
        List<String> nesting = shown.subschemas().stream()
                .filter(FieldTableBuilder::nests)
                .map(SchemaNode::address)
                .toList();
        boolean linksRepeats = rows.size() > ROWS_WITH_REPEATS || place.depth > MAX_DEPTH;
        TextSpan earlier = linksRepeats && !nesting.isEmpty() && listed.keySet().containsAll(nesting)
                ? listed.get(nesting.get(0))
                : null;
        List<Constraint> constraints = constraints(schema, subschemas);
        linkBack(nesting, earlier).ifPresent(constraints::add);
        String description = description(schema, shown, label);
        rows.add(new FieldRow(
                anchor,
                place.depth,
                false,
                label.field(),
                place.path,
                label.spans(),
                subschemas.isEmpty() ? "" : typeText(schema),
                flags(schema, label.required()),
                TextSpan.ofDescription(description),
                DescriptionWriter.html(description),
                requirementLinks(place, subschemas),
                constraints));
        if (earlier == null && place.depth <= 2 * MAX_DEPTH) {
            addRowsBelow(place, anchor, shown, nesting);
        }
    }

    /** What the schema asks of the value, and the schemas that it refers to. */
    private List<Constraint> constraints(FlatSchema schema, List<SchemaNode> written) {
        List<Constraint> constraints = Constraint.of(schema);
        schema.all("not").forEach(not -> constraints.add(new Constraint("Invalid if", ConditionText.of(not, schemas))));
        List<List<TextSpan>> targets =
                schema.references().stream().map(links).distinct().map(List::of).toList();
        if (!targets.isEmpty()) {
            constraints.add(new Constraint(
                    written.stream().noneMatch(subschema -> subschema.json().has("allOf"))
                            ? "Defined by"
                            : targets.size() == 1 ? "Includes" : "All of",
                    TextSpan.joined(targets, ", ")));
        }
        return constraints;
    }

    /** Leads to the row that lists the same fields: one around this row, or else the earlier one. */
    private Optional<Constraint> linkBack(List<String> nesting, @Nullable TextSpan earlier) {
        return nesting.stream()
                .map(around::get)
                .filter(Objects::nonNull)
                .findFirst()
                .map(outer -> new Constraint("Recursive", List.of(TextSpan.words("same as "), outer)))
                .or(() -> Optional.ofNullable(earlier)
                        .map(row -> new Constraint("Fields", List.of(TextSpan.words("as in "), row))));
    }

    private static String description(FlatSchema schema, FlatSchema shown, Label label) {
        return Stream.of(
                        shown.text("description"),
                        firstParagraph(schema.text("description")),
                        label.showsTitle() ? "" : schema.text("title"))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    private String requirementLinks(RowPosition place, List<SchemaNode> subschemas) {
        var placeholder = new Placeholder.RequirementLinks(
                place.path, subschemas.stream().map(SchemaNode::address).toList());
        return place.path.isEmpty() ? "" : DeferredHtml.mark(placeholder, page.placeholders());
    }

    /** @param nesting the addresses of the subschemas that have fields, items or branches */
    private void addRowsBelow(RowPosition place, String anchor, FlatSchema schema, List<String> nesting) {
        // Where {"$ref": "#", "properties": {"extra": {}}} recurses, only "extra" is left to list.
        FlatSchema own = schema.without(subschema -> around.containsKey(subschema.address()));
        var here = new TextSpan(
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

    private static String firstParagraph(String markdown) {
        return markdown.strip().split("\\n\\s*\\n", 2)[0];
    }

    /** Leaves out what lies behind the references, if each leads to the top of a table. */
    private FlatSchema withoutLinked(FlatSchema schema, List<SchemaNode> written) {
        boolean linked = schema.references().stream()
                .allMatch(target -> links.apply(target).href() != null && Definition.hasTable(target));
        return linked
                ? schema.without(subschema -> written.stream()
                        .noneMatch(own -> own.file().equals(subschema.file()) && own.contains(subschema)))
                : schema;
    }

    private void addKeys(RowPosition place, FlatSchema schema) {
        Map<String, List<SchemaNode>> properties = schema.named("properties");
        Set<String> required = schema.required().keySet();
        required.forEach(key -> properties.putIfAbsent(key, List.of()));
        properties.forEach((key, subschemas) -> addValue(
                place.key(key),
                Label.ofKey(
                        !subschemas.isEmpty() && defined.add(place.key(key).path) ? key : null,
                        key,
                        required.contains(key)),
                subschemas));
        schema.named("patternProperties")
                .forEach((pattern, subschemas) -> addValue(
                        place.key("*"),
                        Label.of("", List.of(TextSpan.words("keys that match "), TextSpan.code(pattern))),
                        subschemas));
        addRest(
                place.key("*"),
                "",
                properties.isEmpty() && schema.all("patternProperties").isEmpty() ? "any key" : "any other key",
                schema,
                "additionalProperties",
                "unevaluatedProperties");
        addRest(place, "keys", "the name of each key", schema, "propertyNames");
    }

    private void addItems(RowPosition place, FlatSchema schema) {
        List<List<SchemaNode>> tuples = schema.all("prefixItems", "items").stream()
                .filter(subschema -> subschema.json().isArray())
                .map(SchemaNode::children)
                .toList();
        int length = tuples.stream().mapToInt(List::size).max().orElse(0);
        int least =
                schema.values("minItems").mapToInt(node -> node.asInt(0)).max().orElse(0);
        for (int i = 0; i < length; i++) {
            List<SchemaNode> subschemas = new ArrayList<>();
            for (List<SchemaNode> tuple : tuples) {
                subschemas.addAll(tuple.subList(Math.min(i, tuple.size()), Math.min(i + 1, tuple.size())));
            }
            addValue(place.item(String.valueOf(i)), Label.ofKey(null, "[" + i + "]", i < least), subschemas);
        }
        addRest(
                place.item(""),
                "",
                length == 0 ? "each item" : "each further item",
                schema,
                "items",
                "additionalItems",
                "unevaluatedItems");
        String some = Constraint.count(schema, "Contains").stream()
                .map(TextSpan::text)
                .findFirst()
                .orElse("at least 1");
        addRest(place.item(""), "contains", some + " of the items", schema, "contains");
    }

    private void addRest(RowPosition place, String suffix, String label, FlatSchema schema, String... keywords) {
        List<SchemaNode> subschemas = schema.all(keywords).stream()
                .filter(subschema ->
                        subschema.json().isObject() && !subschema.json().isEmpty())
                .toList();
        if (!subschemas.isEmpty()) {
            addValue(place, Label.of(suffix, List.of(TextSpan.words(label))), subschemas);
        }
    }

    private void addAlternatives(RowPosition place, FlatSchema schema, String keyword, String heading) {
        for (SchemaNode list : schema.all(keyword)) {
            addHeading(place, keyword, List.of(TextSpan.words(heading)));
            int number = 0;
            for (SchemaNode option : list.children()) {
                FlatSchema chosen = FlatSchema.forReading(List.of(option), schemas.refs());
                String title = chosen.text("title");
                if (title.isEmpty() && chosen.references().size() == 1) {
                    title = links.apply(chosen.references().get(0)).text();
                }
                number++;
                addValue(
                        place.deeper(),
                        Label.ofTitle(
                                "option-" + number,
                                List.of(TextSpan.words(title.isEmpty() ? "Option " + number : title))),
                        List.of(option));
            }
        }
    }

    private void addConditions(RowPosition place, FlatSchema schema) {
        for (SchemaNode subschema : schema.subschemas()) {
            if (subschema.json().has("if")) {
                List<TextSpan> test = ConditionText.of(subschema.at("if"), schemas);
                addBranch(place, "then", TextSpan.after("If ", test), subschema.at("then"));
                addBranch(
                        place,
                        "else",
                        subschema.json().has("then")
                                ? List.of(TextSpan.words("Otherwise"))
                                : TextSpan.after("Unless ", test),
                        subschema.at("else"));
            }
        }
        for (FlatSchema.Dependency dependency : schema.dependencies()) {
            List<TextSpan> label =
                    List.of(TextSpan.words("If "), TextSpan.code(dependency.field()), TextSpan.words(" is present"));
            addBranch(place, "with-" + dependency.field(), label, dependency.schema());
        }
    }

    /**
     * A {@code then} or {@code else} describes the same value as the row above, so its row is a heading, with the
     * branch's constraints.
     */
    private void addBranch(RowPosition place, String suffix, List<TextSpan> label, SchemaNode branch) {
        if (branch.json().isMissingNode()) {
            return;
        }
        int at = rows.size();
        addValue(place, Label.of(suffix, label), List.of(branch));
        FieldRow row = rows.get(at);
        List<Constraint> constraints = new ArrayList<>(row.facts());
        if (branch.json().has("type")) {
            constraints.add(0, new Constraint("Type", List.of(TextSpan.words(row.type()))));
        }
        rows.set(at, row.asHeading(constraints));
    }

    private void addHeading(RowPosition place, String suffix, List<TextSpan> label) {
        rows.add(FieldRow.heading(anchor(place, suffix), place.depth, place.path, label));
    }

    private String typeText(FlatSchema schema) {
        List<String> types = types(schema, 0);
        boolean unconstrained = types.isEmpty()
                && schema.subschemas().stream()
                        .noneMatch(subschema ->
                                nests(subschema) || subschema.json().has("required"))
                && !schema.allowsNothing()
                && Constraint.limits(schema).isEmpty();
        return unconstrained ? "any" : String.join(" or ", types);
    }

    /** The types that are named, or else those that the values, the alternatives or the properties imply. */
    private List<String> types(FlatSchema schema, int depth) {
        List<String> types = schema.types();
        if (types.isEmpty() && schema.listedValues().isPresent()) {
            types = schema.listedValues().get().stream()
                    .map(value -> value.isIntegralNumber()
                            ? "integer"
                            : value.getNodeType().name().toLowerCase(Locale.ROOT))
                    .toList();
        } else if (types.isEmpty() && depth < 2) {
            List<List<String>> ofOptions = schema.all("oneOf", "anyOf").stream()
                    .flatMap(list -> list.children().stream())
                    .map(option -> types(FlatSchema.forReading(List.of(option), schemas.refs()), depth + 1))
                    .toList();
            types = ofOptions.stream().anyMatch(List::isEmpty)
                    ? List.of()
                    : ofOptions.stream().flatMap(List::stream).toList();
        }
        if (types.isEmpty() && !schema.all("properties").isEmpty()) {
            return List.of("object");
        }
        return types.stream()
                .map(name -> name.equals("array") && depth == 0 ? arrayOf(schema) : name)
                .distinct()
                .toList();
    }

    private String arrayOf(FlatSchema schema) {
        List<String> items = FlatSchema.forReading(
                        schema.all("items").stream()
                                .filter(subschema -> subschema.json().isObject())
                                .toList(),
                        schemas.refs())
                .types();
        return items.size() == 1 && schema.all("prefixItems").isEmpty() ? "array of " + items.get(0) + "s" : "array";
    }

    private static List<String> flags(FlatSchema schema, boolean required) {
        return Stream.of(
                        required ? "required" : "",
                        schema.allowsNothing() ? "not allowed" : "",
                        schema.isTrue("deprecated") ? "deprecated" : "",
                        schema.isTrue("readOnly") ? "read-only" : "",
                        schema.isTrue("writeOnly") ? "write-only" : "")
                .filter(flag -> !flag.isEmpty())
                .toList();
    }

    private static boolean nests(SchemaNode subschema) {
        return NESTING.stream()
                .anyMatch(keyword -> subschema.json().path(keyword).isContainer());
    }

    private String anchor(RowPosition place, String suffix) {
        String path = place.path
                .replace("[]", ".items")
                .replace("*", "keys")
                .replace('[', '.')
                .replace("]", "");
        return unique(
                Stream.of(prefix, path.replaceFirst("^\\.", ""), suffix)
                        .filter(piece -> !piece.isEmpty())
                        .collect(Collectors.joining(".")),
                page.ids());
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
