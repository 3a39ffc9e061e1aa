package dev.cuebook.schema.document;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Finds where a schema's references lead. {@link SchemaFiles} is the resolver for the schemas of a project. */
public interface RefResolver {
    /** For a fragment in a check block, which lies in no file and can refer to nothing. */
    RefResolver NONE = new RefResolver() {
        @Override
        public Optional<SchemaNode> follow(SchemaNode from, String reference) {
            return Optional.empty();
        }

        @Override
        public String draftOf(SchemaNode subschema) {
            return "";
        }
    };

    /**
     * The target of a reference such as {@code other.json#/$defs/id}; none for an anchor or a draft's meta-schema.
     *
     * @throws InvalidInputException if there is nothing at that address
     */
    Optional<SchemaNode> follow(SchemaNode from, String reference);

    /** The {@code $schema} of the subschema's file; empty if it names none. */
    String draftOf(SchemaNode subschema);

    /** The target of a subschema's {@code $ref}, if it has one that needs no anchor. */
    default Optional<SchemaNode> follow(SchemaNode subschema) {
        JsonNode reference = subschema.json().path("$ref");
        return reference.isString() ? follow(subschema, reference.stringValue()) : Optional.empty();
    }

    /** The targets of all its references, anchors included. A dynamic reference is read as it stands in its own file. */
    default List<SchemaNode> targets(SchemaNode subschema) {
        List<SchemaNode> targets = new ArrayList<>();
        for (String keyword : List.of("$ref", "$dynamicRef", "$recursiveRef")) {
            JsonNode reference = subschema.json().path(keyword);
            if (reference.isString()) {
                String[] address = reference.stringValue().split("#", 2);
                Optional<SchemaNode> target = address.length > 1 && isAnchor(address[1])
                        ? follow(subschema, address[0]).flatMap(resource -> findAnchor(resource, address[1]))
                        : follow(subschema, reference.stringValue());
                target.ifPresent(targets::add);
            }
        }
        return targets;
    }

    /** Whether it has a {@code $ref} in a draft before 2019-09, where validators ignore the keywords beside one. */
    default boolean ignoresKeywordsBesideRef(SchemaNode subschema) {
        return subschema.json().has("$ref") && draftOf(subschema).contains("/draft-0");
    }

    /** Whether what follows the {@code #} of a reference is a name, and not a JSON pointer. */
    static boolean isAnchor(String fragment) {
        return !fragment.isEmpty() && !fragment.startsWith("/");
    }

    private static Optional<SchemaNode> findAnchor(SchemaNode within, String name) {
        JsonNode node = within.json();
        if (name.equals(Json.text(node.path("$anchor")))
                || name.equals(Json.text(node.path("$dynamicAnchor")))
                || ("#" + name).equals(Json.text(node.path("$id")))) {
            return Optional.of(within);
        }
        return within.children().stream()
                .flatMap(child -> findAnchor(child, name).stream())
                .findFirst();
    }
}
