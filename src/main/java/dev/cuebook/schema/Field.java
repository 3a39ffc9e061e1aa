package dev.cuebook.schema;

import java.util.List;

/**
 * A node in a schema's tree of fields, which is gathered through its references, alternatives and conditions.
 */
public record Field(String name, List<String> types, boolean required, List<Field> children) {
    /** The name of the child that stands for each item of an array. */
    public static final String ITEMS = "[]";

    /** A value of which nothing is said. */
    static final Field ANY = new Field("", List.of(), false, List.of());
}
