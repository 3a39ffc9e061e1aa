package dev.cuebook.conformance.check;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The part of a session in which an {@link EventCheck} applies: {@code before} one event, and {@code within} a time
 * {@code after} another.
 */
public record SessionWindow(Optional<Selector> after, Optional<Duration> within, Optional<Selector> before) {
    /** What a kind declares to have a window. */
    public static final List<Option> OPTIONS = List.of(
            new Option("before", Option.ValueType.SET, Strictness.LOOSER),
            new Option("after", Option.ValueType.SET, Strictness.LOOSER, Strictness.STRICTER),
            new Option("within", Option.ValueType.DURATION, Strictness.LOOSER, Strictness.STRICTER));

    static Optional<SessionWindow> read(CheckOptions options) {
        Optional<Duration> within = options.optionalDuration("within");
        Optional<Selector> after =
                within.isPresent() ? Optional.of(options.selector("after")) : options.optionalSelector("after");
        Optional<Selector> before = options.optionalSelector("before");
        return after.isEmpty() && before.isEmpty()
                ? Optional.empty()
                : Optional.of(new SessionWindow(after, within, before));
    }

    /** An event that is tied with the opening or the closing one counts as outside. */
    public List<EventSummary> eventsIn(Session session) {
        List<EventSummary> inside = new ArrayList<>();
        Optional<EventSummary> opening = Optional.empty();
        for (List<EventSummary> tie : session.ties(session.allEvents())) {
            EventSummary event = tie.get(0);
            if (firstOf(before, tie).isPresent()
                    || (before.isPresent()
                            && session.hasUnreadableEventBetween(session.first().time(), event.time()))) {
                break;
            }
            if (after.isEmpty()
                    || opening.filter(opened ->
                                    within.isEmpty() || event.since(opened).compareTo(within.get()) <= 0)
                            .isPresent()) {
                inside.addAll(tie);
            }
            Optional<EventSummary> next = firstOf(after, tie);
            opening = next.isPresent() ? next : opening;
        }
        return inside;
    }

    private static Optional<EventSummary> firstOf(Optional<Selector> selector, List<EventSummary> events) {
        return selector.flatMap(
                wanted -> events.stream().filter(event -> event.is(wanted)).findFirst());
    }
}
