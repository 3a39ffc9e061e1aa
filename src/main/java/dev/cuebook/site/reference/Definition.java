package dev.cuebook.site.reference;

import dev.cuebook.schema.document.SchemaNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A schema under {@code $defs} or {@code definitions}, and the anchor of its section on its file's page. */
record Definition(SchemaNode subschema, String anchor) {

    /** Those of a file, each followed by its own. */
    static List<Definition> in(SchemaNode root) {
        List<Definition> definitions = new ArrayList<>();
        add(root, "defs", new HashSet<>(), definitions);
        return definitions;
    }

    /** The innermost one of a page's schema that holds a place. */
    static Optional<Definition> around(SchemaNode place, SchemaNode root) {
        return in(root).stream()
                .filter(definition -> definition.subschema.contains(place))
                .reduce((outer, inner) -> inner);
    }

    /** Whether a place is a whole file, a named schema of an API document or a definition in either, and so has a table of its own. */
    static boolean hasTable(SchemaNode place) {
        return place.pointer().matches("(/components/schemas/[^/]*+)?(/(\\$defs|definitions)/[^/]*+)*+");
    }

    private static void add(SchemaNode holder, String prefix, Set<String> taken, List<Definition> definitions) {
        for (String keyword : List.of("$defs", "definitions")) {
            for (SchemaNode part : holder.at(keyword).children()) {
                String anchor = FieldTableBuilder.unique(prefix + "." + part.key(), taken);
                definitions.add(new Definition(part, anchor));
                add(part, anchor, taken, definitions);
            }
        }
    }
}
