package dev.cuebook.conformance.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/**
 * The option {@code restart}: puts another check to each stretch of a session or group. With {@code restart: A}, the
 * events {@code B A B A} are the stretches {@code B}, {@code A B} and {@code A}.
 *
 * @param restart the events that the option names
 * @param restarts those of them that begin a stretch here. Under {@code per}, one such check takes the restarts of all
 *     groups, and another, within each group, takes the group's own
 */
record RestartedCheck(SessionCheck check, Selector restart, Predicate<EventSummary> restarts) implements SessionCheck {
    /** Enough for every order of three tied events, and for each of twelve to come first and last. */
    private static final int ORDERS_OF_A_TIE = 24;

    @Override
    public Optional<Map<String, List<String>>> transitions() {
        return check.transitions();
    }

    /** The end of one stretch says nothing of the session, but it also ends that stretch for other checks with the same {@code restart}. */
    @Override
    public boolean isOver(Session session) {
        return session.isStretchOf(restart) && check.isOver(session);
    }

    @Override
    public List<EventSummary> tolerated(Session session) {
        return session.isStretchOf(restart) ? check.tolerated(session) : List.of();
    }

    @Override
    public void check(Session session, Failures failures) {
        List<EventSummary> events = new ArrayList<>(session.judgedEvents());
        int from = 0;
        for (int to = 1; to <= events.size(); to++) {
            if (to == events.size() || !session.areTied(events.get(from), events.get(to))) {
                if (to - from > 1 && events.subList(from, to).stream().anyMatch(restarts)) {
                    chooseOrder(session, events, from, to);
                }
                from = to;
            }
        }
        checkStretches(session, events, 0, events.size(), failures);
    }

    /** The order of tied events decides which stretch each is in. This leaves them in the order with the fewest failures. */
    private void chooseOrder(Session session, List<EventSummary> events, int tieFrom, int tieTo) {
        int from = Math.max(0, tieFrom - 1);
        while (from > 0 && !restarts.test(events.get(from))) {
            from--;
        }
        int to = nextRestart(events, tieTo);
        List<EventSummary> tie = events.subList(tieFrom, tieTo);
        List<EventSummary> best = List.copyOf(tie);
        int fewest = Integer.MAX_VALUE;
        for (int order = 0; order < Math.min(2 * tie.size(), ORDERS_OF_A_TIE) && fewest > 0; order++) {
            var count = new AtomicInteger();
            checkStretches(
                    session,
                    events,
                    from,
                    to,
                    (failure, shown) -> count.addAndGet(failure.reporting() == CheckFailure.Reporting.AS_NOTE ? 0 : 1));
            if (count.get() < fewest) {
                fewest = count.get();
                best = List.copyOf(tie);
            }
            // Each rotation is tried forwards, and then backwards.
            Collections.reverse(tie);
            Collections.rotate(tie, order % 2);
        }
        Collections.copy(tie, best);
    }

    /** Judges the stretches from one index up to another. */
    private void checkStretches(Session session, List<EventSummary> events, int from, int to, Failures failures) {
        Failures withoutEchoes = (failure, shown) -> {
            // The malformed record may have been a restart between the two events.
            if (shown.length == 1 || !session.hasMalformedRecordBetween(shown[0], shown[shown.length - 1])) {
                failures.add(failure, shown);
            }
        };
        for (int start = from; start < to; ) {
            int end = nextRestart(events, start + 1);
            EventSummary first = events.get(start);
            check.check(
                    session.stretch(
                            events.subList(start, end),
                            restart,
                            restarts.test(first) ? first : null,
                            end < events.size() ? events.get(end) : null),
                    withoutEchoes);
            start = end;
        }
    }

    /** The index of the first restart from an index on; the number of events if there is none. */
    private int nextRestart(List<EventSummary> events, int from) {
        int index = from;
        while (index < events.size() && !isNewRestart(events, index)) {
            index++;
        }
        return index;
    }

    /** With a wildcard in {@code per}, an event can stand in one group twice. It restarts that group only once. */
    @SuppressWarnings("ReferenceEquality")
    private boolean isNewRestart(List<EventSummary> events, int index) {
        return restarts.test(events.get(index)) && events.get(index) != events.get(index - 1);
    }
}
