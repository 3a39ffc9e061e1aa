package dev.cuebook.conformance;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.analysis.BoundCheck;
import dev.cuebook.conformance.check.CheckExpression;
import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.Echoes;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.PendingFailure;
import dev.cuebook.conformance.check.Session;
import dev.cuebook.conformance.check.SessionCheck;
import dev.cuebook.conformance.check.SessionContext;
import dev.cuebook.conformance.store.SessionStore;
import dev.cuebook.conformance.store.StoredSummary;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.project.Progress;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.protocol.SessionId;
import dev.cuebook.text.Excerpt;
import dev.cuebook.text.JsonDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts the stored sessions of a capture in order, and runs every check on each. */
final class SessionEvaluator {
    private static final int SESSIONS_WORTH_THREADS = 2_000;
    private static final int SESSIONS_PER_PROGRESS = 1_024;
    private static final int LONGEST_SESSION_NAME = 80;

    private final CaptureState state;
    private final SessionStore store;
    private final CaptureMode mode;
    private final Protocol protocol;
    private final UnplacedRecords.Index unplaced;
    private final OptionalLong now;

    /** @param now the clock of a collector; a file has none */
    SessionEvaluator(CaptureState state, CaptureMode mode, OptionalLong now) {
        this.state = state;
        this.store = state.store();
        this.mode = mode;
        this.protocol = state.analyzer().protocol();
        this.unplaced = state.unplaced().index();
        this.now = now;
    }

    /** Whether a rule has findings that evaluating one session does not give. */
    boolean isJudgedAcrossSessions(String rule) {
        return state.spansSessions()
                && state.analyzer().checks().stream()
                        .anyMatch(bound -> bound.check().spansSessions()
                                && bound.requirement().id().equals(rule));
    }

    boolean hasClock() {
        return protocol.time() != null;
    }

    /** Adds the findings of every session to those of the capture. */
    void evaluateAll(Progress progress) {
        IntStream sessions = IntStream.range(0, store.sessions());
        var done = new AtomicLong();
        (store.sessions() > SESSIONS_WORTH_THREADS ? sessions.parallel() : sessions).forEach(session -> {
            evaluate(session, state.findings());
            if ((session + 1) % SESSIONS_PER_PROGRESS == 0) {
                progress.at("Judging sessions", done.addAndGet(SESSIONS_PER_PROGRESS), store.sessions());
            }
        });
        if (state.spansSessions()) {
            evaluateAcrossSessions();
        }
    }

    /** Adds the findings of the checks with {@code across} to those of the capture. */
    void evaluateAcrossSessions() {
        List<EventSummary> events = new ArrayList<>();
        for (int number = 0; number < store.sessions(); number++) {
            // Second deliveries and events after the end have been reported with their session.
            List<EventSummary> own =
                    withoutSecondDeliveries(inOrder(store.storedEvents(number)), (first, second) -> {});
            if (!own.isEmpty()) {
                Session.of(own, new StoredSessionContext(number, store.id(number))).judgedEvents().stream()
                        .filter(event -> stored(event).position() >= state.judgedAcrossUntil())
                        .forEach(events::add);
            }
        }
        if (events.isEmpty()) {
            return;
        }
        events.sort(Comparator.comparingLong(event -> stored(event).position()));
        Session capture = Session.of(inOrder(events), new CaptureContext());
        for (BoundCheck bound : state.analyzer().checks()) {
            if (bound.check().spansSessions() && bound.check().logic() instanceof SessionCheck check) {
                check.check(capture, (failure, shown) -> {
                    EventSummary at = shown[shown.length - 1];
                    state.findings()
                            .add(bound, failure, at, sessionOf(at), () -> evidenceAcross(capture, failure, shown));
                });
            }
        }
    }

    private static StoredSummary stored(EventSummary event) {
        return (StoredSummary) event;
    }

    private String sessionOf(EventSummary event) {
        return store.id(stored(event).session()).name();
    }

