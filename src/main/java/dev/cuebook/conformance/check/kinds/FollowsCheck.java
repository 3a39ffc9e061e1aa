package dev.cuebook.conformance.check.kinds;

import static dev.cuebook.conformance.check.Strictness.LOOSER;
import static dev.cuebook.conformance.check.Strictness.STRICTER;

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

/** {@code follows}: the subject comes within a time after another event, unless the session ends first. */
final class FollowsCheck implements SessionCheck {
    static final CheckKind KIND = new CheckKind("follows", FollowsCheck::new)
            .with(Option.subject(LOOSER))
            .with(new Option("after", ValueType.SET, STRICTER))
            .with(new Option("within", ValueType.DURATION, LOOSER));

    private final Selector subject;
    private final Selector after;
    private final Duration within;

    private FollowsCheck(CheckOptions options) {
        subject = options.requiredSubject();
        within = options.duration("within");
        after = options.selector("after");
        if (after.types().stream().allMatch(subject::alwaysPicks)) {
            throw options.require("after")
                    .invalid(
                            after.label()
                                    + " would count as following itself, so this check could never fail; for a repeating event use every");
        }
    }

    @Override
    public void check(Session session, Failures failures) {
        List<EventSummary> answers = session.events(subject);
        List<EventSummary> causes = session.eventsWithoutRepeats(after);
        int next = 0;
        for (int i = 0; i < causes.size(); i++) {
            EventSummary cause = causes.get(i);
            // In "shipped, placed", the check `first` already reports that "placed" is not first. The early
            // "shipped" then counts as following it, so that one mistake gives one finding.
            Instant earliest =
                    i == 0 && cause.time().isAfter(session.first().time()) && session.isReportedAsNotFirst(cause)
                            ? cause.time().minus(within)
                            : cause.time();
            while (next < answers.size() && answers.get(next).time().isBefore(earliest)) {
                next++;
            }
            Instant due = cause.time().plus(within);
            boolean answered =
                    next < answers.size() && !answers.get(next).time().isAfter(due);
            if (answered || session.hasUnreadableEventBetween(cause.time(), due)) {
                continue;
            }
            if (session.lastOfWhole().time().isAfter(due)) {
                failures.add(CheckFailure.of(missing(cause)), cause);
            } else if (session.isOverdue(due)) {
                failures.add(session.overdue("overdue: " + missing(cause), ""), cause, session.lastOfWhole());
            }
        }
    }

    private String missing(EventSummary cause) {
        return "no " + subject.label() + " within " + Durations.show(within) + " of " + cause.label();
    }
}
