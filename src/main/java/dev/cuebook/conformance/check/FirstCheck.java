package dev.cuebook.conformance.check;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** {@code first}: a session begins with the subject. The events that {@code unless} names are passed over. */
final class FirstCheck implements SessionCheck {
    /** How long before a session's first event its malformed beginning is looked for. */
    private static final Duration LOOK_BACK = Duration.ofMinutes(1);

    private final Selector considered;
    private final Selector subject;

    FirstCheck(CheckOptions options) {
        options.allow();
        considered = options.unlessAppliedToEveryEvent();
        subject = options.requiredSubject();
    }

    @Override
    public void check(Session session, Failures failures) {
        misplaced(session)
                .ifPresent(first -> failures.add(
                        CheckFailure.of(first.label() + " comes first, where " + subject.label() + " belongs"), first));
    }

    /** The event that stands where the subject belongs. */
    Optional<EventSummary> misplaced(Session session) {
        List<EventSummary> events = session.allEvents();
        int start = 0;
        while (start < events.size() && !events.get(start).is(considered)) {
            start++;
        }
        if (start == events.size() || events.get(start).is(subject)) {
            return Optional.empty();
        }
        EventSummary first = events.get(start);
        Optional<EventSummary> later = events.stream()
                .filter(event -> event.is(considered) && event.is(subject))
                .findFirst();
        boolean excused = later.isPresent()
                ? session.areTied(first, later.get())
                : session.mode() == CaptureMode.PARTIAL
                        || session.hasUnreadableEventBetween(first.time().minus(LOOK_BACK), first.time());
        return excused ? Optional.empty() : Optional.of(first);
    }
}
