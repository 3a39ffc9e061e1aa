package dev.cuebook.conformance.check.kinds;

import static dev.cuebook.conformance.check.Strictness.LOOSER;
import static dev.cuebook.conformance.check.Strictness.STRICTER;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.CheckKind;
import dev.cuebook.conformance.check.CheckOptions;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.GroupKeys;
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
    private final Optional<GroupKeys> per;

    /** Under {@code per}: the end of the session, if the same requirement demands one. Each group must have ended by then. */
    private final Optional<Selector> deadline;

    /** Whether the groups have an end that is not the session's too, as {@code close} in {@code [close, abort]}. */
    private final boolean hasOwnEnd;

    private EndsCheck(CheckOptions options) {
        subject = options.requiredSubject();
        within = options.optionalDuration("within");
        subject.types().forEach(options::seeAsRestart);
        per = options.per();
        deadline = per.isPresent() && options.get("across").isEmpty()
                ? options.ungroupedSubjectsOf("ends")
                : Optional.empty();
        hasOwnEnd = deadline.isPresent() && !subject.types().stream().allMatch(deadline.get()::mayPick);
        if (hasOwnEnd) {
            deadline.orElseThrow().types().forEach(options::seeOutsideGroups);
        }
    }

    @Override
    public void check(Session session, Failures failures) {
        if (deadline.isPresent() && checkDeadlines(session, deadline.get(), failures)) {
            return;
        }
        List<EventSummary> events = session.allEvents();
        EventSummary latest = events.get(events.size() - 1);
        if (hasEnded(session)) {
            return;
        }
        Optional<Session.Restart> restart = session.restartAfter();
        if (restart.isPresent()) {
            if (!(restart.get().ofAllGroups() && restart.get().event().is(subject))) {
                reportMissingBefore(restart.get().event(), latest, session, failures);
            }
        } else if (!session.hasUnreadableEventBetween(
                latest.time(), within.map(latest.time()::plus).orElse(Instant.MAX))) {
            failures.add(missingEnd(session, latest), latest);
        }
    }

    @Override
    public boolean subjectEndsSession() {
        return true;
    }

    @Override
    public boolean isOver(Session session) {
        return !session.events(subject).isEmpty();
    }

    /**
     * Reports each time that a group is open when the session's end comes.
     *
     * @return whether that has settled the group's last opening, so that no missing end is left to report
     */
    private boolean checkDeadlines(Session group, Selector sessionEnd, Failures failures) {
        EventSummary opening = null;
        for (EventSummary event : group.allEvents()) {
            if (!event.is(subject)) {
                opening = opening == null && event.type().equals(group.first().type()) ? event : opening;
            } else if (opening != null) {
                Optional<EventSummary> end = group.nextInWhole(sessionEnd, opening);
                if (end.isPresent() && isLate(event, end.get(), sessionEnd, group) && !endsEveryGroup(end.get())) {
                    reportMissingBefore(end.get(), opening, group, failures);
                }
                opening = null;
            }
        }
        Optional<EventSummary> end =
                opening == null || hasEnded(group) ? Optional.empty() : group.nextInWhole(sessionEnd, opening);
        if (opening == null || end.isEmpty()) {
            return false;
        }
        if (!endsEveryGroup(end.get())) {
            reportMissingBefore(end.get(), opening, group, failures);
            return true;
        }
        // A group that goes on after such an end needs another.
        List<EventSummary> events = group.allEvents();
        return group.nextInWhole(sessionEnd, events.get(events.size() - 1))
                .filter(this::endsEveryGroup)
                .isPresent();
    }

    /** Whether the end of a group comes after a given end of the session, which is the first since the group opened. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean isLate(EventSummary groupEnd, EventSummary end, Selector sessionEnd, Session group) {
        return groupEnd != end
                && group.nextInWhole(sessionEnd, groupEnd).orElse(null) != end
                && !group.areSimultaneous(groupEnd, end)
                && !group.isToleratedAfterEnd(groupEnd);
    }

    /** Whether an end of the session is named as an end of the groups too, and says of no one group that it is meant. */
    private boolean endsEveryGroup(EventSummary sessionEnd) {
        return hasOwnEnd && sessionEnd.is(subject) && !per.orElseThrow().areIn(sessionEnd);
    }

    private void reportMissingBefore(EventSummary limit, EventSummary open, Session session, Failures failures) {
        if (session.hasUnreadableEventBetween(open.time(), limit.time())) {
            return;
        }
        boolean beforeFirstRestart =
                !session.isGroup() && session.restartBefore().isEmpty();
        String advice = beforeFirstRestart
                ? "the events before the first " + limit.label()
                        + " are a stretch too. If they need no end, use follows with 'after: "
                        + limit.type().name() + "'"
                : "";
        CheckFailure failure = CheckFailure.of("no " + subject.label() + " before " + limit.label(), advice);
        failures.add(session.mayLackBeginning() ? failure.asNote() : failure, open, limit);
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
        if (session.mode() == CaptureMode.COMPLETE || (session.isPartOfEndedSession() && !session.mayLackBeginning())) {
            return CheckFailure.of("no " + end + " marks the end");
        }
        Duration captured = session.timeCapturedAfter(latest);
        if (session.mode() != CaptureMode.PARTIAL && within.isPresent() && captured.compareTo(within.get()) > 0) {
            return CheckFailure.of("the capture runs on for " + Durations.show(captured) + " with no closing " + end);
        }
        return CheckFailure.of("still open when the capture ends: no " + end + " yet")
                .asNote();
    }
}
