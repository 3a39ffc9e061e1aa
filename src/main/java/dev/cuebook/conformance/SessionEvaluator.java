package dev.cuebook.conformance;

import dev.cuebook.conformance.analysis.BoundCheck;
import dev.cuebook.conformance.analysis.EventSummary;
import dev.cuebook.conformance.check.CaptureMode;
import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.store.EventTextCache;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.project.Progress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** Puts the sessions of a hearing to every check. */
final class SessionEvaluator {
    private static final int TIMELINES = 100;
    private static final int STEPS = 200;
    private static final int WORTH_THREADS = 2_000;

    /** Takes what a session is found to have done. */
    private interface Clerk {
        void fault(BoundCheck duty, CheckFailure fault, EventSummary event);

        void repeat(EventSummary event, Finding finding);
    }

    private final CaptureState state;
    private final Session.Setting setting;

    /** @param now a collector's clock, or 0 for a file */
    SessionEvaluator(CaptureState state, CaptureMode mode, long now) {
        this.state = state;
        this.setting = new Session.Setting(mode, state.end, now, state.sortedStrays(), state.checker.numbers());
    }

    CheckResult judge(long sessions, Progress progress) {
        IntStream all = IntStream.range(0, state.store.sessions());
        var done = new AtomicLong();
        (state.store.sessions() > WORTH_THREADS ? all.parallel() : all).forEach(session -> {
            judge(session);
            if (session % 1024 == 1023) {
                progress.at("Judging sessions", done.addAndGet(1024), state.store.sessions());
            }
        });
        return state.findings.close(state.events, sessions);
    }

    /** Adds one session's findings to the hearing's. */
    void judge(int session) {
        String id = state.store.id(session);
        judge(session, id, new Clerk() {
            @Override
            public void fault(BoundCheck duty, CheckFailure fault, EventSummary event) {
                state.findings.add(duty, fault, event, id);
            }

            @Override
            public void repeat(EventSummary event, Finding finding) {
                state.findings.add(finding);
            }
        });
    }

    /** Returns the session's events in order, repeats included. */
    private List<EventSummary> judge(int number, String id, Clerk clerk) {
        List<EventSummary> delivered = state.store.events(number);
        delivered.sort(EventSummary::compare);
        List<EventSummary> events = new ArrayList<>(delivered.size());
        for (EventSummary event : delivered) {
            EventSummary last = events.isEmpty() ? null : events.get(events.size() - 1);
            if (last != null && event.repeats(last)) {
                clerk.repeat(
                        event,
                        BuiltInRule.DUPLICATE_EVENT
                                .at(event.location(), event.type() + " was delivered twice and counts once")
                                .inSession(id)
                                .withDetails(List.of("first at " + last.location())));
            } else {
                events.add(event);
            }
        }
        if (!events.isEmpty()) {
            var session = new Session(events, state.damaged.get(number), setting, clerk::fault);
            for (BoundCheck duty : state.checker.duties()) {
                session.answer(duty);
            }
        }
        return delivered;
    }

    /** A file's sessions, those with the gravest findings first. */
    List<Timeline> gravest(CheckResult result, EventTextCache texts) {
        IntStream faulted = result.findings().stream()
                .sorted(Comparator.comparing(Finding::level))
                .map(Finding::session)
                .filter(Objects::nonNull)
                .distinct()
                .limit(TIMELINES)
                .mapToInt(state.store::session);
        return timelines(
                IntStream.concat(faulted, IntStream.range(0, state.store.sessions()))
                        .distinct(),
                result,
                texts);
    }

    /** A collector's sessions, the newest first. */
    List<Timeline> newest(CheckResult result, EventTextCache texts) {
        return timelines(
                IntStream.iterate(state.store.sessions() - 1, session -> session >= 0, session -> session - 1),
                result,
                texts);
    }

    private List<Timeline> timelines(IntStream sessions, CheckResult result, EventTextCache texts) {
        Set<Finding> listed = new HashSet<>(result.findings());
        return sessions.limit(TIMELINES).boxed().toList().stream()
                .flatMap(session -> timeline(session, listed, texts).stream())
                .toList();
    }

    private Optional<Timeline> timeline(int session, Set<Finding> listed, EventTextCache texts) {
        String id = state.store.id(session);
        var found = new IdentityHashMap<EventSummary, List<Finding>>();
        List<EventSummary> events = judge(session, id, new Clerk() {
            @Override
            public void fault(BoundCheck duty, CheckFailure fault, EventSummary event) {
                Finding finding = duty.finding(fault, event.location(), id);
                if (fault.weight() != CheckFailure.Weight.ONCE_PER_CAPTURE || listed.contains(finding)) {
                    repeat(event, finding);
                }
            }

            @Override
            public void repeat(EventSummary event, Finding finding) {
                if (found.size() < STEPS) {
                    found.computeIfAbsent(event, first -> new ArrayList<>()).add(finding);
                }
            }
        });
        if (events.isEmpty()) {
            return Optional.empty();
        }
        long start = events.get(0).time();
        List<Timeline.Step> steps = IntStream.range(0, events.size())
                .filter(i -> i < STEPS / 2 || i >= events.size() - STEPS / 2 || found.containsKey(events.get(i)))
                .mapToObj(events::get)
                .map(event -> new Timeline.Step(
                        event.type(),
                        event.time() - start,
                        event.location(),
                        texts.of(event),
                        found.getOrDefault(event, List.of())))
                .toList();
        return Optional.of(new Timeline(
                id,
                start,
                events.size(),
                events.stream().anyMatch(event -> event.marks().ends()),
                steps));
    }
}
