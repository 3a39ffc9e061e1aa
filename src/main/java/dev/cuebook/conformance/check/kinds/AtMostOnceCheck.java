package dev.cuebook.conformance.check.kinds;

import static dev.cuebook.conformance.check.Strictness.LOOSER;
import static dev.cuebook.conformance.check.Strictness.STRICTER;

import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.CheckKind;
import dev.cuebook.conformance.check.CheckOptions;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.Option;
import dev.cuebook.conformance.check.Selector;
import dev.cuebook.conformance.check.Session;
import dev.cuebook.conformance.check.SessionCheck;
import java.util.List;

/** {@code at-most-once}: a session has no second subject. */
final class AtMostOnceCheck implements SessionCheck {
    static final CheckKind KIND = new CheckKind("at-most-once", AtMostOnceCheck::new)
            .with(Option.subject(STRICTER))
            .with(Option.per(LOOSER));

    private final Selector subject;

    private AtMostOnceCheck(CheckOptions options) {
        subject = options.get("per").isPresent() ? options.subject() : options.requiredSubject();
        options.requireEventsBeforeSubject();
    }

    @Override
    public void check(Session session, Failures failures) {
        List<EventSummary> all = session.events(subject);
        for (int i = 1; i < all.size(); i++) {
            failures.add(CheckFailure.of(all.get(i).label() + " is sent again"), all.get(0), all.get(i));
        }
    }

    @Override
    public List<EventSummary> repeats(Session session) {
        return session.events(subject).stream().skip(1).toList();
    }
}
