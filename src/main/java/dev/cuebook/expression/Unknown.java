package dev.cuebook.expression;

import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.POJONode;

/**
 * Stand-ins for what cannot be known, to be put among the variables of an expression. An expression whose value depends on
 * one has no value. Unlike an absent key, a stand-in does not make {@code has()} false.
 */
public final class Unknown {
    /** Stands for any value, or for none. */
    public static final JsonNode VALUE = new POJONode("unknown");

    private Unknown() {}

    /** Stands for a list of which only the last items are known. One of those can still decide {@code all} or {@code exists}. */
    public static JsonNode listEndingIn(JsonNode array) {
        return new POJONode(array);
    }

    /** What an expression calculates with in place of a stand-in. */
    static Object valueOf(JsonNode standIn) {
        if (((POJONode) standIn).getPojo() instanceof JsonNode array) {
            return new PartlyKnownList((List<?>) Values.of(array), Failure.unknown());
        }
        throw Failure.unknown();
    }
}
