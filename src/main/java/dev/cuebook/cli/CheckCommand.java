package dev.cuebook.cli;

import dev.cuebook.conformance.CheckResult;
import dev.cuebook.conformance.Checker;
import dev.cuebook.report.CaptureSection;
import dev.cuebook.report.Report;
import dev.cuebook.spec.Spec;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cuebook check}. */
@Command(
        name = "check",
        description = "Judges recorded events by the specification.",
        footer = {
            "",
            "Examples:",
            "  cuebook check events.jsonl",
            "  cuebook check session.har --format html --report report.html",
            "  cuebook check events.jsonl --spec https://docs.example/player/",
            "  adb logcat -d | cuebook check -"
        })
final class CheckCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "JSON Lines, JSON, HAR, an event stream, a log, a search export, or a folder of those; all are one capture, and - is standard input.")
    private List<String> files;

    @Option(
            names = "--name",
            paramLabel = "TEXT",
            description = "Whose events these are; it heads the column of a result that is saved in results/.")
    private @Nullable String name;

    @Option(names = "--about", paramLabel = "TEXT", description = "How they were recorded, for the same column.")
    private @Nullable String about;

    @Option(
            names = "--log",
            description =
                    "The files mix events with a program's other output: judge only what shows an event's type or session.")
    private boolean log;

    @Mixin
    private JudgingOptions judging;

    @Mixin
    private ReportOptions reporting;

    CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Spec spec = judging.spec();
        reporting.refuseToOverwrite(new OverwriteGuard(spec.project()).captures(files));
        Checker checker = reporting.showsTimelines() ? spec.checker().withTimelines() : spec.checker();
        CheckResult result =
                (log ? checker.withLogs() : checker).check(files, terminal.in(), judging.mode(), terminal.progress());
        return reporting.print(Report.of(new CaptureSection(spec, result, name, about)), terminal);
    }
}
