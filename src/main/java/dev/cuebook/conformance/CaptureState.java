package dev.cuebook.conformance;

import dev.cuebook.conformance.analysis.AnalyzedRecord;
import dev.cuebook.conformance.analysis.BoundCheck;
import dev.cuebook.conformance.analysis.EventAnalyzer;
import dev.cuebook.conformance.check.CaptureContext;
import dev.cuebook.conformance.check.CaptureMode;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.PendingFailure;
import dev.cuebook.conformance.store.SessionStore;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.schema.Violation;
import java.util.Arrays;
import java.util.List;

/** A capture as far as it has been read: its events by session, and the findings that need no session. */
final class CaptureState {
    private static final int STRAYS_KEPT = 100_000;

    private final EventAnalyzer analyzer;
    private final SessionStore store;
    private final FindingCollector findings;

    /** The times of events that could not be placed in a session. */
    private long[] strayTimes = new long[0];

    private int strays;
    private long events;
    private long latestTime = Long.MIN_VALUE;

    CaptureState(EventAnalyzer analyzer) {
        this(analyzer, new SessionStore(analyzer.numberFields().size()), new FindingCollector());
    }

    private CaptureState(EventAnalyzer analyzer, SessionStore store, FindingCollector findings) {
        this.analyzer = analyzer;
        this.store = store;
        this.findings = findings;
    }

    void add(AnalyzedRecord record) {
        EventSummary event = record.summary();
        String session = record.session();
        events += record.isObject() ? 1 : 0;
        for (Violation violation : record.unclaimed()) {
            findings.add(BuiltInRule.MALFORMED_EVENT.at(event.location(), violation.message()));
        }
        if (session != null && record.canBePlaced()) {
            store.add(store.numberOf(session), event);
            latestTime = Math.max(latestTime, event.time());
            return;
        }
        if (record.hasTime()) {
            strayTimes = strays < strayTimes.length ? strayTimes : Arrays.copyOf(strayTimes, 2 * strays + 8);
            strayTimes[strays++] = event.time();
        } else if (session != null) {
            store.markIncomplete(store.numberOf(session));
        }
        for (PendingFailure pending : event.failures()) {
            BoundCheck check = checks().get(pending.check());
            // Without a place in a session, nobody can say whether it lies in a check's window.
            if (check.check().window().isEmpty()) {
                findings.add(check, pending.failure(), event, session, List::of);
            }
        }
    }

    List<BoundCheck> checks() {
        return analyzer.checks();
    }

    SessionStore store() {
        return store;
    }

    FindingCollector findings() {
        return findings;
    }

    long events() {
        return events;
    }

    CaptureContext context(CaptureMode mode) {
        long[] sorted = Arrays.stream(strayTimes, 0, strays).sorted().toArray();
        return new CaptureContext(mode, latestTime, sorted, analyzer.numberFields());
    }

    /** Roughly what it takes in memory. */
    long bytes() {
        return store.bytes() + (long) Long.BYTES * strays;
    }

    /** A copy to judge while this one grows. */
    CaptureState snapshot() {
        return copy(store.snapshot(), findings.copy(), strays);
    }

    /** The same findings and counts with no sessions, and only the latest strays. */
    CaptureState withoutSessions() {
        return copy(new SessionStore(analyzer.numberFields().size()), findings, Math.min(strays, STRAYS_KEPT));
    }

    private CaptureState copy(SessionStore otherStore, FindingCollector otherFindings, int straysKept) {
        var copy = new CaptureState(analyzer, otherStore, otherFindings);
        copy.strayTimes = Arrays.copyOfRange(strayTimes, strays - straysKept, strays);
        copy.strays = straysKept;
        copy.events = events;
        copy.latestTime = latestTime;
        return copy;
    }
}
