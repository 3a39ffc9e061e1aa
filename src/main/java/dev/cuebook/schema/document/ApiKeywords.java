package dev.cuebook.schema.document;

import dev.cuebook.schema.document.ApiDocument.Language;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Rewrites the keywords of OpenAPI and AsyncAPI as plain JSON Schema, once, when a file is read. So no validator, table or
 * comparison needs to know them. Every subschema keeps its pointer.
 */
final class ApiKeywords {
    /** They ask nothing of a value. */
    private static final List<String> FOR_OTHER_TOOLS = List.of("discriminator", "externalDocs", "xml");

    private ApiKeywords() {}

    static void rewrite(ApiDocument document) {
        for (ApiDocument.Part part : document.parts()) {
            SchemaNode schema = part.schema();
            if (part.language() == Language.OTHER) {
                continue;
            }
            if (ApiDocument.isWrapper(schema)) {
                ((ObjectNode) schema.json()).put("$ref", "#" + schema.pointer().replace("%", "%25") + "/schema");
                schema = schema.at("schema");
            }
            rewrite(schema, part.language());
        }
    }

    /** A file that an OpenAPI 3.0 document refers to: one schema, or several under any keys. */
    static void rewriteAsOpenApi30(SchemaNode place) {
        if (Keywords.resemblesSchema(place.json())) {
            rewrite(place, Language.OPENAPI_3_0);
        } else {
            place.children().forEach(ApiKeywords::rewriteAsOpenApi30);
        }
    }

    private static void rewrite(SchemaNode schema, Language language) {
        if (!(schema.json() instanceof ObjectNode object)) {
            return;
        }
        object.remove(FOR_OTHER_TOOLS);
        JsonNode example = object.remove("example");
        if (example != null && !object.has("examples")) {
            object.putArray("examples").add(example);
        }
        if (language == Language.OPENAPI_3_0) {
            rewriteNullable(object);
            rewriteBound(object, "minimum", "exclusiveMinimum");
            rewriteBound(object, "maximum", "exclusiveMaximum");
        }
        Keywords.subschemasOf(schema).forEach(within -> rewrite(within, language));
    }

    /**
     * As OpenAPI 3.0.3 says, {@code nullable} widens only the {@code type} beside it, and not an {@code enum}. Where it
     * therefore lets no null through, it stays, for the lint to find.
     */
    private static void rewriteNullable(ObjectNode schema) {
        JsonNode type = schema.path("type");
        if (!schema.path("nullable").booleanValue(true)) {
            schema.remove("nullable");
        } else if (schema.path("nullable").isBoolean() && type.isString() && !schema.has("$ref")) {
            if (!type.stringValue().equals("null")) {
                schema.putArray("type").add(type).add("null");
            }
            if (!schema.has("enum") || schema.path("enum").valueStream().anyMatch(JsonNode::isNull)) {
                schema.remove("nullable");
            }
        }
    }

    /** {@code minimum: 0, exclusiveMinimum: true} becomes {@code exclusiveMinimum: 0}. */
    private static void rewriteBound(ObjectNode schema, String bound, String exclusive) {
        if (schema.path(exclusive).isBoolean() && schema.remove(exclusive).booleanValue() && schema.has(bound)) {
            schema.set(exclusive, schema.remove(bound));
        }
    }
}
