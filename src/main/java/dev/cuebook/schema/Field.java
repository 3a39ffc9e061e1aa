package dev.cuebook.schema;

import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * A node in a schema's tree of fields, which is gathered through its references, alternatives and conditions.
 *
 * @param listedValues the only values that it may have; empty unless an {@code enum} or a {@code const} always applies
 */
public record Field(
        String name, List<String> types, boolean required, List<JsonNode> listedValues, List<Field> children) {
    /** The name of the child that stands for each item of an array. */
    public static final String ITEMS = "[]";

    /** A value of which nothing is said. */
    static final Field ANY = new Field("", List.of(), false, List.of(), List.of());
}
