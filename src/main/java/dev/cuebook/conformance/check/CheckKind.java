package dev.cuebook.conformance.check;

/**
 * A kind of check, set up with the options that one {@code yaml check} block gives it.
 *
 * <p>To add a kind, write a class that implements {@link EventCheck} or {@link SessionCheck}, and name it in {@link
 * CheckKinds}. Its constructor takes {@link CheckOptions}, calls {@code allow} with the names of its own options, and
 * reads all that it needs: the options tell Cuebook what to keep of each event. After that it must not change, since
 * several threads use it at once. It knows no protocol: types, fields and numbers come from the options.
 */
public sealed interface CheckKind permits EventCheck, SessionCheck {
    /** What other checks may rely on this one for, so that one mistake of a player gets one finding. */
    enum Role {
        /** Its subjects end a session. */
        ENDS_SESSION,
        /** It reports each of its subjects after the first. */
        REPORTS_REPEATS,
        /** It reports malformed records, in place of the rule {@code malformed-event}. */
        REPORTS_MALFORMED,
        /** It reports what the schema of an event's type rejects, in place of the same rule. */
        REPORTS_SCHEMA_VIOLATIONS,
        NONE
    }

    default Role role() {
        return Role.NONE;
    }
}
