package dev.cuebook.schema.fastpath;

import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/**
 * The conditions under which an event is judged exactly as a sample with the same keys was. Whoever has judged the
 * sample says what their result rests on.
 */
public interface ValueDependencies {
    /** The result rests on this value, and on all within it, staying as it is. */
    void dependOn(String pointer);

    /** The result stays for any scalar in this place that passes the test. */
    void dependOnTest(String pointer, Predicate<JsonNode> test);
}
