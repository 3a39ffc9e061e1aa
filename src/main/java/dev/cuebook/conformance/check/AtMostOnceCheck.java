package dev.cuebook.conformance.check;

import java.util.List;

/** {@code at-most-once}: a session has no second subject. */
final class AtMostOnceCheck implements SessionCheck {
    private final Selector subject;

    AtMostOnceCheck(CheckOptions options) {
        options.allow();
        subject = options.get("per").isPresent() ? options.subject() : options.requiredSubject();
    }

    @Override
    public void check(Session session, Failures failures) {
        List<EventSummary> all = session.events(subject);
        for (int i = 1; i < all.size(); i++) {
            failures.add(CheckFailure.of(all.get(i).label() + " is sent again"), all.get(0), all.get(i));
        }
    }

    List<EventSummary> repeats(Session session) {
        return session.events(subject).stream().skip(1).toList();
    }
}
