package dev.cuebook.conformance.check;

/** A kind of check that judges the events of a session together. */
public non-sealed interface SessionCheck extends CheckKind {
    /** Takes what a check finds. */
    @FunctionalInterface
    interface Failures {
        /** Reports a failure at the last of the events, and shows them all as its evidence. */
        void add(CheckFailure failure, EventSummary... events);
    }

    /**
     * Reports what is wrong with a session. It is called once all events have been read, and by the collector again and
     * again. The JSON is gone by then: of each event there is its type, its time, which of the options' selectors pick
     * it, and the values that the options were asked to keep. The option {@code per} works without the kind's doing.
     */
    void check(Session session, Failures failures);
}
