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
import java.util.List;
import java.util.Optional;

/** {@code first}: a session begins with the subject. The events that {@code unless} names are passed over. */
final class FirstCheck implements SessionCheck {
    static final CheckKind KIND = new CheckKind("first", FirstCheck::new)
            .with(Option.subject(LOOSER))
            .with(Option.restart(STRICTER))
            .with(new Option("unless", ValueType.CONDITIONS, LOOSER, STRICTER));

    private final Selector considered;
    private final Selector subject;

    private FirstCheck(CheckOptions options) {
        considered = options.unlessAppliedToEveryEvent();
        subject = options.requiredSubject();
    }

    @Override
    public void check(Session session, Failures failures) {
        misplaced(session).ifPresent(first -> {
            CheckFailure failure =
                    CheckFailure.of(first.label() + " comes first, where " + subject.label() + " belongs");
            failures.add(
                    failure, session.restartBefore().map(Session.Restart::event).orElse(first), first);
        });
    }

    @Override
    public List<EventSummary> notFirst(Session session) {
        return misplaced(session).isPresent() ? session.events(subject) : List.of();
    }

    /** The event that stands where the subject belongs. */
    private Optional<EventSummary> misplaced(Session session) {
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
                : session.mayLackBeginning()
                        || session.hasUnreadableEventBetween(first.time().minus(Session.LOOK_BACK), first.time());
        return excused ? Optional.empty() : Optional.of(first);
    }
}
