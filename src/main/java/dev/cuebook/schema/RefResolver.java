package dev.cuebook.schema;

import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Where a schema's references lead, be it by pointer, by anchor or dynamically. */
public final class RefResolver {
    private static final List<String> KEYWORDS = List.of("$ref", "$dynamicRef", "$recursiveRef");

    private RefResolver() {}

    /** The parts that a part refers to. A dynamic reference is read as it stands in its own file. */
    public static List<SchemaNode> from(SchemaNode part, SchemaLibrary schemas) {
        List<SchemaNode> targets = new ArrayList<>();
        for (String keyword : KEYWORDS) {
            if (!part.node().path(keyword).isString()) {
                continue;
            }
            String[] address = part.node().get(keyword).stringValue().split("#", 2);
            boolean named = address.length > 1 && !address[1].isEmpty() && !address[1].startsWith("/");
            ObjectNode plain =
                    JsonNodeFactory.instance.objectNode().put("$ref", named ? address[0] : String.join("#", address));
            schemas.follow(new SchemaNode(part.file(), part.pointer(), plain))
                    .flatMap(target -> named ? anchored(target, address[1]) : Optional.of(target))
                    .ifPresent(targets::add);
        }
        return targets;
    }

    private static Optional<SchemaNode> anchored(SchemaNode part, String name) {
        JsonNode node = part.node();
        if (name.equals(Json.text(node.path("$anchor")))
                || name.equals(Json.text(node.path("$dynamicAnchor")))
                || ("#" + name).equals(Json.text(node.path("$id")))) {
            return Optional.of(part);
        }
        for (SchemaNode child : part.children()) {
            Optional<SchemaNode> found = anchored(child, name);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }
}
