package dev.cuebook.conformance;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.capture.EventRecognizer;
import dev.cuebook.capture.PostedBody;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.capture.channel.Expectation;
import dev.cuebook.capture.read.CaptureReader;
import dev.cuebook.capture.read.CaptureReader.FileSummary;
import dev.cuebook.conformance.analysis.AnalyzedRecord;
import dev.cuebook.conformance.analysis.EventAnalyzer;
import dev.cuebook.conformance.analysis.OpenSession;
import dev.cuebook.conformance.check.Echoes;
import dev.cuebook.conformance.check.RequirementChecks;
import dev.cuebook.conformance.fastpath.ParallelAnalyzer;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Progress;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.protocol.StoredEventRestorer;
import java.io.InputStream;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Judges captures by the checks of a specification. Immutable, and safe to share among threads. */
public final class Checker {
    private enum Option {
        TIMELINES,
        LOGS,
        NO_FAST_PATHS
    }

    private final List<RequirementChecks> requirements;
    private final EventAnalyzer analyzer;
    private final Set<Option> options;
    private @Nullable EventRecognizer recognizer;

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

    /** A checker that takes every channel of a file for a log. */
    public Checker withLogs() {
        return with(Option.LOGS);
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

    /** The protocol's, made only once: that takes longer than checking the events of a scenario. */
    public synchronized EventRecognizer recognizer() {
        if (recognizer == null) {
            recognizer = analyzer.protocol().recognizer();
        }
        return recognizer;
    }

    public EventAnalyzer analyzer() {
        return analyzer;
    }

    /** Judges texts that are already in memory, each an event or a batch; a finding's line is its text's place in the list, from 1. */
    public CheckResult check(String name, List<String> events, CaptureMode mode) {
        return check(name, events, mode, text -> !text.isBlank());
    }

    /** The same for all that arrived in a scenario. Unlike a blank line, a blank body is a record: its event was lost. */
    public CheckResult checkBodies(String name, List<String> bodies) {
        return check(name, bodies, CaptureMode.COMPLETE, body -> true);
    }

    private CheckResult check(String name, List<String> events, CaptureMode mode, Predicate<String> isRecord) {
        EventRecognizer recognizer = recognizer();
        return check(mode, Progress.NONE, records -> {
            for (int i = 0; i < events.size(); i++) {
                if (isRecord.test(events.get(i))) {
                    new PostedBody(RawRecord.of(new Location(name, i + 1), events.get(i)), recognizer)
                            .records()
                            .forEach(record -> records.accept(record.asSent()));
                }
            }
            return List.of();
        });
    }

    /** Judges files and folders as one capture. One without events is refused, since it must never pass. */
    public CheckResult check(List<String> files, InputStream standardInput, CaptureMode mode, Progress progress) {
        Protocol protocol = analyzer.protocol();
        Expectation expectation = options.contains(Option.LOGS) ? Expectation.LOG : Expectation.ANYTHING;
        CheckResult result = check(
                mode,
                progress,
                records -> new CaptureReader(recognizer(), expectation, records).read(files, standardInput, progress));
        if (result.events() == 0) {
            String reasons = result.findings().stream()
                    .filter(finding -> finding.level() == Level.ERROR)
                    .limit(3)
                    .map(finding ->
                            "\n" + finding.location() + ": " + finding.message().replaceAll("\\p{Cc}", "?"))
                    .collect(Collectors.joining());
            throw new CannotRunException(String.join(", ", files) + ": no events of " + protocol.name()
                    + " found; a capture holds them as JSON: by themselves, or in a log, a HAR, an export or a zip"
                    + reasons);
        }
        return result;
    }

    private interface RecordSource {
        /** Hands over every record, and returns what there is to say about the files themselves. */
        List<FileSummary> read(Consumer<RawRecord> records);
    }

    private CheckResult check(CaptureMode mode, Progress progress, RecordSource source) {
        var state = new CaptureState(analyzer);
        var openSession = new OpenSession(analyzer.protocol(), mode);
        var failingFields = new FailingFields();
        var texts = new TimelineTexts(analyzer.protocol(), EventTextCache.Keep.FIRST);
        boolean timelines = options.contains(Option.TIMELINES);
        Set<String> lackingTypes =
                new LinkedHashSet<>(analyzer.protocol().stored().apart());
        var restorer = new StoredEventRestorer(analyzer.protocol());
        var firstStored = new AtomicReference<Location>();
        RecordSource asSent = records -> source.read(record -> {
            Optional<RawRecord> sent = restorer.restore(record);
            sent.ifPresent(stored -> firstStored.compareAndSet(null, record.location()));
            records.accept(sent.orElse(record));
        });
        List<FileSummary> files = analyzeAll(asSent, (record, analyzed) -> {
            if (!lackingTypes.isEmpty()) {
                lackingTypes.remove(analyzed.summary().type().name());
            }
            failingFields.add(analyzed.summary());
            state.add(openSession.place(analyzed));
            if (timelines) {
                texts.add(analyzed.summary(), record);
            }
        });
        files.forEach(file -> ReadingNotes.on(file).forEach(state.findings()::add));
        if (firstStored.get() != null) {
            state.findings().add(storedNote(firstStored.get(), lackingTypes));
        }

        var evaluator = new SessionEvaluator(state, mode, OptionalLong.empty());
        evaluator.evaluateAll(progress);
        CheckResult result = state.result(state.store().sessions())
                .withChannels(
                        files.stream().flatMap(file -> file.channels().stream()).toList());
        return timelines
                ? new TimelineBuilder(state.store(), evaluator, texts, result).withGravestThenOldest()
                : result;
    }

    /** @param lackingTypes those that the backend stores apart, and of which the capture has no event */
    private static Finding storedNote(Location first, Set<String> lackingTypes) {
        return BuiltInRule.STORED_EVENTS.at(
                first,
                lackingTypes.isEmpty()
                        ? "this capture has events as the backend stores them; its changes were undone before judging"
                        : "this capture of stored events has no " + String.join(" or ", lackingTypes)
                                + " at all; they may be stored apart, so export them too and check the files together");
    }

    private List<FileSummary> analyzeAll(RecordSource source, BiConsumer<RawRecord, AnalyzedRecord> next) {
        if (options.contains(Option.NO_FAST_PATHS)) {
            return source.read(record -> next.accept(record, analyzer.analyze(record)));
        }
        try (var parallel = new ParallelAnalyzer(analyzer, next)) {
            List<FileSummary> files = source.read(parallel);
            parallel.finish();
            return files;
        }
    }
}
