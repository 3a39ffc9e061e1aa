package dev.cuebook.conformance.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The part of a session in which an {@link EventCheck} applies: {@code before} one event, and {@code within} a time
 * {@code after} another.
 */
public record SessionWindow(Optional<Selector> after, long within, Optional<Selector> before) {
    static Optional<SessionWindow> read(CheckOptions options) {
        Optional<Long> within = options.optionalMillis("within");
        Optional<Selector> after =
                within.isPresent() ? Optional.of(options.selector("after")) : options.optionalSelector("after");
        Optional<Selector> before = options.optionalSelector("before");
        return after.isEmpty() && before.isEmpty()
                ? Optional.empty()
                : Optional.of(new SessionWindow(after, within.orElse(Long.MAX_VALUE), before));
    }

    public List<EventSummary> eventsIn(Session session) {
        List<EventSummary> inside = new ArrayList<>();
        EventSummary opening = null;
        for (EventSummary event : session.allEvents()) {
            if (before.isPresent()
                    && (event.is(before.get())
                            || session.hasUnreadableEventBetween(session.first().time(), event.time()))) {
                break;
            }
            if (after.isEmpty() || (opening != null && event.time() - opening.time() <= within)) {
                inside.add(event);
            }
            if (after.isPresent() && event.is(after.get())) {
                opening = event;
            }
        }
        return inside;
    }
}
