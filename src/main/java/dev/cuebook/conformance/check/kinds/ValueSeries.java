package dev.cuebook.conformance.check.kinds;

import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.FieldValue;
import dev.cuebook.conformance.check.Selector;
import dev.cuebook.conformance.check.Session;
import dev.cuebook.protocol.FieldPath;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** Follows the values of some fields through a session, for the kinds that compare each value with the one before. */
record ValueSeries(Selector subject, List<FieldPath> fields, Predicate<FieldValue> known) {
    /** A value and its event. */
    record Sample(EventSummary event, FieldValue value) {}

    /** The known values of an event. */
    List<FieldValue> valuesOf(EventSummary event) {
        List<FieldValue> values = new ArrayList<>();
        for (FieldValue value : event.values()) {
            for (FieldPath field : fields) {
                if (value.isOf(field) && known.test(value)) {
                    values.add(value);
                    break;
                }
            }
        }
        return values;
    }

    /** Hands over each value together with the one before it at the same pointer. */
    void forEachStep(List<EventSummary> events, BiConsumer<Sample, Sample> step) {
        Map<String, Sample> latest = new HashMap<>();
        for (EventSummary event : events) {
            for (FieldValue value : valuesOf(event)) {
                var sample = new Sample(event, value);
                Sample before = latest.put(value.pointer(), sample);
                if (before != null) {
                    step.accept(before, sample);
                }
            }
        }
    }

    /** The subjects, with tied ones in an order in which none of their numbers falls, if there is such an order. */
    List<EventSummary> rising(Session session) {
        List<EventSummary> events = session.events(subject);
        for (int i = 1; i < events.size(); i++) {
            if (session.areTied(events.get(i - 1), events.get(i))) {
                return session.ties(events).stream()
                        .flatMap(tie -> rising(tie).stream())
                        .toList();
            }
        }
        return events;
    }

    /** Repeatedly takes an event whose every number is the lowest that is left for its field. If none is, the rest follow as they are. */
    private List<EventSummary> rising(List<EventSummary> tie) {
        Map<String, PriorityQueue<FieldValue>> left = new HashMap<>();
        Function<FieldValue, PriorityQueue<FieldValue>> rivals = value ->
                left.computeIfAbsent(value.pointer(), pointer -> new PriorityQueue<>(FieldValue::compareNumbers));
        tie.forEach(
                event -> valuesOf(event).forEach(value -> rivals.apply(value).add(value)));
        // Sorted by their sums, the event to take is nearly always the first.
        Deque<EventSummary> waiting = new ArrayDeque<>(
                tie.stream().sorted(Comparator.comparingDouble(this::sum)).toList());
        List<EventSummary> ordered = new ArrayList<>();
        for (Iterator<EventSummary> next = waiting.iterator(); next.hasNext(); ) {
            EventSummary event = next.next();
            List<FieldValue> values = valuesOf(event);
            if (values.stream()
                    .allMatch(value ->
                            FieldValue.compareNumbers(value, rivals.apply(value).element()) == 0)) {
                values.forEach(value -> rivals.apply(value).remove());
                ordered.add(event);
                next.remove();
                next = waiting.iterator();
            }
        }
        ordered.addAll(waiting);
        return ordered;
    }

    private double sum(EventSummary event) {
        return valuesOf(event).stream()
                .mapToDouble(value -> value.number().doubleValue())
                .sum();
    }
}
