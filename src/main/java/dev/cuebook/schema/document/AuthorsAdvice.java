package dev.cuebook.schema.document;

import dev.cuebook.text.Json;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/**
 * The {@code x-message} of a schema: a text, or a list of which the first entry that suits the rejected value is taken.
 *
 * <pre>{@code [{"minimum": 1, "maximum": 59, "text": "is this in minutes?"}, "the unit is seconds"]}</pre>
 */
public record AuthorsAdvice(JsonNode written) {
    public static final String KEYWORD = "x-message";
    private static final Set<String> BOUNDS = Set.of("minimum", "maximum");

    /** Empty if no entry suits the value. */
    public String about(JsonNode value) {
        return Json.items(written).stream()
                .filter(entry -> !entry.isObject() || (isRange(entry) && isWithin(entry, value)))
                .findFirst()
                .map(entry -> Json.text(entry.isObject() ? entry.path("text") : entry))
                .orElse("");
    }

    public boolean isWellFormed() {
        return Json.items(written).stream().allMatch(entry -> !entry.isContainer() || isRange(entry));
    }

    private static boolean isRange(JsonNode entry) {
        return entry.path("text").isString()
                && entry.size() > 1
                && entry.propertyNames().stream()
                        .allMatch(key -> key.equals("text")
                                || (BOUNDS.contains(key) && entry.path(key).isNumber()));
    }

    private static boolean isWithin(JsonNode range, JsonNode value) {
        return value.isNumber()
                && (!range.has("minimum") || Json.number(value) >= Json.number(range.path("minimum")))
                && (!range.has("maximum") || Json.number(value) <= Json.number(range.path("maximum")));
    }
}
