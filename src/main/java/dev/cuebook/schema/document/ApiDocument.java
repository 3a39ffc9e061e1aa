package dev.cuebook.schema.document;

import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/**
 * An OpenAPI or AsyncAPI document, which is no schema itself but holds some.
 *
 * @param format such as {@code OpenAPI 3.0.3}
 * @param dialect the {@code $schema} of its schemas
 * @param parts its outermost schemas, in written order
 */
public record ApiDocument(String format, String dialect, List<Part> parts) {
    /** How a part is written. */
    public enum Language {
        JSON_SCHEMA,
        OPENAPI_3_0,
        /** Such as Avro or Protobuf. */
        OTHER
    }

    /**
     * One of the document's schemas.
     *
     * @param name such as {@code Pet}, {@code lightMeasured payload} or {@code GET /pets response 200}
     * @param standsAlone false for a parameter, an HTTP header, and a mere reference to another schema
     */
    public record Part(SchemaNode schema, String name, Language language, boolean standsAlone) {}

    private static final Pattern NAMED = Pattern.compile("/(?:components/schemas|definitions|\\$defs)/[^/]*+");
    private static final Pattern BODY = Pattern.compile("(.*)/content/[^/]++/(?:schema|itemSchema)");
    private static final Pattern PARAMETER = Pattern.compile(".*/(?:parameters|headers)/[^/]++/schema");
    private static final Pattern MESSAGE =
            Pattern.compile(".*/(?:message|(?:messages|messageTraits|traits|message/oneOf)/[^/]++)");
    private static final Pattern EXAMPLES = Pattern.compile(
            "/components/examples|(?:" + MESSAGE + "|.*/(?:content|parameters|headers)/[^/]++)/examples?");

    /** The keys of a pointer that say nothing about which schema it is. */
    private static final List<String> STRUCTURE = List.of(
            "components",
            "channels",
            "paths",
            "webhooks",
            "messages",
            "message",
            "messageTraits",
            "oneOf",
            "requestBodies");

    private static final List<String> METHODS =
            List.of("get", "put", "post", "delete", "options", "head", "patch", "trace");

    /** Empty unless a file begins such a document. */
    static Optional<ApiDocument> of(SchemaNode file) {
        return formatOf(file.json()).map(format -> {
            boolean async = format.startsWith("Async");
            boolean old = format.startsWith("OpenAPI 3.0");
            List<Part> parts = new ArrayList<>();
            collect(file, async, old ? Language.OPENAPI_3_0 : Language.JSON_SCHEMA, parts);
            String dialect =
                    async || old ? Draft.V7.address() : Json.text(file.json().path("jsonSchemaDialect"));
            return new ApiDocument(format, dialect, List.copyOf(parts));
        });
    }

    /** Empty unless JSON is such a document. */
    public static Optional<String> formatOf(JsonNode root) {
        String openApi = Json.text(root.path("openapi"));
        String asyncApi = Json.text(root.path("asyncapi"));
        if (openApi.matches("3(\\..*)?")) {
            return Optional.of("OpenAPI " + (openApi.equals("3") ? "3.0" : openApi));
        }
        return asyncApi.matches("[23](\\..*)?") ? Optional.of("AsyncAPI " + asyncApi) : Optional.empty();
    }

    /** The part that is a place, or holds it. */
    public Optional<Part> around(SchemaNode place) {
        return parts.stream().filter(part -> part.schema().contains(place)).findFirst();
    }

    boolean isOpenApi30() {
        return format.startsWith("OpenAPI 3.0");
    }

    /** Whether a place is a message of AsyncAPI, whose payload is the schema that a reader means. */
    boolean isMessage(SchemaNode place) {
        return format.startsWith("Async")
                && MESSAGE.matcher(place.pointer()).matches()
                && around(place).isEmpty();
    }

    private static void collect(SchemaNode place, boolean async, Language language, List<Part> parts) {
        boolean inMessage = async && MESSAGE.matcher(place.pointer()).matches();
        for (SchemaNode child : place.children()) {
            String pointer = child.pointer();
            if (!(child.json().isContainer() || child.json().isBoolean())
                    || EXAMPLES.matcher(pointer).matches()) {
                continue;
            }
            Matcher body = BODY.matcher(pointer);
            if (NAMED.matcher(pointer).matches()) {
                add(child, child.key(), language, true, parts);
            } else if (inMessage && List.of("payload", "headers").contains(child.key())) {
                // AsyncAPI 2 has the payload's format beside it.
                Language written = child.key().equals("payload") ? languageIn(place, language) : language;
                add(child, nameOf(place.pointer()) + " " + child.key(), written, !isReference(child), parts);
            } else if (body.matches()) {
                String mediaType = place.key().startsWith("application/json") ? "" : " " + place.key();
                add(child, nameOf(body.group(1)) + mediaType, language, !isReference(child), parts);
            } else if (PARAMETER.matcher(pointer).matches()) {
                add(child, nameOf(place.pointer()), language, false, parts);
            } else if (pointer.matches("/(components/)?x-.*") && Keywords.resemblesSchema(child.json())) {
                add(child, child.key(), language, false, parts);
            } else {
                collect(child, async, language, parts);
            }
        }
    }

    private static void add(SchemaNode place, String name, Language language, boolean standsAlone, List<Part> parts) {
        parts.add(new Part(place, name, isWrapper(place) ? languageIn(place, language) : language, standsAlone));
    }

    /** Whether a part is AsyncAPI 3's <code>{schemaFormat: ..., schema: ...}</code>. */
    static boolean isWrapper(SchemaNode part) {
        return part.json().has("schemaFormat") && part.json().has("schema");
    }

    /** Whether a message or a wrapper says that its schema is written in a language such as Avro. */
    static boolean hasOtherFormat(SchemaNode holder) {
        return languageIn(holder, Language.JSON_SCHEMA) == Language.OTHER;
    }

    private static boolean isReference(SchemaNode schema) {
        return Json.text(schema.json().path("$ref")).startsWith("#");
    }

    private static Language languageIn(SchemaNode holder, Language otherwise) {
        String format = Json.text(holder.json().path("schemaFormat")).replace(" ", "");
        if (format.isEmpty()) {
            return otherwise;
        }
        if (format.startsWith("application/vnd.oai.openapi")) {
            return format.contains("version=3.0") ? Language.OPENAPI_3_0 : Language.JSON_SCHEMA;
        }
        return format.startsWith("application/vnd.aai.asyncapi") || format.startsWith("application/schema+")
                ? Language.JSON_SCHEMA
                : Language.OTHER;
    }

    /** {@code /paths/~1pets/get/responses/200} is {@code GET /pets response 200}. */
    private static String nameOf(String pointer) {
        List<String> keys = Json.keys(pointer);
        int ofMessage = keys.lastIndexOf("messages");
        if (ofMessage >= 0 && ofMessage == keys.size() - 2) {
            return keys.get(ofMessage + 1);
        }
        List<String> words = new ArrayList<>();
        for (String key : keys) {
            if (METHODS.contains(key) && !words.isEmpty()) {
                words.add(words.size() - 1, key.toUpperCase(Locale.ROOT));
            } else if (!STRUCTURE.contains(key)) {
                words.add(key.equals("responses") ? "response" : key.equals("requestBody") ? "request" : key);
            }
        }
        return String.join(" ", words);
    }
}
