package dev.cuebook.scenario.run;

import dev.cuebook.protocol.EventType;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What a step or a check objects to.
 *
 * @param type of the event
 * @param pointer of the field that is wrong; null if an event of the type is missing, extra or mistimed
 * @param missing whether the event lacks that field
 */
public record Objection(String type, @Nullable String pointer, boolean missing) {
    public static Objection toEventsOf(EventType type) {
        return new Objection(type.name(), null, false);
    }

    public static Objection toField(EventType type, JsonNode event, String pointer) {
        return new Objection(type.name(), pointer, event.at(pointer).isMissingNode());
    }
}
