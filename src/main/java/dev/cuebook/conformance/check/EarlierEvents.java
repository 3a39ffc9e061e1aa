package dev.cuebook.conformance.check;

import dev.cuebook.expression.Unknown;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The variables of expressions on the way through a session. Adding an event takes constant time, and so does taking it back. */
final class EarlierEvents {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** Of a longer list, the further events are read from the store each time, since they would take too much memory. */
    private static final int MOST_HELD = 50_000;

    /** So many events are shown of a list of which only the size was read. */
    private static final int SHOWN_OF_LIST = 3;

    private final boolean beginningKnown;
    private final Map<String, OfType> byType = new HashMap<>();
    private final ObjectNode variables = NODES.objectNode();
    private final ObjectNode first = variables.putObject(CheckExpression.FIRST);
    private final ObjectNode last = variables.putObject(CheckExpression.LAST);

    /** @param beginningKnown false if the capture may lack events before those that will be added */
    EarlierEvents(List<String> types, boolean beginningKnown) {
        this.beginningKnown = beginningKnown;
        ObjectNode earlier = variables.putObject(CheckExpression.EARLIER);
        for (String type : types) {
            var events = new OfType(type);
            byType.put(type, events);
            earlier.set(type, beginningKnown ? events.array : Unknown.listEndingIn(events.array));
            events.changed();
        }
    }

    /** The variables for a subject that follows the events added so far. */
    JsonNode variablesFor(EventSummary subject) {
        return variables.set(CheckExpression.EVENT, subject.kept());
    }

    void add(EventSummary event) {
        OfType same = byType.get(event.type().name());
        if (same != null) {
            same.events.add(event);
            same.changed();
        }
    }

    /** Takes back the event that was added last. */
    void remove(EventSummary event) {
        OfType same = byType.get(event.type().name());
        if (same != null) {
            same.events.remove(same.events.size() - 1);
            if (same.held.size() > same.events.size()) {
                same.eventsByJson.remove(same.held.remove(same.events.size()));
            }
            same.changed();
        }
    }

    /** The earlier event that an object of the variables is. */
    Optional<EventSummary> eventOf(JsonNode json) {
        return byType.values().stream()
                .flatMap(each -> each.eventOf(json).stream())
                .findFirst();
    }

    /** The earlier events among some arrays and objects of the variables; of a list without any of its items, the last few. */
    List<EventSummary> eventsAmong(Set<JsonNode> containers) {
        List<EventSummary> found = new ArrayList<>();
        for (OfType each : byType.values()) {
            List<EventSummary> read = containers.stream()
                    .flatMap(json -> each.eventOf(json).stream())
                    .toList();
            int size = each.events.size();
            found.addAll(
                    read.isEmpty() && containers.contains(each.array)
                            ? each.events.subList(Math.max(0, size - SHOWN_OF_LIST), size)
                            : read);
        }
        return found;
    }

    /** The earlier events of one type, as a list of their JSON. */
    private final class OfType extends AbstractList<JsonNode> {
        final String type;
        final ArrayNode array = new ArrayNode(NODES, this);
        final List<EventSummary> events = new ArrayList<>();
        /** The JSON of the first events, as far as it has been asked for. */
        final List<JsonNode> held = new ArrayList<>();

        final Map<JsonNode, EventSummary> eventsByJson = new IdentityHashMap<>();

        OfType(String type) {
            this.type = type;
        }

        void changed() {
            if (events.isEmpty()) {
                first.set(type, beginningKnown ? NODES.missingNode() : Unknown.VALUE);
                last.set(type, first.get(type));
            } else {
                first.set(type, beginningKnown ? get(0) : Unknown.VALUE);
                last.set(type, events.get(events.size() - 1).kept());
            }
        }

        Optional<EventSummary> eventOf(JsonNode json) {
            @SuppressWarnings("ReferenceEquality")
            boolean isLast = !events.isEmpty() && json == last.get(type);
            return isLast ? Optional.of(events.get(events.size() - 1)) : Optional.ofNullable(eventsByJson.get(json));
        }

        @Override
        public JsonNode get(int index) {
            while (held.size() <= index && index < MOST_HELD) {
                EventSummary next = events.get(held.size());
                held.add(next.kept());
                eventsByJson.put(held.get(held.size() - 1), next);
            }
            return index < MOST_HELD ? held.get(index) : events.get(index).kept();
        }

        @Override
        public int size() {
            return events.size();
        }
    }
}
