package dev.cuebook.conformance.check;

/** A kind of check that judges the events of a session together. */
public non-sealed interface SessionCheck extends CheckKind {
    /** Takes what a check finds. */
    @FunctionalInterface
    interface Failures {
        /** Reports a failure at the last of the events, and shows them all as its evidence. For an event that is missing, pass the one after which it was due. */
        void add(CheckFailure failure, EventSummary... events);
    }

    /**
     * Reports what is wrong with a session. It is called once all events have been read, and by the collector again and
     * again. The JSON is gone by then: of each event there is its type, its time, which of the options' selectors pick
     * it, and the values that the options were asked to keep. The option {@code per} works without the kind's doing.
     *
     * <p>Before it reports that an event is missing, a check must ask {@link Session#mode} whether the capture may have been
     * cut there, and {@link Session#hasUnreadableEventBetween} whether the event came broken. See {@link EndsCheck}.
     */
    void check(Session session, Failures failures);
}
