package dev.cuebook.schema.document;

import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The keywords of JSON Schema, sorted by what they hold and what they apply to. */
public final class Keywords {
    public static final List<String> REFERENCES = List.of("$ref", "$dynamicRef", "$recursiveRef");

    /** Those whose subschemas apply to the value itself. */
    public static final List<String> SAME_VALUE = words("allOf anyOf oneOf not if then else");

    /** Those whose subschemas apply to the members or items of a value that no name picks. */
    public static final List<String> INNER_VALUE = words(
            "items prefixItems additionalItems unevaluatedItems contains additionalProperties unevaluatedProperties");

    /** Those that hold subschemas by name, where a key is no keyword. */
    public static final List<String> BY_NAME =
            words("properties patternProperties dependentSchemas dependencies $defs definitions");

    /** Those that only describe a value. */
    public static final List<String> ANNOTATIONS =
            words("title description $comment examples default deprecated readOnly writeOnly");

    /** Those that say nothing about a value of another type. */
    public static final Map<String, List<String>> BY_TYPE = Map.of(
            "number", words("minimum maximum exclusiveMinimum exclusiveMaximum multipleOf"),
            "string", words("minLength maxLength pattern format"),
            "array",
                    words(
                            "items prefixItems unevaluatedItems contains minContains maxContains minItems maxItems uniqueItems"),
            "object",
                    words(
                            "properties patternProperties additionalProperties unevaluatedProperties propertyNames required "
                                    + "dependentRequired dependentSchemas minProperties maxProperties"));

    /** Those whose values are data, where a {@code $ref} or an {@code $id} means nothing. */
    private static final Set<String> DATA = Set.of("examples", "example", "const", "enum", "default");

    private static final List<String> TYPES = words("string number integer boolean object array null");

    private Keywords() {}

    private static List<String> words(String text) {
        return List.of(text.split(" "));
    }

    /** Whether a keyword constrains a value, and holds no subschemas. */
    public static boolean isPlainConstraint(String keyword) {
        return keyword.equals("type")
                || keyword.equals("enum")
                || (BY_TYPE.values().stream().anyMatch(keywords -> keywords.contains(keyword))
                        && !INNER_VALUE.contains(keyword)
                        && !BY_NAME.contains(keyword));
    }

    /** Whether JSON that does not say what it is has a keyword in a form that hardly anything but a schema has. */
    public static boolean resemblesSchema(JsonNode json) {
        JsonNode properties = json.path("properties");
        return Json.items(json.path("type")).stream().anyMatch(type -> TYPES.contains(Json.text(type)))
                || (properties.isObject()
                        && properties.valueStream().anyMatch(Keywords::hasKeyword)
                        && properties.valueStream().allMatch(each -> each.isObject() || each.isBoolean()))
                || json.path("$ref").isString()
                || json.path("$defs").isObject()
                || json.path("definitions").valueStream().anyMatch(Keywords::resemblesSchema)
                || Stream.of("allOf", "anyOf", "oneOf", "enum")
                        .anyMatch(key -> json.path(key).isArray());
    }

    private static boolean hasKeyword(JsonNode json) {
        return json.propertyNames().stream().anyMatch(key -> constrains(key) || ANNOTATIONS.contains(key));
    }

    private static boolean constrains(String key) {
        return isPlainConstraint(key)
                || List.of("const", "dependencies").contains(key)
                || REFERENCES.contains(key)
                || SAME_VALUE.contains(key)
                || BY_TYPE.values().stream().anyMatch(keywords -> keywords.contains(key));
    }

    /** Whether a place has a {@code $schema} or a constraint, or stands where only a schema can. */
    static boolean isSurelySchema(SchemaNode place) {
        if (place.pointer().matches(".*/(\\$defs|definitions|properties)/[^/]*+")) {
            return true;
        }
        // In "properties: {items: {...}}", items is the name of a field.
        boolean keysAreNames =
                BY_NAME.contains(place.key()) && place.json().valueStream().allMatch(JsonNode::isObject);
        return !keysAreNames
                && (place.json().has("$schema")
                        || place.json().propertyNames().stream().anyMatch(Keywords::constrains));
    }

    /** The first schema within a place that is none itself, such as <code>{Pet: {type: object}}</code>. */
    static Optional<SchemaNode> schemaHeldBy(SchemaNode place) {
        if (isSurelySchema(place)) {
            return Optional.empty();
        }
        // A file with nothing but definitions is a schema, unless it is a Swagger 2 document.
        boolean mayHaveDefinitions = !place.json().has("swagger");
        return place.children().stream()
                .filter(child -> child.json().isObject())
                .filter(child -> !DATA.contains(child.key()) && !child.key().startsWith("x-"))
                .filter(child -> !(mayHaveDefinitions && child.key().matches("\\$defs|definitions")))
                .flatMap(child -> isSurelySchema(child) ? Stream.of(child) : schemaHeldBy(child).stream())
                .findFirst();
    }

    /** Whether a subschema stands under {@code $defs} or {@code definitions}, and so applies only through a reference. */
    public static boolean isDefinition(SchemaNode subschema) {
        return subschema.pointer().matches(".*/(\\$defs|definitions)/[^/]*+");
    }

    /** The subschemas directly within one. */
    public static List<SchemaNode> subschemasOf(SchemaNode schema) {
        List<SchemaNode> within = new ArrayList<>();
        for (String key : schema.json().propertyNames()) {
            if (BY_NAME.contains(key)
                    || SAME_VALUE.contains(key)
                    || INNER_VALUE.contains(key)
                    || key.equals("propertyNames")) {
                within.addAll(objectsIn(schema.at(key)));
            }
        }
        return within;
    }

    /** The same, and the objects under unknown keywords, which a reference may still lead to. */
    static List<SchemaNode> possibleSubschemasOf(SchemaNode schema) {
        List<SchemaNode> within = new ArrayList<>();
        for (var member : schema.json().properties()) {
            if (member.getValue().isContainer() && !DATA.contains(member.getKey())) {
                within.addAll(objectsIn(schema.at(member.getKey())));
            }
        }
        return within;
    }

    private static List<SchemaNode> objectsIn(SchemaNode value) {
        List<SchemaNode> objects = new ArrayList<>(
                value.json().isArray() || BY_NAME.contains(value.key()) ? value.children() : List.of(value));
        objects.removeIf(each -> !each.json().isObject());
        return objects;
    }
}
