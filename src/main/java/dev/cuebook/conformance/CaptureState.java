package dev.cuebook.conformance;

import dev.cuebook.conformance.analysis.AnalyzedRecord;
import dev.cuebook.conformance.analysis.BoundCheck;
import dev.cuebook.conformance.analysis.EventAnalyzer;
import dev.cuebook.conformance.check.CheckExpression;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.PendingFailure;
import dev.cuebook.conformance.check.SelectorMatches;
import dev.cuebook.conformance.store.SessionStore;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.protocol.Placement;
import dev.cuebook.protocol.SessionId;
import dev.cuebook.schema.Violation;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A capture as far as it has been read: its events by session, and the findings that need no session. */
final class CaptureState {
    private static final int UNPLACED_KEPT = 100_000;

    /** What an event takes outside the store while the checks with {@code across} run. */
    private static final int BYTES_WHILE_JUDGED_ACROSS = 72;

    private final EventAnalyzer analyzer;
    private final SessionStore store;
    private final FindingCollector findings;

    private final UnplacedRecords unplaced;
    private final Set<SelectorMatches> matchesSeen = new HashSet<>();
    private final Set<String> fieldsSeen = new HashSet<>();
    /** Copies share it, since sessions are judged in a copy. */
    private Set<CheckExpression> evaluated = ConcurrentHashMap.newKeySet();

    private final boolean spansSessions;
    private long events;
    private long eventsStored;

    /** The position in the store before which the checks with {@code across} have judged the events for good. */
    private long judgedAcrossUntil;

    private Instant latestTime = Instant.MIN;

    CaptureState(EventAnalyzer analyzer) {
        this(analyzer, new SessionStore(analyzer.keptFields()), new FindingCollector(), new UnplacedRecords());
    }

    private CaptureState(
            EventAnalyzer analyzer, SessionStore store, FindingCollector findings, UnplacedRecords unplaced) {
        this.unplaced = unplaced;
        this.analyzer = analyzer;
        this.store = store;
        this.findings = findings;
        this.spansSessions =
                analyzer.checks().stream().anyMatch(bound -> bound.check().spansSessions());
    }

    void add(AnalyzedRecord record) {
        EventSummary event = record.summary();
        Placement placement = record.placement();
        matchesSeen.add(event.matches());
        if (fieldsSeen.size() < analyzer.keptFields().size()) {
            event.values().forEach(value -> fieldsSeen.add(value.field().pointer()));
        }
        record.evaluated().forEach(this::noteEvaluated);
        events += record.isObject() ? 1 : 0;
        SessionId session = event.type().inSession() ? placement.session() : null;
        for (Violation violation : record.unclaimed()) {
            findings.add(BuiltInRule.MALFORMED_EVENT
                    .at(event.location(), violation.message())
                    .inSession(SessionId.nameOf(session)));
        }
        SessionId placedIn = record.placedIn();
        if (placedIn != null) {
            store.add(store.numberOf(placedIn), event);
            eventsStored++;
            latestTime = event.time().isAfter(latestTime) ? event.time() : latestTime;
            return;
        }

        if (record.isMalformedError() && event.type().inSession()) {
            if (placement.time() != null) {
                unplaced.add(placement, placement.time());
            } else if (session != null) {
                store.markIncomplete(store.numberOf(session));
            }
        }
        for (PendingFailure pending : event.failures()) {
            BoundCheck check = analyzer.checks().get(pending.check());
            // An event that has no place in a session cannot be known to lie in a check's window.
            if (check.check().needsNoSession()) {
                findings.add(check, pending.failure(), event, SessionId.nameOf(session), List::of);
            }
        }
    }

    /** Notes that an expression was true or false of some event. Any thread may call this. */
    void noteEvaluated(CheckExpression expression) {
        if (!evaluated.contains(expression)) {
            evaluated.add(expression);
        }
    }

    EventAnalyzer analyzer() {
        return analyzer;
    }

    SessionStore store() {
        return store;
    }

    FindingCollector findings() {
        return findings;
    }

    /** The result, once the sessions have been evaluated. A collector counts more sessions than it still holds. */
    CheckResult result(long sessions) {
        List<Finding> listed = findings.listed();
        Set<String> exercised = analyzer.checks().stream()
                .filter(bound -> matchesSeen.stream()
                        .anyMatch(seen -> seen.includes(bound.check().subject())))
                .filter(bound -> bound.check().keptFields().isEmpty()
                        || bound.check().keptFields().stream().anyMatch(field -> fieldsSeen.contains(field.pointer())))
                .filter(bound -> evaluated.containsAll(bound.check().expressions()))
                .map(bound -> bound.requirement().id())
                .collect(Collectors.toSet());
        Map<String, String> names = SessionNames.of(
                listed,
                IntStream.range(0, store.sessions())
                        .mapToObj(session -> store.id(session).name()));
        List<CheckExpression> expressions = analyzer.expressions();
        Set<Integer> numbers = evaluated.stream().map(expressions::indexOf).collect(Collectors.toSet());
        return new CheckResult(
                events, sessions, listed, names, findings.unlisted(), exercised, numbers, List.of(), List.of());
    }

    Instant latestTime() {
        return latestTime;
    }

    UnplacedRecords unplaced() {
        return unplaced;
    }

    /** Whether a check has {@code across}. */
    boolean spansSessions() {
        return spansSessions;
    }

    long judgedAcrossUntil() {
        return judgedAcrossUntil;
    }

    /** Leaves all events so far out of what the checks with {@code across} see from now on. */
    void forgetAcrossSessions() {
        judgedAcrossUntil = store.nextPosition();
    }

    /** Roughly what it takes in memory. */
    long bytes() {
        return store.bytes() + unplaced.bytes() + (spansSessions ? eventsStored * BYTES_WHILE_JUDGED_ACROSS : 0);
    }

    /** A copy to judge while this one grows. */
    CaptureState snapshot() {
        CaptureState copy = copy(store.snapshot(), findings.copy(), Integer.MAX_VALUE);
        copy.judgedAcrossUntil = judgedAcrossUntil;
        return copy;
    }

    /** The same findings and counts with no sessions, and only the latest unplaced records. */
    CaptureState withoutSessions() {
        return copy(new SessionStore(analyzer.keptFields()), findings, UNPLACED_KEPT);
    }

    private CaptureState copy(SessionStore otherStore, FindingCollector otherFindings, int unplacedKept) {
        var copy = new CaptureState(analyzer, otherStore, otherFindings, unplaced.latest(unplacedKept));
        copy.matchesSeen.addAll(matchesSeen);
        copy.fieldsSeen.addAll(fieldsSeen);
        copy.evaluated = evaluated;
        copy.events = events;
        copy.latestTime = latestTime;
        return copy;
    }
}
