package dev.cuebook.conformance.fastpath;

import dev.cuebook.protocol.FieldPath;
import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** What expressions read of a sample, from which the same is made for each event that fits the sample's template. */
final class ProjectionTemplate {
    private final JsonNode ofSample;
    /** The hole that this value comes from; negative if none. */
    private final int hole;

    private final List<String> keys;
    private final List<ProjectionTemplate> parts = new ArrayList<>();

    /** @param holes the pointer of each hole of the sample */
    ProjectionTemplate(JsonNode projected, JsonNode sample, List<String> holes) {
        this(projected, sample, holes, "");
    }

    private ProjectionTemplate(JsonNode projected, JsonNode sample, List<String> holes, String pointer) {
        this.ofSample = projected;
        // A stand-in, such as that for a rejected value, stays.
        this.hole = projected.isValueNode() && projected.equals(sample.at(pointer)) ? holes.indexOf(pointer) : -1;
        this.keys = List.copyOf(FieldPath.keysOf(projected));
        for (String key : keys) {
            JsonNode part = Objects.requireNonNull(FieldPath.child(projected, key));
            parts.add(new ProjectionTemplate(part, sample, holes, Json.child(pointer, key)));
        }
    }

    /** @param scalars by hole; null where the event has the sample's */
    JsonNode in(@Nullable JsonNode[] scalars) {
        if (ofSample.isObject()) {
            ObjectNode object = JsonNodeFactory.instance.objectNode();
            for (int i = 0; i < parts.size(); i++) {
                object.set(keys.get(i), parts.get(i).in(scalars));
            }
            return object;
        } else if (ofSample.isArray()) {
            ArrayNode array = JsonNodeFactory.instance.arrayNode();
            parts.forEach(part -> array.add(part.in(scalars)));
            return array;
        }
        JsonNode own = hole < 0 ? null : scalars[hole];
        return own == null ? ofSample : own;
    }
}
