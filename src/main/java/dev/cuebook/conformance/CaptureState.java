package dev.cuebook.conformance;

import dev.cuebook.conformance.analysis.AnalyzedRecord;
import dev.cuebook.conformance.analysis.BoundCheck;
import dev.cuebook.conformance.analysis.EventSummary;
import dev.cuebook.conformance.analysis.PendingFailure;
import dev.cuebook.conformance.check.Check;
import dev.cuebook.conformance.store.SessionStore;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.schema.Violation;
import java.util.Arrays;
import java.util.BitSet;

/** One capture on its way to a judgement: its events so far, and the findings that need no session. */
final class CaptureState {
    final Checker checker;
    final SessionStore store;
    final FindingCollector findings;

    /** The sessions of which a record was too broken to be placed. */
    final BitSet damaged;

    /** The times of events that could not be placed. */
    private long[] strays = new long[0];

    private int strayCount;
    long events;
    long end = Long.MIN_VALUE;

    CaptureState(Checker checker) {
        this(checker, new SessionStore(checker.numbers().size()), new FindingCollector(), new BitSet());
    }

    private CaptureState(Checker checker, SessionStore store, FindingCollector findings, BitSet damaged) {
        this.checker = checker;
        this.store = store;
        this.findings = findings;
        this.damaged = damaged;
    }

    /** A copy to judge while this one goes on. */
    CaptureState snapshot() {
        return continued(
                new CaptureState(checker, store.snapshot(), findings.copy(), (BitSet) damaged.clone()), strayCount);
    }

    /** The same findings and counts with no sessions, and only the latest strays. */
    CaptureState emptied() {
        return continued(
                new CaptureState(checker, new SessionStore(checker.numbers().size()), findings, new BitSet()),
                Math.min(strayCount, 100_000));
    }

    private CaptureState continued(CaptureState next, int straysKept) {
        next.strays = Arrays.copyOfRange(strays, strayCount - straysKept, strayCount);
        next.strayCount = straysKept;
        next.events = events;
        next.end = end;
        return next;
    }

    long bytes() {
        return store.bytes() + 8L * strayCount;
    }

    long[] sortedStrays() {
        return Arrays.stream(strays, 0, strayCount).sorted().toArray();
    }

    void add(AnalyzedRecord analyzed) {
        EventSummary event = analyzed.event();
        String session = analyzed.session();
        events += analyzed.object() ? 1 : 0;
        for (Violation violation : analyzed.unclaimed()) {
            findings.add(BuiltInRule.MALFORMED_EVENT.at(event.location(), violation.message()));
        }
        if (session != null && analyzed.placed()) {
            store.add(store.session(session), event);
            end = Math.max(end, event.time());
            return;
        }
        if (analyzed.timed()) {
            strays = strayCount < strays.length ? strays : Arrays.copyOf(strays, 2 * strayCount + 8);
            strays[strayCount++] = event.time();
        } else if (session != null) {
            damaged.set(store.session(session));
        }
        for (PendingFailure charge : event.charges()) {
            BoundCheck duty = checker.duties().get(charge.duty());
            if (duty.check().role != Check.Role.PLACED) {
                findings.add(duty, charge.fault(), event, session);
            }
        }
    }
}
