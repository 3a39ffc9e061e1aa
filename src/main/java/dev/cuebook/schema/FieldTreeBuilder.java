package dev.cuebook.schema;

import dev.cuebook.finding.Limit;
import dev.cuebook.schema.document.FlatSchema;
import dev.cuebook.schema.document.SchemaFiles;
import dev.cuebook.schema.document.SchemaNode;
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
    /** A subschema that applies to a value; always, or only as one of several alternatives. */
    private record Applying(SchemaNode subschema, boolean always) {
        static Applying always(SchemaNode subschema) {
            return new Applying(subschema, true);
        }

        static Applying sometimes(SchemaNode subschema) {
            return new Applying(subschema, false);
        }
    }

    private final SchemaFiles files;
    private int fieldCount;

    FieldTreeBuilder(SchemaFiles files) {
        this.files = files;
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
                .orElseThrow(() -> Limit.REF_EXPANSION.exceededAt(files.locate(root)));
    }

    private Optional<Field> downTo(SchemaNode root, int levels) {
        fieldCount = 0;
        Field field = field("", false, List.of(root), Set.of(), levels);
        return fieldCount > Limit.REF_EXPANSION.max() ? Optional.empty() : Optional.of(field);
    }

    private Field field(String name, boolean required, List<SchemaNode> subschemas, Set<String> around, int levels) {
        if (++fieldCount > Limit.REF_EXPANSION.max()) {
            return Field.ANY;
        }
        Map<String, Applying> all = new LinkedHashMap<>();
        subschemas.forEach(subschema -> gather(Applying.always(subschema), all));
        Set<String> types = new LinkedHashSet<>();
        Set<String> needed = new HashSet<>();
        Map<String, List<SchemaNode>> children = new LinkedHashMap<>();
        Set<String> inside = new HashSet<>(around);
        boolean ends = levels == 0;
        for (Applying applying : all.values()) {
            SchemaNode subschema = applying.subschema();
            JsonNode node = subschema.json();
            if (node.path("type").isString()) {
                types.add(node.get("type").stringValue());
            }
            node.path("type").forEach(type -> types.add(Json.text(type)));
            if (applying.always()) {
                node.path("required").forEach(key -> needed.add(Json.text(key)));
            }
            subschema
                    .at("properties")
                    .children()
                    .forEach(child -> children.computeIfAbsent(child.key(), key -> new ArrayList<>())
                            .add(child));
            if (node.path("items").isObject()) {
                children.computeIfAbsent(Field.ITEMS, key -> new ArrayList<>()).add(subschema.at("items"));
            }
            if (node.has("properties") || node.has("items")) {
                ends |= !inside.add(subschema.address());
            }
        }
        List<Field> below = new ArrayList<>();
        if (!ends) {
            children.forEach((key, schema) -> below.add(field(key, needed.contains(key), schema, inside, levels - 1)));
        }
        return new Field(name, List.copyOf(types), required, List.copyOf(below));
    }

    private void gather(Applying applying, Map<String, Applying> all) {
        SchemaNode subschema = applying.subschema();
        if (files.ignoresKeywordsBesideRef(subschema)) {
            files.follow(subschema).ifPresent(target -> gather(new Applying(target, applying.always()), all));
        } else if (subschema.json().isObject() && all.putIfAbsent(subschema.address(), applying) == null) {
            FlatSchema.includedBy(subschema, files)
                    .forEach(included -> gather(new Applying(included, applying.always()), all));
            FlatSchema.branchesOf(subschema).forEach(branch -> gather(Applying.sometimes(branch), all));
        }
    }
}
