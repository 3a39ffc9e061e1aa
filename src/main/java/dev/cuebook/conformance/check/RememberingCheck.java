package dev.cuebook.conformance.check;

import dev.cuebook.conformance.check.ExpressionRule.Judgement;
import dev.cuebook.expression.BooleanExpression.Outcome;
import dev.cuebook.finding.Limit;
import dev.cuebook.protocol.EventType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A check whose expressions are evaluated in the order of a session, since they read earlier events or judge groups. */
final class RememberingCheck implements SessionCheck {
    /** What each event adds to {@link Limit#SESSION_WORK}, so that a long session alone never passes that limit. */
    private static final int STEPS_PER_EVENT = 1_000;

    /** For each event, so many more may be judged again in the search for another order of tied events. */
    private static final int RETRIES_PER_EVENT = 100;

    /** The most that the search may take for one failure. A short session has at least that many. */
    private static final int RETRIES_PER_FAILURE = 20_000;

    private final ExpressionRule rule;
    private final Selector subject;
    private final Optional<SessionWindow> window;
    private final List<String> types;

    RememberingCheck(ExpressionRule rule, CheckOptions options) {
        this.rule = rule;
        this.subject = options.subject();
        this.window = rule.demand().flatMap(demand -> SessionWindow.read(options));
        this.types = rule.typesRemembered();
        if (options.get("event").isPresent()) {
            refuseTypesWithoutSession(options);
        }
        if (!types.isEmpty()) {
            options.requireEventsBeforeSubject();
        }
        rule.demand().ifPresent(options::putToEachSubject);
        rule.expressions().stream().flatMap(CheckExpression::typesNamed).forEach(type -> {
            options.name(type);
            options.seeAsRestart(type);
        });
    }

    /** Unlike a {@link SingleEventCheck}, this one would never see their events. */
    private static void refuseTypesWithoutSession(CheckOptions options) {
        for (EventType type : options.subject().types()) {
            if (!type.inSession()) {
                throw options.require("event")
                        .invalid(type.name() + " is judged alone (session: false), so a check with earlier events,"
                                + " per or restart never sees it; give it a check of its own");
            }
        }
    }

    @Override
    public void check(Session session, Failures failures) {
        new Pass(session).reportTo(failures);
    }

    /** Where tied events stand among the events of a pass. */
    private record Tie(int from, int size) {}

    /** One pass through a session. */
    private final class Pass {
        private final Session session;
        private final EarlierEvents earlier;
        /** The subjects, and the events that expressions read. Tied ones can change places. */
        private final List<EventSummary> events = new ArrayList<>();

        private final Set<EventSummary> inWindow = Collections.newSetFromMap(new IdentityHashMap<>(2));
        /** The tied events that have failed. They are not judged again when their tie is put in another order. */
        private final Set<EventSummary> failed = Collections.newSetFromMap(new IdentityHashMap<>(2));

        /** The tie of each event that expressions read, if the event is tied with another. */
        private final IdentityHashMap<EventSummary, Tie> ties = new IdentityHashMap<>(2);

        /** How many of the events are among the earlier ones now. */
        private int added;

        private long stepsLeft;
        private long retriesLeft;

        Pass(Session session) {
            this.session = session;
            this.earlier = new EarlierEvents(types, session.mayLackBeginning());
            session.restartBefore()
                    .filter(Session.Restart::ofAllGroups)
                    .ifPresent(restart -> earlier.add(restart.event()));
            EventSummary before = null;
            for (EventSummary event : session.judgedEvents()) {
                // With a wildcard in per, an event can be in one group twice.
                if ((event.is(subject) || earlier.takes(event)) && !isSame(event, before)) {
                    events.add(event);
                    before = event;
                }
            }
            findTies();
            window.ifPresent(each -> inWindow.addAll(each.eventsIn(session)));
            this.stepsLeft = Limit.SESSION_WORK.max() + (long) STEPS_PER_EVENT * events.size();
            this.retriesLeft = RETRIES_PER_FAILURE + (long) RETRIES_PER_EVENT * events.size();
        }

        private void findTies() {
            int from = 0;
            for (int to = 1; to <= events.size(); to++) {
                if (to == events.size() || !session.areTied(events.get(from), events.get(to))) {
                    if (to - from > 1 && earlier.takes(events.get(from))) {
                        var tie = new Tie(from, to - from);
                        events.subList(from, to).forEach(event -> ties.put(event, tie));
                    }
                    from = to;
                }
            }
        }

        @SuppressWarnings("ReferenceEquality")
        private static boolean isSame(EventSummary event, @Nullable EventSummary other) {
            return event == other;
        }

