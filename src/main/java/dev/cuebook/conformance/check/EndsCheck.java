package dev.cuebook.conformance.check;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** {@code ends}: every session has the subject, once it can no longer be expected to come. */
final class EndsCheck implements SessionCheck {
    private final Selector subject;
    private final Optional<Duration> within;

    EndsCheck(CheckOptions options) {
        options.allow("within");
        subject = options.requiredSubject();
        within = options.optionalDuration("within");
    }

    @Override
    public void check(Session session, Failures failures) {
        List<EventSummary> events = session.allEvents();
        EventSummary latest = events.get(events.size() - 1);
        if (hasEnded(session)) {
            return;
        }
        if (!session.hasUnreadableEventBetween(
                latest.time(), within.map(latest.time()::plus).orElse(Instant.MAX))) {
            failures.add(missingEnd(session, latest), latest);
        }
    }

    /** A group can open again after its end, as when a step is tried a second time under the same id. */
    private boolean hasEnded(Session session) {
        List<EventSummary> events = session.allEvents();
        for (int i = events.size() - 1; i >= 0; i--) {
            if (events.get(i).is(subject)) {
                return true;
            }
            if (session.isGroup()
                    && events.get(i).type().equals(session.first().type())
                    && !session.first().is(subject)) {
                EventSummary opening = events.get(i);
                return events.stream().anyMatch(event -> event.is(subject) && session.areTied(event, opening));
            }
        }
        return false;
    }

    private CheckFailure missingEnd(Session session, EventSummary latest) {
        String end = subject.label();
        if (session.mode() != CaptureMode.PARTIAL) {
            if (session.mode() == CaptureMode.COMPLETE || session.isGroupOfEndedSession()) {
                return CheckFailure.of("no " + end + " marks the end");
            }
            Duration captured = session.timeCapturedAfter(latest);
            if (within.isPresent() && captured.compareTo(within.get()) > 0) {
                return CheckFailure.of(
                        "the capture runs on for " + Durations.show(captured) + " with no closing " + end);
            }
        }
        return CheckFailure.of("still open when the capture ends: no " + end + " yet")
                .asNote();
    }
}
