package dev.cuebook.protocol;

import dev.cuebook.schema.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One entry of {@code events} in the front matter.
 *
 * @param has the fields that an event must have to be of this type
 * @param where what else it must meet
 * @param inSession false if its events are judged alone
 */
public record EventType(
        String name, @Nullable Schema schema, List<FieldPath> has, List<FieldCondition> where, boolean inSession) {
    /** The name of the entry that takes every other event. */
    public static final String OTHER = "*";

    /** Stands for the type of a record that is of none of the protocol's. */
    public static final EventType UNKNOWN = new EventType("", null, List.of(), List.of(), true);

    /** Whether it is told by the shape of an event, rather than by its name. */
    public boolean hasShape() {
        return !has.isEmpty() || !where.isEmpty();
    }

    boolean matchesShapeOf(JsonNode event) {
        for (FieldPath field : has) {
            if (field.allIn(event).isEmpty()) {
                return false;
            }
        }
        return FieldCondition.allHold(where, event);
    }

    /** What messages call an event of this type. */
    public String label() {
        return name.equals(OTHER) ? "an event" : name;
    }
}
