package dev.cuebook.conformance.check;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A kind of check that judges the events of a session together. */
public non-sealed interface SessionCheck extends CheckLogic {
    /** Takes what a check finds. */
    @FunctionalInterface
    interface Failures {
        /** Reports a failure at the last of the events, and shows them all as its evidence. For an event that is missing, pass the one after which it was due. */
        void add(CheckFailure failure, EventSummary... events);
    }

    /**
     * Reports what is wrong with a session. It is called once all events have been read, and by the collector again and
     * again. The JSON is gone by then: of each event there is its type, its time, which of the options' selectors pick
     * it, and the values that the options were asked to keep. A kind need do nothing for the options {@code per}, {@code restart} and {@code across}.
     *
     * <p>Before it reports that an event is missing, a check must ask {@link Session#mode} whether the capture may have been
     * cut there, {@link Session#restartAfter} whether the event is due all the same, and {@link Session#hasUnreadableEventBetween}
     * whether it came broken. See {@code EndsCheck}.
     */
    void check(Session session, Failures failures);

    // Other checks ask the following, mostly so that they report no echo. The defaults suit a kind that causes none.

    /** Whether a subject of this check ends its session, so that no deadline runs beyond it. */
    default boolean subjectEndsSession() {
        return false;
    }

    /** Whether the session has an event after which this check allows no other. */
    default boolean isOver(Session session) {
        return false;
    }

    /** The events that it reports for coming after the last one allowed. */
    default List<EventSummary> tooLate(Session session) {
        return List.of();
    }

    /** The events that it lets come after the last one allowed, as an exception. */
    default List<EventSummary> tolerated(Session session) {
        return List.of();
    }

    /** The events that it reports for being sent again. */
    default List<EventSummary> repeats(Session session) {
        return List.of();
    }

    /** The events that should begin the session, if it reports that another event does. */
    default List<EventSummary> notFirst(Session session) {
        return List.of();
    }

    /** Which type may follow which, if the check says so. The site draws that. */
    default Optional<Map<String, List<String>>> transitions() {
        return Optional.empty();
    }
}