    /** Names the session of each event that is not in the finding's own. */
    private List<Finding.Evidence> evidenceAcross(Session capture, CheckFailure failure, EventSummary[] shown) {
        int own = stored(shown[shown.length - 1]).session();
        return Stream.of(shown)
                .distinct()
                .map(event -> {
                    Finding.Evidence line = capture.evidence(event, failure.pointer());
                    return stored(event).session() == own
                            ? line
                            : new Finding.Evidence(
                                    line.location(),
                                    line.summary() + "  in session "
                                            + Excerpt.of(sessionOf(event), LONGEST_SESSION_NAME));
                })
                .toList();
    }

    /** Sorts events that are in the order in which they were read. */
    private List<EventSummary> inOrder(List<EventSummary> events) {
        Comparator<EventSummary> order = protocol.ties() == Protocol.Ties.TYPE
                ? EventSummary::compareByTimeAndType
                : Comparator.comparing(EventSummary::time);
        if (protocol.time() == null || protocol.time().optionalIn().isEmpty()) {
            events.sort(order);
        } else {
            EventOrder.sort(events, EventSummary::lacksTime, order);
            EventOrder.fillInTimes(events, state.latestTime());
        }
        return events;
    }

    /** Returns the session's events in order, second deliveries included. */
    List<EventSummary> evaluate(int number, FindingSink sink) {
        String id = store.id(number).name();
        List<EventSummary> delivered = inOrder(store.events(number));
        Map<JsonDigest, List<EventSummary>> failingRepeats = new HashMap<>();
        List<EventSummary> events = withoutSecondDeliveries(delivered, (first, second) -> {
            if (!second.failures().isEmpty()) {
                failingRepeats
                        .computeIfAbsent(first.digest(), digest -> new ArrayList<>())
                        .add(second);
            }
            Finding note = BuiltInRule.DUPLICATE_EVENT.at(
                    second.location(), second.label() + " was delivered twice and counts once");
            sink.add(note.inSession(id).withDetails(List.of("first at " + first.location())), second);
        });
        if (!events.isEmpty()) {
            Session session = Session.of(events, new StoredSessionContext(number, store.id(number)));
            BitSet checksWithFailures = checksWithFailures(delivered);
            for (BoundCheck bound : state.analyzer().checks()) {
                if (bound.check().spansSessions()) {
                    continue;
                }
                if (bound.check().logic() instanceof SessionCheck check) {
                    check.check(
                            session,
                            (failure, shown) -> sink.add(
                                    bound,
                                    failure,
                                    shown[shown.length - 1],
                                    id,
                                    () -> evidence(session, failure, shown)));
                } else if (checksWithFailures.get(bound.index())) {
                    reportPending(bound, session, failingRepeats, id, sink);
                }
            }
        }
        return delivered;
    }

    /** Most sessions have none, and then need no window worked out. */
    private static BitSet checksWithFailures(List<EventSummary> events) {
        var checks = new BitSet();
        for (EventSummary event : events) {
            for (PendingFailure pending : event.failures()) {
                checks.set(pending.check());
            }
        }
        return checks;
    }

    /** @param onRepeat is given the first delivery and the second */
    private List<EventSummary> withoutSecondDeliveries(
            List<EventSummary> delivered, BiConsumer<EventSummary, EventSummary> onRepeat) {
        if (!hasClock()) {
            return delivered;
        }
        List<EventSummary> events = new ArrayList<>(delivered.size());
        // Only events of one time can be the same, so only those are held for comparison.
        Map<JsonDigest, EventSummary> sameTime = new HashMap<>();
        for (EventSummary event : delivered) {
            EventSummary last = events.isEmpty() ? null : events.get(events.size() - 1);
            EventSummary before = null;
            if (last != null && last.time().equals(event.time())) {
                sameTime.put(last.digest(), last);
                before = event.lacksTime() ? null : sameTime.get(event.digest());
            } else if (!sameTime.isEmpty()) {
                sameTime = new HashMap<>();
            }
            if (before != null) {
                onRepeat.accept(before, event);
            } else {
                events.add(event);
            }
        }
        return events;
    }

