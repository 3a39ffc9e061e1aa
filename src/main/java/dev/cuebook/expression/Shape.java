package dev.cuebook.expression;

import java.util.Optional;
import tools.jackson.databind.JsonNode;

/**
 * What is known of a variable, or of a part of it, before an expression is evaluated. An expression is checked against it,
 * and tells it what it reads.
 */
public interface Shape {
    /** Why the value cannot have a key, with the fix; empty if it can. */
    default Optional<String> whyNoKey(String key) {
        return Optional.empty();
    }

    /** The value under a key. Asking for it says that the expression reads whether the key is there. */
    Shape key(String key);

    /** Any item of a list, or value of an object. Asking for it says that the expression reads how many there are. */
    Shape anyItem();

    /** Says that the expression reads the value with all that is in it. */
    void readWhole();

    /** Whether the value can be of a type of JSON Schema; an integer counts as a number. */
    boolean mayBe(String type);

    /** Why the value cannot equal a constant, with the fix; empty if it can. */
    default Optional<String> whyNever(JsonNode constant) {
        return Optional.empty();
    }
}
