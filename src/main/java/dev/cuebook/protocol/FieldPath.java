package dev.cuebook.protocol;

import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The keys that lead to a field of an event. The key {@code *} stands for every item of an array or key of an object.
 *
 * @param pointer the same as a JSON Pointer
 */
public record FieldPath(List<String> keys, String pointer, boolean hasWildcard) {
    public static final String EVERY = "*";
    public static final FieldPath WHOLE = new FieldPath(List.of(), "", false);

    /** A value that a path leads to, and the pointer of that very value. */
    public record Match(String pointer, JsonNode value) {}

    /** Reads {@code a.b}. A dot within a key is written {@code \.}, and {@code []} means {@code *}, as in field tables. */
    public static FieldPath of(String dotted) {
        List<String> keys = Stream.of(
                        dotted.replaceAll("(?<=[^.])\\[\\*?]", ".*").split("(?<!\\\\)\\.", -1))
                .map(key -> key.equals("[]") ? EVERY : key.replace("\\.", "."))
                .toList();
        return of(keys);
    }

    public static FieldPath of(List<String> keys) {
        return new FieldPath(keys, keys.stream().reduce("", Json::child), keys.contains(EVERY));
    }

    /** The value at a path without a wildcard. */
    public @Nullable JsonNode in(JsonNode event) {
        JsonNode value = event;
        for (int i = 0; i < keys.size() && value != null; i++) {
            value = child(value, keys.get(i));
        }
        return value;
    }

    /** Puts a value at a path without a wildcard, and makes the objects on the way there. A missing node removes the field. */
    public void set(ObjectNode event, JsonNode value) {
        JsonNode parent = event;
        for (String key : keys.subList(0, keys.size() - 1)) {
            JsonNode next = child(parent, key);
            if (next == null || !next.isContainer()) {
                if (value.isMissingNode()) {
                    return;
                }
                next = event.objectNode();
                setChild(parent, key, next);
            }
            parent = next;
        }
        setChild(parent, lastKey(), value);
    }

    /** An array has only the indexes that it has; any other key leaves it as it is. */
    private static void setChild(JsonNode parent, String key, JsonNode value) {
        if (parent instanceof ObjectNode object) {
            if (value.isMissingNode()) {
                object.remove(key);
            } else {
                object.set(key, value);
            }
        } else if (parent instanceof ArrayNode array && child(array, key) != null) {
            if (value.isMissingNode()) {
                array.remove(Integer.parseInt(key));
            } else {
                array.set(Integer.parseInt(key), value);
            }
        }
    }

    /** Every value that it leads to. */
    public List<Match> allIn(JsonNode event) {
        if (!hasWildcard()) {
            JsonNode value = in(event);
            return value == null ? List.of() : List.of(new Match(pointer, value));
        }
        List<Match> matches = new ArrayList<>();
        collect(event, "", 0, matches);
        return matches;
    }

    private void collect(JsonNode value, String at, int depth, List<Match> matches) {
        if (depth == keys.size()) {
            matches.add(new Match(at, value));
            return;
        }
        for (String key : keys.get(depth).equals(EVERY) ? keysOf(value) : List.of(keys.get(depth))) {
            JsonNode child = child(value, key);
            if (child != null) {
                collect(child, Json.child(at, key), depth + 1, matches);
            }
        }
    }

    /** The keys of an object, or the indexes of an array. */
    public static Collection<String> keysOf(JsonNode value) {
        return value.isArray()
                ? IntStream.range(0, value.size()).mapToObj(String::valueOf).toList()
                : value.propertyNames();
    }

    /** The value under a key of an object, or at an index of an array. */
    public static @Nullable JsonNode child(JsonNode value, String key) {
        return value.isArray() && isIndex(key) ? value.get(Integer.parseInt(key)) : value.get(key);
    }

    static boolean isIndex(String key) {
        return key.matches("\\d{1,9}");
    }

    public String lastKey() {
        return keys.get(keys.size() - 1);
    }

    /** The text that {@link #of(String)} reads as this path. */
    public String written() {
        return keys.stream().map(key -> key.replace(".", "\\.")).collect(Collectors.joining("."));
    }

    public String dotted() {
        return Json.dotted(pointer);
    }
}
