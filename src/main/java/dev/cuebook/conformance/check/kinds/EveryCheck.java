package dev.cuebook.conformance.check.kinds;

import static dev.cuebook.conformance.check.Strictness.LOOSER;
import static dev.cuebook.conformance.check.Strictness.UNCHANGED;
import static dev.cuebook.conformance.check.Strictness.UNKNOWN;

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

/** {@code every}: from its first time until the session ends, the subject comes at a steady interval. */
final class EveryCheck implements SessionCheck {
    static final CheckKind KIND = new CheckKind("every", EveryCheck::new)
            .with(new Option("interval", ValueType.DURATION, UNKNOWN))
            .with(Option.restart(LOOSER))
            .with(Option.TOLERANCE)
            .with(new Option("hint-if-long", ValueType.SCALAR, UNCHANGED))
            .with(new Option("hint-if-short", ValueType.SCALAR, UNCHANGED));

    private final Selector subject;
    private final Duration interval;
    private final Duration tolerance;
    private final Duration shortest;
    private final Duration longest;
    private final String adviceIfLong;
    private final String adviceIfShort;

    private EveryCheck(CheckOptions options) {
        subject = options.requiredSubject();
        interval = options.duration("interval");
        if (interval.isZero()) {
            throw options.require("interval").invalid("an interval must be longer than 0");
        }
        tolerance = options.optionalDuration("tolerance").orElse(Duration.ZERO);
        shortest = interval.minus(tolerance);
        longest = interval.plus(tolerance);
        adviceIfLong = advice(options, "hint-if-long");
        adviceIfShort = advice(options, "hint-if-short");
    }

    private String advice(CheckOptions options, String hint) {
        return "expected one every " + Durations.show(interval) + " ± " + Durations.show(tolerance)
                + options.get(hint)
                        .map(written -> "; " + written.text().strip())
                        .orElse("");
    }

    @Override
    public void check(Session session, Failures failures) {
        List<EventSummary> events = session.events(subject);
        for (int i = 1; i < events.size(); i++) {
            EventSummary before = events.get(i - 1);
            EventSummary event = events.get(i);
            boolean tooShort = event.since(before).compareTo(shortest) < 0;
            if (tooShort || isTooLong(session, before, event)) {
                String problem =
                        event.label() + " came " + Durations.show(event.since(before)) + " after the one before";
                failures.add(CheckFailure.of(problem, tooShort ? adviceIfShort : adviceIfLong), before, event);
                // One event out of place also spoils the next gap, which is no second failure.
                if (i + 1 < events.size() && isBackInStep(before, event, events.get(i + 1))) {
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
        Instant due = latest.time().plus(longest);
        if (isTooLong(session, latest, last)) {
            failures.add(
                    CheckFailure.of(
                            "no " + subject.label() + " for " + Durations.show(last.since(latest)), adviceIfLong),
                    latest,
                    last);
        } else if (!session.isGroup()
                && !last.time().isAfter(due)
                && session.isOverdue(due)
                && !session.hasUnreadableEventBetween(latest.time(), due)) {
            failures.add(session.overdue("the next " + subject.label() + " is overdue", adviceIfLong), latest, last);
        }
    }

    private boolean isTooLong(Session session, EventSummary from, EventSummary to) {
        return to.since(from).compareTo(longest) > 0 && !session.hasUnreadableEventBetween(from.time(), to.time());
    }

    /** Whether the event after a misplaced one is on the old schedule again. With an interval of 30 s, as in 0, 41, 60 s. */
    private boolean isBackInStep(EventSummary before, EventSummary misplaced, EventSummary after) {
        Duration span = after.since(before);
        long intervals = Math.max(1, span.plus(interval.dividedBy(2)).dividedBy(interval));
        return span.minus(interval.multipliedBy(intervals)).abs().compareTo(tolerance) <= 0
                && (intervals <= 2 || after.since(misplaced).compareTo(longest) <= 0);
    }
}
