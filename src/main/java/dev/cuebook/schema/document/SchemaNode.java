package dev.cuebook.schema.document;

import dev.cuebook.text.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** A place in a schema file, with the JSON that stands there: a subschema, or the value of a keyword. */
public record SchemaNode(Path file, String pointer, JsonNode json) {

    public SchemaNode at(String key) {
        return new SchemaNode(
                file,
                Json.child(pointer, key),
                json.isArray() && key.matches("\\d{1,9}") ? json.path(Integer.parseInt(key)) : json.path(key));
    }

    /** The items of an array; nothing for anything else. */
    public List<SchemaNode> items() {
        return IntStream.range(0, json.isArray() ? json.size() : 0)
                .mapToObj(i -> at(String.valueOf(i)))
                .toList();
    }

    /** The items of an array or the values of an object; nothing for anything else. */
    public List<SchemaNode> children() {
        return json.isArray()
                ? items()
                : json.propertyNames().stream().map(this::at).toList();
    }

    /** Other JSON that stands in for what is written here. */
    public SchemaNode withJson(JsonNode json) {
        return new SchemaNode(file, pointer, json);
    }

    /** Whether another place in the same file is this one, or lies within it. */
    public boolean contains(SchemaNode other) {
        return (other.pointer + "/").startsWith(pointer + "/");
    }

    /** The last step of the pointer, as it is written in the file. */
    public String key() {
        return pointer.substring(pointer.lastIndexOf('/') + 1)
                .replace("~1", "/")
                .replace("~0", "~");
    }

    /** Identifies the place among all files. */
    public String address() {
        return file + "#" + pointer;
    }
}
