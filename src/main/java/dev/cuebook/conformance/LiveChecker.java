package dev.cuebook.conformance;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.analysis.AnalyzedRecord;
import dev.cuebook.conformance.check.CaptureMode;
import dev.cuebook.conformance.store.EventTextCache;
import dev.cuebook.conformance.store.SessionStore;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.project.Progress;
import dev.cuebook.protocol.EventHash;
import java.util.BitSet;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * A capture that is still growing, and can be judged at any moment. Safe to share among threads.
 *
 * <p>When its room is used up, the sessions that have been silent longest are judged for good and dropped. Should one
 * speak again, it is excused whatever seems to be missing.
 */
public final class LiveChecker {
    private static final int RETIRED_BITS = 1 << 26;

    private final Checker checker;
    private final CaptureMode mode;
    private final LongSupplier clock;
    private final long room;
    private CaptureState state;
    private EventTextCache texts = new EventTextCache(true);
    private long sessions;

    /** A Bloom filter of the ids that were dropped. Its rare false hit excuses a fault, and never invents one. */
    private BitSet retired = new BitSet(0);

    /** @param clock milliseconds, above 0 and never running backwards */
    public LiveChecker(Checker checker, CaptureMode mode, LongSupplier clock, long room) {
        this.checker = checker;
        this.mode = mode;
        this.clock = clock;
        this.room = room;
        this.state = new CaptureState(checker);
    }

    /** Takes an event that has just arrived. */
    public void accept(RawRecord record) {
        add(record, clock.getAsLong());
    }

    /** Takes an event from an earlier run, after which nothing is overdue: nobody was listening since. */
    public void acceptEarlier(RawRecord record) {
        add(record, 0);
    }

    private void add(RawRecord record, long heard) {
        AnalyzedRecord analyzed;
        try {
            analyzed = checker.intake().analyze(record, heard);
        } catch (CannotRunException cannotRun) {
            analyzed = checker.intake().unreadable(record, "it cannot be judged: " + cannotRun.getMessage(), heard);
        }
        add(record, analyzed);
    }

    private synchronized void add(RawRecord record, AnalyzedRecord analyzed) {
        int before = state.store.sessions();
        state.add(analyzed);
        texts.add(analyzed.event(), record);
        if (state.store.sessions() > before) {
            if (bits(String.valueOf(analyzed.session())).allMatch(retired::get)) {
                state.damaged.set(before);
            } else {
                sessions++;
            }
        }
        // Judging a session spreads its events out in memory, at several times their size on the tape.
        if (state.bytes() > room || state.store.longest() > room / 500) {
            makeRoom();
        }
    }

    private static IntStream bits(String id) {
        long hash = EventHash.of(id);
        return IntStream.of(0, 13, 26, 38).map(shift -> (int) (hash >>> shift) & (RETIRED_BITS - 1));
    }

    private void makeRoom() {
        SessionStore old = state.store;
        boolean full = state.bytes() > room;
        long[] recency = IntStream.range(0, old.sessions())
                .mapToLong(old::recency)
                .sorted()
                .toArray();
        // A quarter stays, unless that alone would fill half the room.
        long newer = full && recency.length > 0 ? recency[recency.length * 3 / 4] : 0;
        var deliberation = new SessionEvaluator(state, mode, clock.getAsLong());
        CaptureState next = state.emptied();
        for (int session = 0; session < old.sessions(); session++) {
            if (old.recency(session) >= newer
                    && old.length(session) <= room / 1000
                    && (!full || next.bytes() < room / 2)) {
                int kept = next.store.session(old.id(session));
                next.damaged.set(kept, state.damaged.get(session));
                old.events(session).forEach(event -> next.store.add(kept, event));
            } else {
                deliberation.judge(session);
                bits(old.id(session)).forEach(retired::set);
            }
        }
        state = next;
    }

    /** The verdict as of now. Events that arrive meanwhile are not held up. */
    public CheckResult result(boolean timelines) {
        CaptureState snapshot;
        EventTextCache shown;
        long count;
        synchronized (this) {
            snapshot = state.snapshot();
            shown = texts;
            count = sessions;
        }
        var deliberation = new SessionEvaluator(snapshot, mode, clock.getAsLong());
        CheckResult result = deliberation.judge(count, Progress.NONE);
        return timelines ? result.with(deliberation.newest(result, shown)) : result;
    }

    public synchronized void reset() {
        state = new CaptureState(checker);
        texts = new EventTextCache(true);
        retired = new BitSet(0);
        sessions = 0;
    }
}
