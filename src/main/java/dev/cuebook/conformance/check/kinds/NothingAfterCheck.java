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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** {@code nothing-after}: the subject is the last event of its session, but for one tolerated event. */
final class NothingAfterCheck implements SessionCheck {
    static final CheckKind KIND = new CheckKind("nothing-after", NothingAfterCheck::new)
            .with(Option.subject(STRICTER))
            .with(Option.per(LOOSER))
            .with(new Option("except-one", ValueType.SET, LOOSER));

    private final Selector subject;
    private final Optional<Selector> exception;

    private NothingAfterCheck(CheckOptions options) {
        subject = options.requiredSubject();
        exception = options.optionalSelector("except-one");
    }

    @Override
    public void check(Session session, Failures failures) {
        List<EventSummary> late = tooLate(session);
        if (!late.isEmpty()) {
            EventSummary end = session.events(subject).get(0);
            String verb = late.size() > 1 ? " and " + (late.size() - 1) + " more follow " : " follows ";
            failures.add(CheckFailure.of(late.get(0).label() + verb + end.label()), end, late.get(0));
        }
    }

    @Override
    public boolean isOver(Session session) {
        return !session.events(subject).isEmpty();
    }

    @Override
    public List<EventSummary> tooLate(Session session) {
        List<EventSummary> later = later(session);
        if (!later.isEmpty()) {
            tolerated(session).forEach(later::remove);
        }
        return later;
    }

    @Override
    public List<EventSummary> tolerated(Session session) {
        return later(session).stream().filter(this::isException).limit(1).toList();
    }

    private boolean isException(EventSummary event) {
        return exception.isPresent() && event.is(exception.get());
    }

    /** The events after the first subject. An event that is tied with that subject may have come first, and is left out unless it is a subject too. */
    private List<EventSummary> later(Session session) {
        List<EventSummary> subjects = session.events(subject);
        if (subjects.isEmpty()) {
            return List.of();
        }
        EventSummary end = subjects.get(0);
        List<EventSummary> later = new ArrayList<>(session.eventsAfter(end));
        later.removeIf(event -> session.areTied(end, event) && !event.is(subject));
        // Of two tied subjects, the one that can be the exception is taken to come second.
        if (!later.isEmpty() && session.areTied(end, later.get(0)) && isException(end)) {
            later.set(0, end);
        }
        return later;
    }
}
