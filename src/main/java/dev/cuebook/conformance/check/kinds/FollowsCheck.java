package dev.cuebook.conformance.check.kinds;

import static dev.cuebook.conformance.check.Strictness.LOOSER;
import static dev.cuebook.conformance.check.Strictness.STRICTER;
import static dev.cuebook.conformance.check.Strictness.UNKNOWN;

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
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** {@code follows}: the subject comes after another event: at some time, or within a time unless the session ends first. */
final class FollowsCheck implements SessionCheck {
    static final CheckKind KIND = new CheckKind("follows", FollowsCheck::new)
            .with(Option.subject(LOOSER))
            .with(new Option("after", ValueType.SET, STRICTER))
            .with(new Option("within", ValueType.DURATION, UNKNOWN, LOOSER));

    private final Selector subject;
    private final Selector after;
    private final Optional<Duration> within;

    private FollowsCheck(CheckOptions options) {
        subject = options.requiredSubject();
        within = options.optionalDuration("within");
        subject.types().forEach(options::seeAsRestart);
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
        if (within.isPresent()) {
            checkInTime(session, within.get(), failures);
        } else {
            unanswered(session).forEach(cause -> reportUnanswered(cause, session, failures));
        }
    }

    /** The causes that come after the last subject. */
    private List<EventSummary> unanswered(Session session) {
        if (answerOfAllGroups(session).isPresent()) {
            return List.of();
        }
        List<EventSummary> events = session.allEvents();
        int last = events.size() - 1;
        while (last >= 0 && !events.get(last).is(subject)) {
            last--;
        }
        Set<EventSummary> later = Collections.newSetFromMap(new IdentityHashMap<>());
        for (EventSummary event : events.subList(last + 1, events.size())) {
            if (last < 0 || !session.areTied(events.get(last), event)) {
                later.add(event);
            }
        }
        return session.eventsWithoutRepeats(after).stream()
                .filter(later::contains)
                .toList();
    }

    private void reportUnanswered(EventSummary cause, Session session, Failures failures) {
        Optional<EventSummary> restart = session.restartAfter().map(Session.Restart::event);
        if (session.hasUnreadableEventBetween(
                cause.time(), restart.map(EventSummary::time).orElse(Instant.MAX))) {
            return;
        }
        String missing = "no " + subject.label() + " follows " + cause.label();
        if (restart.isPresent()) {
            failures.add(missingBefore(restart.get(), cause), cause, restart.get());
        } else if (session.mode() == CaptureMode.COMPLETE || (session.isOver() && !cause.endsSession())) {
            failures.add(CheckFailure.of(missing), cause);
        } else {
            failures.add(
                    CheckFailure.of("still open when the capture ends: " + missing + " yet")
                            .asNote(),
                    cause);
        }
    }

    /** A restart of all groups is in none of them, so it can be named as the subject only to answer for each. */
    private Optional<EventSummary> answerOfAllGroups(Session session) {
        return session.restartAfter()
                .filter(restart -> restart.ofAllGroups() && restart.event().is(subject))
                .map(Session.Restart::event);
    }

    private void checkInTime(Session session, Duration within, Failures failures) {
        List<EventSummary> answers = session.events(subject);
        answerOfAllGroups(session).ifPresent(answers::add);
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
            Optional<EventSummary> restart =
                    session.cutOffBy().filter(event -> !event.time().isAfter(due));
            if (restart.isPresent()) {
                failures.add(missingBefore(restart.get(), cause), cause, restart.get());
            } else if (session.lastOfWhole().time().isAfter(due)) {
                failures.add(CheckFailure.of(missing(cause, within)), cause);
            } else if (session.isOverdue(due)) {
                failures.add(session.overdue("overdue: " + missing(cause, within), ""), cause, session.lastOfWhole());
            }
        }
    }

    private CheckFailure missingBefore(EventSummary restart, EventSummary cause) {
        return CheckFailure.of(
                "no " + subject.label() + " between " + cause.label() + " and the next " + restart.label());
    }

    private String missing(EventSummary cause, Duration within) {
        return "no " + subject.label() + " within " + Durations.show(within) + " of " + cause.label();
    }
}
