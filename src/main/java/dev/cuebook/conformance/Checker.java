package dev.cuebook.conformance;

import dev.cuebook.capture.CaptureReader;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.analysis.BoundCheck;
import dev.cuebook.conformance.analysis.EventAnalyzer;
import dev.cuebook.conformance.check.CaptureMode;
import dev.cuebook.conformance.check.RequirementChecks;
import dev.cuebook.conformance.fastpath.ParallelAnalyzer;
import dev.cuebook.conformance.store.EventTextCache;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Progress;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Judges captures by a specification's checks. Safe to share among threads. */
public final class Checker {
    private final Protocol protocol;
    private final List<BoundCheck> duties = new ArrayList<>();
    private final List<FieldPath> numbers;
    private final EventAnalyzer analyzer;

    public Checker(Protocol protocol, List<RequirementChecks> obligations) {
        this.protocol = protocol;
        obligations.forEach(each ->
                each.checks().forEach(check -> duties.add(new BoundCheck(duties.size(), each, check))));
        this.numbers = duties.stream()
                .flatMap(duty -> duty.check().numbers.stream())
                .distinct()
                .toList();
        this.analyzer = new EventAnalyzer(protocol, duties, numbers);
    }

    /** Judges events that are already in memory; a finding's line is its event's place in the list, from 1. */
    public CheckResult check(String name, List<String> events, CaptureMode mode) {
        return check(name, events, mode, false);
    }

    public CheckResult check(String name, List<String> events, CaptureMode mode, boolean timelines) {
        return hear(mode, timelines, Progress.NONE, entries -> {
            for (int i = 0; i < events.size(); i++) {
                if (!events.get(i).isBlank()) {
                    entries.accept(RawRecord.of(new Location(name, i + 1), events.get(i)));
                }
            }
            return List.of();
        });
    }

    /** Judges files and folders as one capture. One without events is refused, since it must never pass. */
    public CheckResult check(
            List<String> files, InputStream standardInput, CaptureMode mode, boolean timelines, Progress progress) {
        CheckResult result = hear(
                mode,
                timelines,
                progress,
                entries -> CaptureReader.read(files, standardInput, protocol.recognizer(), entries, progress));
        if (result.events() == 0) {
            throw new CannotRunException(String.join(", ", files) + ": no events of " + protocol.name()
                    + " found; a capture is JSON Lines, a JSON array, a HAR, an event stream, a log or a search export"
                    + result.findings().stream()
                            .filter(finding -> !finding.message().endsWith("holds no events"))
                            .limit(3)
                            .map(finding -> "\n" + finding.location() + ": "
                                    + finding.message().replaceAll("\\p{Cc}", "?"))
                            .collect(Collectors.joining()));
        }
        return result;
    }

    private CheckResult hear(
            CaptureMode mode,
            boolean timelines,
            Progress progress,
            Function<Consumer<RawRecord>, List<Finding>> source) {
        var state = new CaptureState(this);
        var texts = new EventTextCache(false);
        try (var pipeline = new ParallelAnalyzer(analyzer, (record, analyzed) -> {
            state.add(analyzed);
            if (timelines) {
                texts.add(analyzed.event(), record);
            }
        })) {
            source.apply(pipeline).forEach(state.findings::add);
            pipeline.finish();
        }
        var deliberation = new SessionEvaluator(state, mode, 0);
        CheckResult result = deliberation.judge(state.store.sessions(), progress);
        return timelines ? result.with(deliberation.gravest(result, texts)) : result;
    }

    List<BoundCheck> duties() {
        return duties;
    }

    List<FieldPath> numbers() {
        return numbers;
    }

    public EventAnalyzer intake() {
        return analyzer;
    }
}