        void reportTo(Failures failures) {
            for (int i = 0; i < events.size(); i++) {
                Judgement broken = judge(i);
                if (stepsLeft < 0) {
                    failures.add(pastTheLimit(), events.get(i));
                    return;
                }
                if (broken != null && (types.isEmpty() || !session.hasUnreadableEventBefore(events.get(i)))) {
                    // Explaining a failure evaluates the expressions about twice more.
                    stepsLeft -= 2 * broken.result().steps();
                    report(i, broken, failures);
                }
            }
        }

        private void report(int index, Judgement broken, Failures failures) {
            EventSummary event = events.get(index);
            JsonNode variables = earlier.variablesFor(event);
            List<CheckFailure> found = rule.demands(broken)
                    ? event.failuresAsSubjectOf(subject)
                    : List.of(ExpressionRule.failure(broken, variables));
            List<EventSummary> read = eventsRead(broken, variables);
            if (!ties.isEmpty()) {
                if (passesInAnotherOrder(index, read)) {
                    return;
                }
                failed.add(event);
            }
            EventSummary[] shown =
                    Stream.concat(read.stream(), Stream.of(event)).toArray(EventSummary[]::new);
            found.forEach(failure -> failures.add(failure, shown));
        }

        /** The earlier events that made {@code when} true, and those that decided the last expression. */
        private List<EventSummary> eventsRead(Judgement broken, JsonNode variables) {
            List<CheckExpression> all = rule.expressions();
            return all.subList(0, all.indexOf(broken.expression()) + 1).stream()
                    .filter(expression -> !expression.typesRemembered().isEmpty())
                    .map(expression -> expression.explain(
                            variables,
                            !expression.equals(broken.expression())
                                    || broken.result().outcome() == Outcome.TRUE))
                    .flatMap(why -> earlier.eventsAmong(why.containersRead()).stream())
                    .distinct()
                    .sorted(Comparator.comparing(EventSummary::time).thenComparing(EventSummary::location))
                    .toList();
        }

        /** Null unless the event at an index breaks the rule. */
        private @Nullable Judgement judge(int index) {
            rewindTo(index);
            while (added < index) {
                earlier.add(events.get(added++));
            }
            EventSummary event = events.get(index);
            if (!event.is(subject) || failed.contains(event) || (window.isPresent() && !inWindow.contains(event))) {
                return null;
            }
            Judgement judgement = rule.judge(earlier.variablesFor(event), (expression, result) -> {
                stepsLeft -= result.steps();
                if (result.hasValue()) {
                    session.noteEvaluated(expression);
                }
            });
            boolean broken = rule.demands(judgement)
                    ? !event.failuresAsSubjectOf(subject).isEmpty()
                    : rule.isBroken(judgement);
            return broken ? judgement : null;
        }

        private void rewindTo(int index) {
            while (added > index) {
                earlier.remove(events.get(--added));
            }
        }

        /**
         * Looks for an order in which nothing more fails up to an index, and keeps that order. It moves one event within the
         * failing event's own tie, or within the tie of an event that was read.
         */
        private boolean passesInAnotherOrder(int index, List<EventSummary> read) {
            long giveUpAt = Math.max(0, retriesLeft - RETRIES_PER_FAILURE);
            List<EventSummary> suspects = new ArrayList<>(read);
            suspects.add(events.get(index));
            Collections.reverse(suspects);
            for (EventSummary suspect : suspects) {
                Tie tie = ties.get(suspect);
                if (tie == null) {
                    continue;
                }
                // The place of the failing event, or else the one that last.TYPE reads.
                int place = Math.min(index - tie.from, tie.size - 1);
                for (int other = tie.size - 1; other >= 0 && retriesLeft > giveUpAt; other--) {
                    if (passesAfterMove(tie, place, other, index)
                            || passesAfterMove(tie, other, place, index)
                            || passesAfterMove(tie, other, 0, index)) {
                        return true;
                    }
                }
            }
            return false;
        }

        /** Moves an event from one place in a tie to another, and back unless the events up to an index then pass. */
        private boolean passesAfterMove(Tie tie, int from, int to, int index) {
            if (from == to) {
                return false;
            }
            int low = tie.from + Math.min(from, to);
            List<EventSummary> moved = events.subList(low, tie.from + Math.max(from, to) + 1);
            retriesLeft -= moved.size() + Math.abs(added - low);
            rewindTo(low);
            Collections.rotate(moved, from < to ? -1 : 1);
            int next = low;
            while (next <= index && stepsLeft >= 0 && judge(next) == null) {
                next++;
            }
            retriesLeft -= next - low;
            if (next <= index) {
                rewindTo(low);
                Collections.rotate(moved, from < to ? 1 : -1);
            }
            return next > index;
        }
    }

    private static CheckFailure pastTheLimit() {
        return CheckFailure.of(
                        "the events from here on are not judged: " + Limit.SESSION_WORK.problem(),
                        "going through earlier.TYPE for each event takes too long in so long a session, so use last.TYPE,"
                                + " per or restart")
                .asError();
    }
}
