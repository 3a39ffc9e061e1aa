package dev.cuebook.conformance;

import dev.cuebook.conformance.analysis.BoundCheck;
import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.FieldValue;
import dev.cuebook.conformance.store.SessionStore;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.text.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the timelines of some sessions of a result, by evaluating those sessions again. */
record TimelineBuilder(SessionStore store, SessionEvaluator evaluator, TimelineTexts texts, CheckResult result) {
    private static final int MAX_TIMELINES = 100;
    private static final int MAX_STEPS = 200;

    /** For a file. */
    CheckResult withGravestThenOldest() {
        return with(IntStream.range(0, store.sessions()));
    }

    /** For a collector. */
    CheckResult withGravestThenNewest() {
        return with(IntStream.iterate(store.sessions() - 1, session -> session >= 0, session -> session - 1));
    }

    /** The sessions with errors come first, then those with warnings; otherwise they keep the order given. */
    private CheckResult with(IntStream order) {
        Map<String, Level> gravest = new HashMap<>();
        result.findings().stream()
                .filter(finding -> finding.session() != null)
                .forEach(finding -> gravest.merge(
                        finding.session(), finding.level(), BinaryOperator.minBy(Comparator.naturalOrder())));
        Map<Level, List<Integer>> byLevel = new TreeMap<>();
        order.filter(session -> store.length(session) > 0).forEach(session -> {
            List<Integer> alike = byLevel.computeIfAbsent(
                    gravest.getOrDefault(store.id(session).name(), Level.NOTE), level -> new ArrayList<>());
            if (alike.size() < MAX_TIMELINES) {
                alike.add(session);
            }
        });
        Set<Finding> listed = new HashSet<>(result.findings());
        List<Timeline> timelines = byLevel.values().stream()
                .flatMap(List::stream)
                .limit(MAX_TIMELINES)
                .map(session -> timeline(session, listed))
                .toList();
        return new CheckResult(
                result.events(),
                result.sessions(),
                result.findings(),
                result.sessionNames(),
                result.unlisted(),
                result.exercised(),
                result.evaluated(),
                timelines,
                result.channels());
    }

    /** Of a long session it shows the beginning, the end, and the events that have findings. */
    private Timeline timeline(int session, Set<Finding> listed) {
        var found = new FindingsByEvent(listed, new IdentityHashMap<>());
        List<EventSummary> events = evaluator.evaluate(session, found);
        // These were reported when the events were read, or across sessions, so evaluating the session does not repeat
        // them.
        String name = store.id(session).name();
        Map<Location, List<Finding>> reportedApart = result.findings().stream()
                .filter(finding -> name.equals(finding.session())
                        && (finding.rule().equals(BuiltInRule.MALFORMED_EVENT.id())
                                || evaluator.isJudgedAcrossSessions(finding.rule())))
                .collect(Collectors.groupingBy(Finding::location));
        Instant start = events.get(0).time();
        Set<String> changing = changingFields(events);
        List<Timeline.Step> steps = new ArrayList<>();
        for (int i = 0; i < events.size(); i++) {
            EventSummary event = events.get(i);
            List<Finding> findings = Stream.concat(
                            reportedApart.getOrDefault(event.location(), List.of()).stream(),
                            found.byEvent.getOrDefault(event, List.of()).stream())
                    .distinct()
                    .toList();
            if (i < MAX_STEPS / 2 || i >= events.size() - MAX_STEPS / 2 || !findings.isEmpty()) {
                steps.add(new Timeline.Step(
                        i + 1,
                        event.label(),
                        Duration.between(start, event.time()),
                        event.location(),
                        values(event, changing),
                        texts.json(event),
                        findings));
            }
        }
        boolean ended = events.stream().anyMatch(EventSummary::endsSession);
        return new Timeline(
                store.id(session).name(),
                texts.heading(events),
                evaluator.hasClock() ? start : null,
                events.size(),
                ended,
                steps);
    }

    /** The pointers of the kept fields that have more than one value early in a session. */
    private static Set<String> changingFields(List<EventSummary> events) {
        Map<String, FieldValue> firsts = new HashMap<>();
        return events.stream()
                .limit(MAX_STEPS)
                .flatMap(event -> event.values().stream())
                .filter(value -> !value.isSameAs(firsts.computeIfAbsent(value.pointer(), pointer -> value)))
                .map(FieldValue::pointer)
                .collect(Collectors.toSet());
    }

    /**
     * The kept values of an event, each under a short name: {@code item.size.unit} as {@code size.unit}, {@code item.price} as {@code price}.
     * A row has room for few, so those that change come first, and among them the numbers.
     */
    private List<String> values(EventSummary event, Set<String> changing) {
        return event.values().stream()
                .filter(value -> !texts.placesEvent(value))
                .sorted(Comparator.comparingInt(
                        value -> !changing.contains(value.pointer()) ? 2 : value.isNumber() ? 0 : 1))
                .map(value -> {
                    List<String> keys = List.of(Json.dotted(value.pointer()).split("\\."));
                    return String.join(
                                    ".",
                                    keys.subList(Math.max(Math.min(1, keys.size() - 1), keys.size() - 2), keys.size()))
                            + " " + value;
                })
                .toList();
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
