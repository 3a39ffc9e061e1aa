package dev.cuebook.scenario.events;

import dev.cuebook.protocol.EventType;
import dev.cuebook.scenario.events.ScenarioEvents.Event;
import dev.cuebook.scenario.run.Objection;
import dev.cuebook.scenario.run.StepFailure.Problem;
import dev.cuebook.scenario.run.UnmetExpectation;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What steps assert about which events there are. {@link FieldAssertions} has what they assert about values. */
public final class EventAssertions {
    private static final int MOST_LISTED = 20;

    /** How many there may be, such as {@code at least 2}. */
    public record Count(String written, long least, long most) {
        public static Count exactly(long number) {
            return new Count(String.valueOf(number), number, number);
        }

        boolean allows(int found) {
            return found >= least && found <= most;
        }
    }

    private EventAssertions() {}

    /** Apart from the ignored ones, the events are the expected ones, in that order. */
    public static void exactly(List<Selection> expected, List<Selection> ignored, List<Event> events) {
        List<Event> judged = events.stream()
                .filter(event -> ignored.stream().noneMatch(each -> each.picks(event)))
                .toList();
        if (judged.size() != expected.size() || foundInOrder(expected, judged) < expected.size()) {
            throw wrongEvents(
                    differingType(expected, judged),
                    "received " + typesOf(judged) + "; expected "
                            + (expected.isEmpty()
                                    ? "nothing"
                                    : expected.stream().map(Selection::written).collect(Collectors.joining(", "))));
        }
    }

    /** One session has the expected events in that order, with any others between them. */
    public static void include(List<Selection> expected, List<Event> events) {
        int found = ScenarioEvents.bySession(events).stream()
                .mapToInt(session -> foundInOrder(expected, session))
                .max()
                .orElse(0);
        if (found < expected.size()) {
            throw wrongEvents(
                    expected.get(found).types().get(0),
                    "there is no " + expected.get(found).written()
                            + (found == 0
                                    ? ""
                                    : " after the " + expected.get(found - 1).written())
                            + "; received " + typesOf(events));
        }
    }

    public static void count(Count count, Selection selection, List<Event> events) {
        int found = selection.among(events).size();
        if (!count.allows(found)) {
            throw wrongEvents(
                    selection.types().get(0),
                    "found " + found + " where there should be " + count.written() + " " + selection.written());
        }
    }

    /**
     * A failure here is never an echo. When two sessions share an id, a check objects to the second beginning, and only this
     * assertion names the cause.
     */
    public static void sessions(Count count, List<Event> events) {
        int found = ScenarioEvents.bySession(events.stream()
                        .filter(event -> event.type().inSession())
                        .toList())
                .size();
        if (!count.allows(found)) {
            throw new AssertionError("the number of sessions is " + found + "; expected " + count.written());
        }
    }

    /** How many of the expected events, from the first on, stand in this order among some others. */
    private static int foundInOrder(List<Selection> expected, List<Event> events) {
        int found = 0;
        for (Event event : events) {
            if (found < expected.size() && expected.get(found).picks(event)) {
                found++;
            }
        }
        return found;
    }

    /** The first type of which there are too many or too few; else that of the first event that is out of order. */
    private static EventType differingType(List<Selection> expected, List<Event> events) {
        List<EventType> wanted =
                expected.stream().map(each -> each.types().get(0)).toList();
        List<EventType> found = events.stream().map(Event::type).toList();
        return Stream.concat(wanted.stream(), found.stream())
                .filter(type -> Collections.frequency(wanted, type) != Collections.frequency(found, type))
                .findFirst()
                .orElseGet(() -> wanted.get(foundInOrder(expected, events)));
    }

    private static UnmetExpectation wrongEvents(EventType type, String message) {
        return new UnmetExpectation(Problem.WRONG_EVENTS, message, Objection.toEventsOf(type));
    }

    private static String typesOf(List<Event> events) {
        return events.isEmpty()
                ? "nothing"
                : shortList(events.stream().map(event -> event.type().label()).toList());
    }

    static String shortList(List<String> items) {
        return items.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (items.size() > MOST_LISTED ? " and " + (items.size() - MOST_LISTED) + " more" : "");
    }
}
