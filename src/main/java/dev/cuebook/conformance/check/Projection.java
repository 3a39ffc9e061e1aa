package dev.cuebook.conformance.check;

import dev.cuebook.expression.Unknown;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.text.Json;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The parts of an event that expressions read. For {@code has(event.a) && event.b.all(i, i.n > 0)} it cuts
 * {@code {"a":"…","b":[{"n":1,"m":2}],"c":3}} down to {@code {"a":true,"b":[{"n":1}]}}, of which the expression says the same.
 * It changes only while checks are read.
 */
public final class Projection {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final Projection WHOLE = new Projection(true);

    private final Map<String, Projection> byKey = new LinkedHashMap<>();
    private @Nullable Projection ofEachItem;
    private boolean whole;

    public Projection() {}

    private Projection(boolean whole) {
        this.whole = whole;
    }

    Projection key(String key) {
        return byKey.computeIfAbsent(key, first -> new Projection());
    }

    Projection eachItem() {
        if (ofEachItem == null) {
            ofEachItem = new Projection();
        }
        return ofEachItem;
    }

    void keepWhole() {
        whole = true;
    }

    /** Also keeps all that another keeps. */
    public void add(Projection other) {
        whole |= other.whole;
        other.byKey.forEach((key, inner) -> key(key).add(inner));
        if (other.ofEachItem != null) {
            eachItem().add(other.ofEachItem);
        }
    }

    /** What it keeps of an event. A value that a schema has rejected becomes {@link Unknown}, and so does a missing one. */
    public JsonNode of(ValidatedEvent event) {
        // An event that is rejected as a whole still counts among the earlier ones.
        return event.json().isObject() && !whole
                ? ofObject(event.json(), event.errors().isEmpty() ? null : "", event)
                : of(event.json(), event.errors().isEmpty() ? null : "", event);
    }

    /** @param pointer that of the value; null if the event has no errors */
    private JsonNode of(JsonNode value, @Nullable String pointer, ValidatedEvent event) {
        if (pointer != null && event.rejected(pointer)) {
            return Unknown.VALUE;
        } else if (value.isMissingNode() || (whole && pointer == null)) {
            return value;
        } else if (!whole && ofEachItem == null && byKey.isEmpty()) {
            return NODES.booleanNode(true);
        } else if (value.isArray()) {
            ArrayNode kept = NODES.arrayNode();
            Projection item = whole ? WHOLE : ofEachItem;
            for (int i = 0; item != null && i < value.size(); i++) {
                kept.add(item.of(value.get(i), pointer == null ? null : pointer + "/" + i, event));
            }
            return kept;
        }
        return value.isObject() ? ofObject(value, pointer, event) : value;
    }

    private JsonNode ofObject(JsonNode value, @Nullable String pointer, ValidatedEvent event) {
        ObjectNode kept = NODES.objectNode();
        Projection ofAnyKey = whole ? WHOLE : ofEachItem;
        if (ofAnyKey != null) {
            value.propertyNames().forEach(key -> ofAnyKey.copy(key, value, kept, pointer, event));
        }
        byKey.forEach((key, inner) -> {
            Projection both = inner;
            if (ofAnyKey != null) {
                both = new Projection();
                both.add(inner);
                both.add(ofAnyKey);
            }
            both.copy(key, value, kept, pointer, event);
        });
        return kept;
    }

    private void copy(String key, JsonNode from, ObjectNode to, @Nullable String pointer, ValidatedEvent event) {
        JsonNode value = of(from.path(key), pointer == null ? null : Json.child(pointer, key), event);
        if (!value.isMissingNode()) {
            to.set(key, value);
        }
    }
}