    private abstract class Context implements SessionContext {
        /** When a collector received the latest of the events. */
        abstract OptionalLong latestArrival();

        @Override
        public CaptureMode mode() {
            return mode;
        }

        @Override
        public Protocol protocol() {
            return protocol;
        }

        @Override
        public Echoes echoes() {
            return state.analyzer().echoes();
        }

        @Override
        public void noteEvaluated(CheckExpression expression) {
            state.noteEvaluated(expression);
        }

        @Override
        public Optional<Instant> endOfCapture() {
            return now.isPresent() ? Optional.empty() : Optional.of(state.latestTime());
        }

        @Override
        public Optional<Duration> silence() {
            OptionalLong arrival = latestArrival();
            return now.isPresent() && arrival.isPresent()
                    ? Optional.of(Duration.ofMillis(Math.max(0, now.getAsLong() - arrival.getAsLong())))
                    : Optional.empty();
        }
    }

    private final class StoredSessionContext extends Context {
        private final int number;
        private final SessionId id;

        StoredSessionContext(int number, SessionId id) {
            this.number = number;
            this.id = id;
        }

        @Override
        OptionalLong latestArrival() {
            return store.latestArrival(number);
        }

        @Override
        public boolean lacksDroppedEvents() {
            return store.wasDropped(number);
        }

        @Override
        public boolean hasMalformedRecordBetween(Instant from, Instant to) {
            return unplaced.hasBetween(id, from, to);
        }

        @Override
        public boolean hasMalformedRecordWithoutTime() {
            return store.isIncomplete(number);
        }

        @Override
        public boolean spansSessions() {
            return false;
        }
    }

    /** For the events of all sessions together. */
    private final class CaptureContext extends Context {
        private final NavigableSet<Instant> unplacedTimes = state.unplaced().times();
        private final OptionalLong latestArrival = IntStream.range(0, store.sessions())
                .mapToObj(store::latestArrival)
                .flatMapToLong(OptionalLong::stream)
                .max();

        @Override
        OptionalLong latestArrival() {
            return latestArrival;
        }

        @Override
        public boolean lacksDroppedEvents() {
            return state.judgedAcrossUntil() > 0;
        }

        @Override
        public boolean hasMalformedRecordBetween(Instant from, Instant to) {
            Instant next = unplacedTimes.ceiling(from);
            return next != null && !next.isAfter(to);
        }

        @Override
        public boolean hasMalformedRecordWithoutTime() {
            return store.hasIncompleteSession();
        }

        @Override
        public boolean spansSessions() {
            return true;
        }
    }

    /**
     * Reports what an event check found when the events were read.
     *
     * @param repeats the second deliveries of each event. One can have a failure of its own, in a key that a derive hides
     */
    private static void reportPending(
            BoundCheck bound,
            Session session,
            Map<JsonDigest, List<EventSummary>> repeats,
            String id,
            FindingSink sink) {
        List<EventSummary> events =
                bound.check().window().map(window -> window.eventsIn(session)).orElse(session.allEvents());
        for (EventSummary event : events) {
            for (PendingFailure pending : event.failures()) {
                if (pending.check() == bound.index()) {
                    sink.add(bound, pending.failure(), event, id, List::of);
                }
            }
            for (EventSummary repeat :
                    repeats.isEmpty() ? List.<EventSummary>of() : repeats.getOrDefault(event.digest(), List.of())) {
                repeat.failures().stream()
                        .filter(pending -> pending.check() == bound.index()
                                && !event.failures().contains(pending))
                        .forEach(pending -> sink.add(bound, pending.failure(), repeat, id, List::of));
            }
        }
    }

    private static List<Finding.Evidence> evidence(Session session, CheckFailure failure, EventSummary[] shown) {
        return Stream.of(shown)
                .distinct()
                .map(event -> session.evidence(event, failure.pointer()))
                .toList();
    }
}
