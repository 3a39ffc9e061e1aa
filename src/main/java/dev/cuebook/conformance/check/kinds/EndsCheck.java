package dev.cuebook.conformance.check.kinds;

import static dev.cuebook.conformance.check.Strictness.LOOSER;
import static dev.cuebook.conformance.check.Strictness.STRICTER;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.CheckKind;
import dev.cuebook.conformance.check.CheckOptions;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.Option;
import dev.cuebook.conformance.check.Option.ValueType;
import dev.cuebook.conformance.check.Selector;
import dev.cuebook.conformance.check.Session;
import dev.cuebook.conformance.check.SessionCheck;
import dev.cuebook.text.Durations;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** {@code ends}: every session has the subject, once it can no longer be expected to come. */
final class EndsCheck implements SessionCheck {
    static final CheckKind KIND = new CheckKind("ends", EndsCheck::new)
            .with(Option.subject(LOOSER))
            .with(new Option("within", ValueType.DURATION, STRICTER, LOOSER));

    private final Selector subject;
    private final Optional<Duration> within;

    private EndsCheck(CheckOptions options) {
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

    @Override
    public boolean subjectEndsSession() {
        return true;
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
