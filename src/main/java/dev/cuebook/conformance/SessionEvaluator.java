package dev.cuebook.conformance;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.analysis.BoundCheck;
import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.Echoes;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.PendingFailure;
import dev.cuebook.conformance.check.Session;
import dev.cuebook.conformance.check.SessionCheck;
import dev.cuebook.conformance.check.SessionContext;
import dev.cuebook.conformance.store.SessionStore;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.project.Progress;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.protocol.SessionId;
import dev.cuebook.text.JsonDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts the stored sessions of a capture in order, and runs every check on each. */
final class SessionEvaluator {
    private static final int SESSIONS_WORTH_THREADS = 2_000;
    private static final int SESSIONS_PER_PROGRESS = 1_024;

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
    }

    /** Returns the session's events in order, second deliveries included. */
    List<EventSummary> evaluate(int number, FindingSink sink) {
        String id = store.id(number).name();
        List<EventSummary> delivered = store.events(number);
        delivered.sort(
                protocol.ties() == Protocol.Ties.TYPE
                        ? EventSummary::compareByTimeAndType
                        : Comparator.comparing(EventSummary::time));
        List<EventSummary> events = protocol.time() == null ? delivered : withoutSecondDeliveries(delivered, id, sink);
        if (!events.isEmpty()) {
            Session session = Session.of(events, new StoredSessionContext(number, store.id(number)));
            BitSet checksWithFailures = checksWithFailures(events);
            for (BoundCheck bound : state.analyzer().checks()) {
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
                    reportPending(bound, session, id, sink);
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

    private static List<EventSummary> withoutSecondDeliveries(
            List<EventSummary> delivered, String id, FindingSink sink) {
        List<EventSummary> events = new ArrayList<>(delivered.size());
        // Only events of one time can be the same, so only those are held for comparison.
        Map<JsonDigest, EventSummary> sameTime = new HashMap<>();
        for (EventSummary event : delivered) {
            EventSummary last = events.isEmpty() ? null : events.get(events.size() - 1);
            EventSummary before = null;
            if (last != null && last.time().equals(event.time())) {
                sameTime.put(last.digest(), last);
                before = sameTime.get(event.digest());
            } else if (!sameTime.isEmpty()) {
                sameTime = new HashMap<>();
            }
            if (before != null) {
                Finding note = BuiltInRule.DUPLICATE_EVENT.at(
                        event.location(), event.label() + " was delivered twice and counts once");
                sink.add(note.inSession(id).withDetails(List.of("first at " + before.location())), event);
            } else {
                events.add(event);
            }
        }
        return events;
    }

    private final class StoredSessionContext implements SessionContext {
        private final int number;
        private final SessionId id;

        StoredSessionContext(int number, SessionId id) {
            this.number = number;
            this.id = id;
        }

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
        public boolean hasUnreadableEventBetween(Instant from, Instant to) {
            return store.isIncomplete(number) || unplaced.hasBetween(id, from, to);
        }

        @Override
        public Optional<Instant> endOfCapture() {
            return now.isPresent() ? Optional.empty() : Optional.of(state.latestTime());
        }

        @Override
        public Optional<Duration> silence() {
            OptionalLong arrival = store.latestArrival(number);
            return now.isPresent() && arrival.isPresent()
                    ? Optional.of(Duration.ofMillis(Math.max(0, now.getAsLong() - arrival.getAsLong())))
                    : Optional.empty();
        }
    }

    /** Reports what an event check found when the events were read. */
    private static void reportPending(BoundCheck bound, Session session, String id, FindingSink sink) {
        List<EventSummary> events =
                bound.check().window().map(window -> window.eventsIn(session)).orElse(session.allEvents());
        for (EventSummary event : events) {
            for (PendingFailure pending : event.failures()) {
                if (pending.check() == bound.index()) {
                    sink.add(bound, pending.failure(), event, id, List::of);
                }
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
