package dev.cuebook.schema;

import dev.cuebook.finding.Limit;
import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Lists a schema's fields as a finite tree, which ends wherever a reference leads back to a schema around it. */
final class FieldTreeBuilder {
    /** A part that applies to a value; always, or only as one of several alternatives. */
    private record Applying(SchemaNode part, boolean always) {}

    private final SchemaLibrary schemas;
    private int fields;

    FieldTreeBuilder(SchemaLibrary schemas) {
        this.schemas = schemas;
    }

    /** A dozen definitions that all refer to each other have millions of paths; then only the upper levels are listed. */
    Field of(SchemaNode root) {
        Optional<Field> whole = downTo(root, Limit.JSON_DEPTH.max());
        if (whole.isPresent()) {
            return whole.get();
        }
        return IntStream.rangeClosed(1, Limit.JSON_DEPTH.max())
                .mapToObj(levels -> downTo(root, levels))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .reduce((shallow, deeper) -> deeper)
                .orElseThrow(() -> Limit.REF_EXPANSION.exceededAt(schemas.locate(root)));
    }

    private Optional<Field> downTo(SchemaNode root, int levels) {
        fields = 0;
        Field field = field("", false, List.of(root), Set.of(), levels);
        return fields > Limit.REF_EXPANSION.max() ? Optional.empty() : Optional.of(field);
    }

    private Field field(String name, boolean required, List<SchemaNode> parts, Set<String> around, int levels) {
        if (++fields > Limit.REF_EXPANSION.max()) {
            return Field.ANY;
        }
        Map<String, Applying> all = new LinkedHashMap<>();
        parts.forEach(part -> gather(part, true, all));
        Set<String> types = new LinkedHashSet<>();
        Set<String> needed = new HashSet<>();
        Map<String, List<SchemaNode>> children = new LinkedHashMap<>();
        Set<String> inside = new HashSet<>(around);
        boolean ends = levels == 0;
        for (Applying applying : all.values()) {
            SchemaNode part = applying.part();
            JsonNode node = part.node();
            if (node.path("type").isString()) {
                types.add(node.get("type").stringValue());
            }
            node.path("type").forEach(type -> types.add(Json.text(type)));
            if (applying.always()) {
                node.path("required").forEach(key -> needed.add(Json.text(key)));
            }
            part.at("properties")
                    .children()
                    .forEach(child -> children.computeIfAbsent(child.key(), key -> new ArrayList<>())
                            .add(child));
            if (node.path("items").isObject()) {
                children.computeIfAbsent("[]", key -> new ArrayList<>()).add(part.at("items"));
            }
            if (node.has("properties") || node.has("items")) {
                ends |= !inside.add(part.address());
            }
        }
        List<Field> below = new ArrayList<>();
        if (!ends) {
            children.forEach((key, schema) -> below.add(field(key, needed.contains(key), schema, inside, levels - 1)));
        }
        return new Field(name, List.copyOf(types), required, List.copyOf(below));
    }

    private void gather(SchemaNode part, boolean always, Map<String, Applying> all) {
        if (!part.node().isObject() || all.putIfAbsent(part.address(), new Applying(part, always)) != null) {
            return;
        }
        RefResolver.from(part, schemas).forEach(target -> gather(target, always, all));
        for (String key : List.of("allOf", "oneOf", "anyOf", "dependentSchemas", "dependencies")) {
            if (part.node().has(key)) {
                part.at(key).children().forEach(each -> gather(each, always && key.equals("allOf"), all));
            }
        }
        if (part.node().has("if")) {
            List.of("then", "else").forEach(key -> gather(part.at(key), false, all));
        }
    }
}
