package dev.cuebook.conformance;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.analysis.AnalyzedRecord;
import dev.cuebook.conformance.analysis.EventAnalyzer;
import dev.cuebook.conformance.analysis.OpenSession;
import dev.cuebook.conformance.store.SessionIds;
import dev.cuebook.conformance.store.SessionStore;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Progress;
import dev.cuebook.protocol.SessionId;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * Judges a capture that is still growing, at any moment. Safe to share among threads.
 *
 * <p>When its memory is used up, the sessions that have been silent longest are judged for good and dropped. If one of
 * them gets another event, it is excused whatever seems to be missing until a check's next restart, for as long as its id is remembered. The checks with
 * {@code across} then judge all events so far for good and begin anew, and a warning says so.
 */
public final class LiveChecker {
    private static final int BYTES_OF_DROPPED_IDS = 8 << 20;
    /** An event takes about so many bytes while its session is judged, many times what it takes in the store. */
    private static final int BYTES_WHILE_JUDGED = 500;

    private final EventAnalyzer analyzer;
    private final CaptureMode mode;
    private final LongSupplier clock;
    private final long maxBytes;
    private CaptureState state;
    private OpenSession openSession;
    private TimelineTexts texts;
    private long sessions;
    /** The ids of the sessions that were dropped. When these fill their memory, they replace {@link #droppedEarlier}. */
    private SessionIds dropped = new SessionIds();

    private SessionIds droppedEarlier = new SessionIds();

    /** @param clock milliseconds, above 0 and never running backwards */
    public LiveChecker(Checker checker, CaptureMode mode, LongSupplier clock, long maxBytes) {
        this.analyzer = checker.analyzer();
        this.mode = mode;
        this.clock = clock;
        this.maxBytes = maxBytes;
        this.state = new CaptureState(analyzer);
        this.openSession = new OpenSession(analyzer.protocol(), mode);
        this.texts = new TimelineTexts(analyzer.protocol(), EventTextCache.Keep.LATEST);
    }

    /** Takes an event that has just arrived. */
    public void accept(RawRecord record) {
        OptionalLong arrival = OptionalLong.of(clock.getAsLong());
        add(record, analyze(record), arrival);
    }

    /** Takes an event that an earlier run saved. No event becomes overdue after it, since the collector was not running in between. */
    public void acceptEarlier(RawRecord record) {
        add(record, analyze(record), OptionalLong.empty());
    }

    private AnalyzedRecord analyze(RawRecord record) {
        try {
            return analyzer.analyze(record);
        } catch (CannotRunException limit) {
            return analyzer.unreadable(record, "it cannot be judged: " + limit.getMessage());
        }
    }

    private synchronized void add(RawRecord record, AnalyzedRecord alone, OptionalLong arrival) {
        AnalyzedRecord analyzed = openSession.place(alone);
        SessionStore store = state.store();
        int next = store.sessions();
        state.add(analyzed);
        texts.add(analyzed.summary(), record);
        SessionId placedIn = analyzed.placedIn();
        if (placedIn != null && arrival.isPresent()) {
            store.noteArrival(store.numberOf(placedIn), arrival.getAsLong());
        }
        SessionId id = analyzed.placement().session();
        if (id != null && store.sessions() > next) {
            if (dropped.find(id) >= 0 || droppedEarlier.find(id) >= 0) {
                store.markDropped(next);
            } else {
                sessions++;
            }
        }
        if (state.bytes() > maxBytes || store.longest() > maxBytes / BYTES_WHILE_JUDGED) {
            dropSessions(record.location());
        }
    }

    /** Drops the very long sessions and, if memory is full, all but the newest quarter. */
    private void dropSessions(Location latest) {
        if (dropped.bytes() > BYTES_OF_DROPPED_IDS) {
            droppedEarlier = dropped;
            dropped = new SessionIds();
        }
        SessionStore old = state.store();
        boolean full = state.bytes() > maxBytes;
        long[] recency = IntStream.range(0, old.sessions())
                .mapToLong(old::recency)
                .sorted()
                .toArray();
        long oldestKept = full && recency.length > 0 ? recency[recency.length * 3 / 4] : 0;
        var evaluator = new SessionEvaluator(state, mode, OptionalLong.of(clock.getAsLong()));
        CaptureState next = state.withoutSessions();
        for (int session = 0; session < old.sessions(); session++) {
            boolean tooLong = old.length(session) > maxBytes / BYTES_WHILE_JUDGED / 2;
            boolean noRoom = full && next.bytes() >= maxBytes / 2;
            if (old.recency(session) < oldestKept || tooLong || noRoom) {
                evaluator.evaluate(session, state.findings());
                dropped.numberOf(old.id(session));
            } else {
                next.store().copySession(old, session);
            }
        }
        if (state.spansSessions()) {
            evaluator.evaluateAcrossSessions();
            next.forgetAcrossSessions();
            next.findings()
                    .add(
                            BuiltInRule.FORGOTTEN_EVENTS.at(
                                    latest,
                                    "the collector's memory is used up, so the checks with across compare no later event with those"
                                            + " up to here, and excuse whatever seems to be missing; collect with --save, and check that file"));
        }
        state = next;
    }

    /** The result as of now. Events that arrive meanwhile are not held up. */
    public CheckResult result(boolean timelines) {
        CaptureState snapshot;
        TimelineTexts shown;
        long count;
        synchronized (this) {
            snapshot = state.snapshot();
            shown = texts;
            count = sessions;
        }
        var evaluator = new SessionEvaluator(snapshot, mode, OptionalLong.of(clock.getAsLong()));
        evaluator.evaluateAll(Progress.NONE);
        CheckResult result = snapshot.result(count);
        return timelines
                ? new TimelineBuilder(snapshot.store(), evaluator, shown, result).withGravestThenNewest()
                : result;
    }

    public synchronized void reset() {
        state = new CaptureState(analyzer);
        openSession = new OpenSession(analyzer.protocol(), mode);
        texts = new TimelineTexts(analyzer.protocol(), EventTextCache.Keep.LATEST);
        dropped = new SessionIds();
        droppedEarlier = new SessionIds();
        sessions = 0;
    }
}
