package dev.cuebook.cli;

import dev.cuebook.conformance.Judgement;
import dev.cuebook.conformance.Mode;
import dev.cuebook.report.Report;
import dev.cuebook.spec.Spec;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Judges recorded events by the specification.",
        footer = {"", "Example:", "  cuebook check events.jsonl --format json"})
final class CheckCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "JSON Lines, judged as one capture; - is standard input.")
    private List<String> files;

    @Option(
            names = "--spec",
            paramLabel = "DIR",
            description = "The project to judge by; else the current one, else the bundled one.")
    private @Nullable Path spec;

    @Option(
            names = "--partial",
            description = "The capture is a window of live traffic: excuse missing beginnings and ends.")
    private boolean partial;

    @Mixin
    private ReportOptions reporting;

    CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Judgement judgement = Spec.load(spec)
                .checker()
                .judge(files, terminal.in(), partial ? Mode.PARTIAL : Mode.CAPTURE, terminal.progress());
        return reporting.emit(
                new Report(
                        new TreeMap<>(Map.of("events", judgement.events(), "sessions", judgement.sessions())),
                        judgement.findings()),
                terminal);
    }
}
