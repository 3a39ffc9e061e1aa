package dev.cuebook.conformance.check;

import java.util.List;

/** {@code follows}: the subject comes within a time after another event, unless the session ends first. */
final class FollowsCheck implements SessionCheck {
    private final Selector subject;
    private final Selector after;
    private final long within;

    FollowsCheck(CheckOptions options) {
        options.allow("after", "within");
        subject = options.requiredSubject();
        within = options.millis("within");
        after = options.selector("after");
    }

    @Override
    public void check(Session session, Failures failures) {
        List<EventSummary> answers = session.events(subject);
        List<EventSummary> causes = session.eventsWithoutRepeats(after);
        int next = 0;
        for (int i = 0; i < causes.size(); i++) {
            EventSummary cause = causes.get(i);
            // An answer just ahead of the session's first cause is out of order, which is another check's to report.
            long earliest = i == 0 ? cause.time() - within : cause.time();
            while (next < answers.size() && answers.get(next).time() < earliest) {
                next++;
            }
            long due = cause.time() + within;
            boolean answered = next < answers.size() && answers.get(next).time() <= due;
            if (answered || session.hasUnreadableEventBetween(cause.time(), due)) {
                continue;
            }
            String missing = "no " + subject.label() + " within " + Durations.show(within) + " of " + cause.type();
            if (session.last().time() > due) {
                failures.add(CheckFailure.of(missing), cause);
            } else if (session.isOverdue(due)) {
                failures.add(session.overdue("overdue: " + missing, ""), cause, session.last());
            }
        }
    }
}
