package dev.cuebook.expression;

import java.util.AbstractList;
import java.util.List;
import java.util.function.Function;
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
            return new ListEnd((List<?>) Values.of(array));
        }
        throw Failure.unknown();
    }

    /**
     * A comparison with the size of a list whose beginning is unknown, if that is the same for every size that the list can have.
     *
     * @param comparison is given a size
     * @param other what the size is compared with
     */
    static Object compareSize(ListEnd list, Object other, Function<Object, Object> comparison) {
        long least = list.known.size();
        Object result = comparison.apply(least);
        boolean canMeet = other instanceof Number number && Numbers.compare(number, least) >= 0;
        if (canMeet && !(result.equals(comparison.apply(other)) && result.equals(comparison.apply(Long.MAX_VALUE)))) {
            throw Failure.unknown();
        }
        return result;
    }

    /** A list of which only the end is known. To all that does not ask for {@link #known}, it is unknown. */
    static final class ListEnd extends AbstractList<Object> {
        final List<?> known;

        ListEnd(List<?> known) {
            this.known = known;
        }

        @Override
        public Object get(int index) {
            throw Failure.unknown();
        }

        @Override
        public int size() {
            throw Failure.unknown();
        }
    }
}
