package dev.cuebook.conformance.check;

/** {@code ends}: the subject ends every session that the capture has outlasted. */
final class EndsCheck implements SessionCheck {
    private final Selector subject;
    private final long within;

    EndsCheck(CheckOptions options) {
        options.allow("within");
        subject = options.requiredSubject();
        within = options.optionalMillis("within").orElse(0L);
    }

    @Override
    public void check(Session session, Failures failures) {
        EventSummary last = session.last();
        if (!last.is(subject) && !session.hasUnreadableEventBetween(last.time(), last.time() + within)) {
            failures.add(missingEnd(session), last);
        }
    }

    private CheckFailure missingEnd(Session session) {
        String end = subject.label();
        if (session.mode() == CaptureMode.COMPLETE) {
            return CheckFailure.of("no " + end + " marks the end");
        }
        if (session.mode() == CaptureMode.CAPTURE && session.timeSinceLast() > within) {
            return CheckFailure.of(
                    "the capture runs on for " + Durations.show(session.timeSinceLast()) + " with no closing " + end);
        }
        return CheckFailure.of("still open when the capture ends: no " + end + " yet")
                .asNote();
    }

    @Override
    public Role role() {
        return Role.ENDS_SESSION;
    }
}
