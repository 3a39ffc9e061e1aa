package dev.cuebook.protocol;

import dev.cuebook.text.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The keys that lead to a field of an event, and the same as a JSON Pointer. */
public record FieldPath(List<String> keys, String pointer) {
    public static final FieldPath WHOLE = new FieldPath(List.of(), "");

    public static FieldPath of(String dotted) {
        List<String> keys = List.of(dotted.split("\\.", -1));
        return new FieldPath(keys, keys.stream().reduce("", Json::child));
    }

    public @Nullable JsonNode in(JsonNode event) {
        JsonNode value = event;
        for (int i = 0; i < keys.size() && value != null; i++) {
            value = value.get(keys.get(i));
        }
        return value;
    }

    public String lastKey() {
        return keys.get(keys.size() - 1);
    }

    public String dotted() {
        return Json.dotted(pointer);
    }
}
