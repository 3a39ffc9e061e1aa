package dev.cuebook.schema;

import java.util.List;
import java.util.Optional;

/**
 * What a schema says of one value, gathered through {@code $ref} and its combining keywords.
 *
 * @param facts its enum, format, bounds and examples, in words
 * @param recursive whether it refers back to a schema around it, where the listing stops
 */
public record Field(
        String name,
        List<String> types,
        boolean required,
        String description,
        List<String> facts,
        List<Field> children,
        boolean recursive) {

    public Optional<Field> child(String key) {
        return children.stream().filter(child -> child.name.equals(key)).findFirst();
    }
}
