package dev.cuebook.schema;

import dev.cuebook.text.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** A place in a schema file. */
public record SchemaNode(Path file, String pointer, JsonNode node) {

    public SchemaNode at(String key) {
        return new SchemaNode(
                file,
                Json.child(pointer, key),
                node.isArray() && key.matches("\\d{1,9}") ? node.path(Integer.parseInt(key)) : node.path(key));
    }

    /** The items of an array or the values of an object; nothing for anything else. */
    public List<SchemaNode> children() {
        return node.isArray()
                ? IntStream.range(0, node.size())
                        .mapToObj(i -> at(String.valueOf(i)))
                        .toList()
                : node.propertyNames().stream().map(this::at).toList();
    }

    /** The values of several objects, by their keys in written order. */
    public static Map<String, List<SchemaNode>> byName(List<SchemaNode> objects) {
        Map<String, List<SchemaNode>> named = new LinkedHashMap<>();
        objects.forEach(object -> object.node()
                .propertyNames()
                .forEach(name ->
                        named.computeIfAbsent(name, key -> new ArrayList<>()).add(object.at(name))));
        return named;
    }

    /** The last step of the pointer, as it is written in the file. */
    public String key() {
        return pointer.substring(pointer.lastIndexOf('/') + 1)
                .replace("~1", "/")
                .replace("~0", "~");
    }

    public String address() {
        return file + "#" + pointer;
    }
}
