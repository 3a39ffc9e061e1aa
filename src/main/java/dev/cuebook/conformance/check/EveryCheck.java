package dev.cuebook.conformance.check;

import java.util.List;

/** {@code every}: from its first time until the session ends, the subject comes at a steady interval. */
final class EveryCheck implements SessionCheck {
    private final Selector subject;
    private final long interval;
    private final long tolerance;
    private final String expected;

    EveryCheck(CheckOptions options) {
        options.allow("interval", "tolerance");
        subject = options.requiredSubject();
        interval = options.millis("interval");
        tolerance = options.optionalMillis("tolerance").orElse(0L);
        expected = "expected one every " + Durations.show(interval) + " ± " + Durations.show(tolerance);
    }

    @Override
    public void check(Session session, Failures failures) {
        List<EventSummary> events = session.events(subject);
        for (int i = 1; i < events.size(); i++) {
            EventSummary before = events.get(i - 1);
            EventSummary event = events.get(i);
            long gap = event.time() - before.time();
            if (gap < interval - tolerance || isTooLong(session, before, event)) {
                String problem = event.type() + " came " + Durations.show(gap) + " after the one before";
                failures.add(CheckFailure.of(problem, expected), before, event);
                // One event out of place also spoils the next gap, which is no second failure.
                if (i + 1 < events.size() && isBackInStep(before, events.get(i + 1))) {
                    i++;
                }
            }
        }
        if (!events.isEmpty()) {
            checkAfterLatest(session, events.get(events.size() - 1), failures);
        }
    }

    private void checkAfterLatest(Session session, EventSummary latest, Failures failures) {
        EventSummary last = session.last();
        long due = latest.time() + interval + tolerance;
        if (isTooLong(session, latest, last)) {
            String problem = "no " + subject.label() + " for " + Durations.show(last.time() - latest.time());
            failures.add(CheckFailure.of(problem, expected), latest, last);
        } else if (last.time() <= due
                && session.isOverdue(due)
                && !session.hasUnreadableEventBetween(latest.time(), due)) {
            failures.add(session.overdue("the next " + subject.label() + " is overdue", expected), latest, last);
        }
    }

    private boolean isTooLong(Session session, EventSummary from, EventSummary to) {
        return to.time() - from.time() > interval + tolerance
                && !session.hasUnreadableEventBetween(from.time(), to.time());
    }

    /** Whether the event between these two was one too many, or came at the wrong time. */
    private boolean isBackInStep(EventSummary before, EventSummary after) {
        long span = after.time() - before.time();
        return Math.abs(span - interval) <= tolerance || Math.abs(span - 2 * interval) <= tolerance;
    }
}
