package dev.cuebook.conformance;

import dev.cuebook.capture.CaptureReader;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.SkippedFile;
import dev.cuebook.conformance.analysis.AnalyzedRecord;
import dev.cuebook.conformance.analysis.EventAnalyzer;
import dev.cuebook.conformance.check.CaptureMode;
import dev.cuebook.conformance.check.Echoes;
import dev.cuebook.conformance.check.RequirementChecks;
import dev.cuebook.conformance.fastpath.ParallelAnalyzer;
import dev.cuebook.conformance.store.EventTextCache;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Progress;
import dev.cuebook.protocol.Protocol;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Judges captures by the checks of a specification. Immutable, and safe to share among threads. */
public final class Checker {
    private enum Option {
        TIMELINES,
        NO_FAST_PATHS
    }

    private final List<RequirementChecks> requirements;
    private final EventAnalyzer analyzer;
    private final Set<Option> options;

    public Checker(Protocol protocol, List<RequirementChecks> requirements) {
        this(requirements, new EventAnalyzer(protocol, requirements, new Echoes(requirements, Set.of())), Set.of());
    }

    private Checker(List<RequirementChecks> requirements, EventAnalyzer analyzer, Set<Option> options) {
        this.requirements = requirements;
        this.analyzer = analyzer;
        this.options = options;
    }

    /** A checker that holds nothing back as an echo of these requirements, since their findings will not count as errors. */
    public Checker withKnownFailures(Set<String> ids) {
        return ids.isEmpty()
                ? this
                : new Checker(
                        requirements,
                        new EventAnalyzer(analyzer.protocol(), requirements, new Echoes(requirements, ids)),
                        options);
    }

    /** A checker whose results also have the timelines of some sessions. */
    public Checker withTimelines() {
        return with(Option.TIMELINES);
    }

    /** A checker that analyzes every record in full, one after another. Its results must be the same. */
    Checker withoutFastPaths() {
        return with(Option.NO_FAST_PATHS);
    }

    private Checker with(Option option) {
        Set<Option> more = EnumSet.of(option);
        more.addAll(options);
        return new Checker(requirements, analyzer, more);
    }

    public EventAnalyzer analyzer() {
        return analyzer;
    }

    /** Judges events that are already in memory; a finding's line is its event's place in the list, from 1. */
    public CheckResult check(String name, List<String> events, CaptureMode mode) {
        return check(mode, Progress.NONE, records -> {
            for (int i = 0; i < events.size(); i++) {
                if (!events.get(i).isBlank()) {
                    records.accept(RawRecord.of(new Location(name, i + 1), events.get(i)));
                }
            }
            return List.of();
        });
    }

    /** Judges files and folders as one capture. One without events is refused, since it must never pass. */
    public CheckResult check(List<String> files, InputStream standardInput, CaptureMode mode, Progress progress) {
        Protocol protocol = analyzer.protocol();
        List<SkippedFile> skipped = new ArrayList<>();
        CheckResult result = check(mode, progress, records -> {
            skipped.addAll(CaptureReader.read(files, standardInput, protocol.recognizer(), records, progress));
            return skipped.stream().map(SkippedFile::toFinding).toList();
        });
        if (result.events() == 0) {
            Set<Finding> saysNothingNew = skipped.stream()
                    .filter(file -> file.problem() == null)
                    .map(SkippedFile::toFinding)
                    .collect(Collectors.toSet());
            String reasons = result.findings().stream()
                    .filter(finding -> !saysNothingNew.contains(finding))
                    .limit(3)
                    .map(finding ->
                            "\n" + finding.location() + ": " + finding.message().replaceAll("\\p{Cc}", "?"))
                    .collect(Collectors.joining());
            throw new CannotRunException(String.join(", ", files) + ": no events of " + protocol.name()
                    + " found; a capture is JSON Lines, a JSON array, a HAR, an event stream, a log or a search export"
                    + reasons);
        }
        return result;
    }

    private interface RecordSource {
        /** Hands over every record, and returns the findings about the files themselves. */
        List<Finding> read(Consumer<RawRecord> records);
    }

    private CheckResult check(CaptureMode mode, Progress progress, RecordSource source) {
        var state = new CaptureState(analyzer);
        var texts = new TimelineTexts(analyzer.protocol(), EventTextCache.Keep.FIRST);
        boolean timelines = options.contains(Option.TIMELINES);
        List<Finding> aboutFiles = analyzeAll(source, (record, analyzed) -> {
            state.add(analyzed);
            if (timelines) {
                texts.add(analyzed.summary(), record);
            }
        });
        aboutFiles.forEach(state.findings()::add);

        var evaluator = new SessionEvaluator(state, mode, OptionalLong.empty());
        evaluator.evaluateAll(progress);
        CheckResult result = state.result(state.store().sessions());
        return timelines
                ? new TimelineBuilder(state.store(), evaluator, texts, result).withGravestThenOldest()
                : result;
    }

    private List<Finding> analyzeAll(RecordSource source, BiConsumer<RawRecord, AnalyzedRecord> next) {
        if (options.contains(Option.NO_FAST_PATHS)) {
            return source.read(record -> next.accept(record, analyzer.analyze(record)));
        }
        try (var parallel = new ParallelAnalyzer(analyzer, next)) {
            List<Finding> aboutFiles = source.read(parallel);
            parallel.finish();
            return aboutFiles;
        }
    }
}
