package dev.cuebook.schema.fastpath;

import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/**
 * Collects which values of a sample event decided a result. Another event with the same keys, in which all that was
 * declared here still holds, gets the same result without being judged again.
 */
public interface ValueDependencies {
    /** The result depends on this value, and on all within it, staying as it is. */
    void dependOn(String pointer);

    /** The result stays for any scalar in this place that passes the test, except that "x is 5" in a message quotes that scalar. */
    void dependOnTest(String pointer, Predicate<JsonNode> test);

    /**
     * The result stays while several values pass a test together.
     *
     * @param part the sample without the values that the test does not read. The test is given the same part of another event
     */
    default void dependOnTestOf(JsonNode part, Predicate<JsonNode> test) {
        dependOn("");
    }
}
