package dev.cuebook.conformance;

import dev.cuebook.conformance.analysis.BoundCheck;
import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.store.EventTextCache;
import dev.cuebook.conformance.store.SessionStore;
import dev.cuebook.finding.Finding;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the timelines of some sessions of a result, by evaluating those sessions again. */
record TimelineBuilder(SessionStore store, SessionEvaluator evaluator, EventTextCache texts, CheckResult result) {
    private static final int MAX_TIMELINES = 100;
    private static final int MAX_STEPS = 200;

    /** For a file: the sessions with the gravest findings first. */
    CheckResult withGravest() {
        IntStream withFindings = result.findings().stream()
                .sorted(Comparator.comparing(Finding::level))
                .map(Finding::session)
                .filter(Objects::nonNull)
                .distinct()
                .limit(MAX_TIMELINES)
                .mapToInt(store::numberOf);
        return with(IntStream.concat(withFindings, IntStream.range(0, store.sessions()))
                .distinct());
    }

    /** For a collector: the newest sessions first. */
    CheckResult withNewest() {
        return with(IntStream.iterate(store.sessions() - 1, session -> session >= 0, session -> session - 1));
    }

    private CheckResult with(IntStream sessions) {
        Set<Finding> listed = new HashSet<>(result.findings());
        List<Timeline> timelines = sessions.limit(MAX_TIMELINES).boxed().toList().stream()
                .filter(session -> store.length(session) > 0)
                .map(session -> timeline(session, listed))
                .toList();
        return new CheckResult(
                result.events(),
                result.sessions(),
                result.findings(),
                result.sessionNames(),
                result.unlisted(),
                timelines);
    }

    /** Of a long session it shows the beginning, the end, and the events that have findings. */
    private Timeline timeline(int session, Set<Finding> listed) {
        var found = new FindingsByEvent(listed, new IdentityHashMap<>());
        List<EventSummary> events = evaluator.evaluate(session, found);
        Instant start = events.get(0).time();
        List<Timeline.Step> steps = new ArrayList<>();
        for (int i = 0; i < events.size(); i++) {
            EventSummary event = events.get(i);
            List<Finding> findings = found.byEvent.getOrDefault(event, List.of());
            if (i < MAX_STEPS / 2 || i >= events.size() - MAX_STEPS / 2 || !findings.isEmpty()) {
                steps.add(new Timeline.Step(
                        event.label(),
                        Duration.between(start, event.time()),
                        event.location(),
                        texts.of(event),
                        findings));
            }
        }
        boolean ended = events.stream().anyMatch(EventSummary::endsSession);
        return new Timeline(store.id(session), evaluator.hasClock() ? start : null, events.size(), ended, steps);
    }

    /** @param listed the findings of the result, which say where a failure that is reported once belongs */
    private record FindingsByEvent(Set<Finding> listed, Map<EventSummary, List<Finding>> byEvent)
            implements FindingSink {
        @Override
        public void add(Finding finding, EventSummary event) {
            if (byEvent.size() < MAX_STEPS) {
                byEvent.computeIfAbsent(event, first -> new ArrayList<>()).add(finding);
            }
        }

        @Override
        public void add(
                BoundCheck check,
                CheckFailure failure,
                EventSummary event,
                @Nullable String session,
                Supplier<List<Finding.Evidence>> evidence) {
            Finding finding = check.finding(failure, event.location(), session, evidence.get());
            if (failure.reporting() != CheckFailure.Reporting.ONCE_PER_CAPTURE || listed.contains(finding)) {
                add(finding, event);
            }
        }
    }
}
