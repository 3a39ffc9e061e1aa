package dev.cuebook.conformance.check;

import dev.cuebook.expression.Unknown;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The variables of expressions on the way through a session. Adding an event takes constant time, and so does taking it back. */
final class EarlierEvents {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** Of a longer list, the further events are read from the store each time, since they would take too much memory. */
    private static final int MOST_HELD = 50_000;

    /** Of each type, a finding shows at most so many earlier events. */
    private static final int MOST_SHOWN = 3;

    private final boolean mayLackBeginning;
    private final Map<String, OfType> byType = new LinkedHashMap<>();
    private final ObjectNode variables = NODES.objectNode();
    private final ObjectNode first = variables.putObject(CheckExpression.FIRST);
    private final ObjectNode last = variables.putObject(CheckExpression.LAST);

    /** @param mayLackBeginning whether there may have been events before those that will be added */
    EarlierEvents(List<String> types, boolean mayLackBeginning) {
        this.mayLackBeginning = mayLackBeginning;
        ObjectNode earlier = variables.putObject(CheckExpression.EARLIER);
        for (String type : types) {
            var events = new OfType(type);
            byType.put(type, events);
            earlier.set(type, mayLackBeginning ? Unknown.listEndingIn(events.array) : events.array);
            events.updateEnds();
        }
    }

    /** Whether expressions read the earlier events of an event's type. */
    boolean takes(EventSummary event) {
        return byType.containsKey(event.type().name());
    }

    /** The variables for a subject that follows the events added so far. */
    JsonNode variablesFor(EventSummary subject) {
        return variables.set(CheckExpression.EVENT, subject.kept());
    }

    void add(EventSummary event) {
        OfType same = byType.get(event.type().name());
        if (same != null) {
            same.events.add(event);
            same.updateEnds();
        }
    }

    /** Takes back the event that was added last. */
    void remove(EventSummary event) {
        OfType same = byType.get(event.type().name());
        if (same != null) {
            same.events.remove(same.events.size() - 1);
            if (same.held.size() > same.events.size()) {
                same.indexes.remove(same.held.remove(same.events.size()));
            }
            same.updateEnds();
        }
    }

    /** The events among some arrays and objects of the variables. Of a list without any of its items, these are the latest. */
    List<EventSummary> eventsAmong(Set<JsonNode> containers) {
        return byType.values().stream()
                .flatMap(each -> each.eventsAmong(containers))
                .toList();
    }

    /** The earlier events of one type, as a list of their JSON. */
    private final class OfType extends AbstractList<JsonNode> {
        final String type;
        final ArrayNode array = new ArrayNode(NODES, this);
        final List<EventSummary> events = new ArrayList<>();

        /** The JSON of the first events, as far as it has been asked for. */
        final List<JsonNode> held = new ArrayList<>();

        /** The index of each that is held. */
        final IdentityHashMap<JsonNode, Integer> indexes = new IdentityHashMap<>(2);

        OfType(String type) {
            this.type = type;
        }

        void updateEnds() {
            if (mayLackBeginning) {
                first.set(type, Unknown.VALUE);
                last.set(type, events.isEmpty() ? Unknown.VALUE : latest());
            } else if (events.isEmpty()) {
                first.remove(type);
                last.remove(type);
            } else {
                first.set(type, get(0));
                last.set(type, latest());
            }
        }

        private JsonNode latest() {
            return events.get(events.size() - 1).kept();
        }

        Stream<EventSummary> eventsAmong(Set<JsonNode> containers) {
            List<Integer> read = containers.stream()
                    .map(this::indexOfSame)
                    .filter(Objects::nonNull)
                    .sorted()
                    .distinct()
                    .toList();
            return read.isEmpty() && containers.contains(array)
                    ? events.subList(Math.max(0, size() - MOST_SHOWN), size()).stream()
                    : read.stream().skip(Math.max(0, read.size() - MOST_SHOWN)).map(events::get);
        }

        @SuppressWarnings("ReferenceEquality") // two events can be equal in all that is kept of them
        private @Nullable Integer indexOfSame(JsonNode json) {
            return json == last.get(type) ? Integer.valueOf(events.size() - 1) : indexes.get(json);
        }

        @Override
        public JsonNode get(int index) {
            while (held.size() <= index && index < MOST_HELD) {
                JsonNode next = events.get(held.size()).kept();
                indexes.put(next, held.size());
                held.add(next);
            }
            return index < MOST_HELD ? held.get(index) : events.get(index).kept();
        }

        @Override
        public int size() {
            return events.size();
        }
    }
}
