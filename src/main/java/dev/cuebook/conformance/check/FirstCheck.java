package dev.cuebook.conformance.check;

/** {@code first}: a session begins with the subject. */
final class FirstCheck implements SessionCheck {
    /** How long before a session's first event its malformed beginning is looked for. */
    private static final long LOOK_BACK_MILLIS = 60_000;

    private final Selector subject;

    FirstCheck(CheckOptions options) {
        options.allow();
        subject = options.requiredSubject();
    }

    @Override
    public void check(Session session, Failures failures) {
        EventSummary first = session.first();
        if (first.is(subject)) {
            return;
        }
        boolean comesLater = session.allEvents().stream().anyMatch(event -> event.is(subject));
        boolean mayBeMissing = session.mode() == CaptureMode.PARTIAL
                || session.hasUnreadableEventBetween(first.time() - LOOK_BACK_MILLIS, first.time());
        if (comesLater || !mayBeMissing) {
            failures.add(CheckFailure.of(first.type() + " comes first, where " + subject.label() + " belongs"), first);
        }
    }
}
