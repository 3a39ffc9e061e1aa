package dev.cuebook.cli;

import dev.cuebook.report.Report;
import dev.cuebook.scenario.Run;
import dev.cuebook.scenario.Suite;
import dev.cuebook.spec.Spec;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "test",
        description = "Run the specification's features on the simulator.",
        footer = {
            "",
            "Examples:",
            "  cuebook test",
            "  cuebook test --fault heartbeat-interval",
            "  cuebook test --tags 'not @example' --cucumber-report cucumber.html"
        })
final class TestCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            arity = "0..1",
            paramLabel = "DIR",
            description = "The project (default: the current one, else the bundled specification).")
    private @Nullable Path folder;

    @Option(names = "--fault", paramLabel = "ID", description = "Make the simulator break this requirement.")
    private @Nullable String fault;

    @Option(
            names = "--tags",
            paramLabel = "TAGS",
            description = "Run only the scenarios of a requirement id or a Cucumber tag expression.")
    private @Nullable String tags;

    @Option(names = "--cucumber-report", paramLabel = "FILE", description = "Also write Cucumber's own HTML report.")
    private @Nullable Path cucumberReport;

    @Option(names = "--steps", description = "List the steps that scenarios may use, and run nothing.")
    private boolean steps;

    @Mixin
    private ReportOptions reporting;

    TestCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Spec spec = Spec.load(folder);
        if (steps) {
            Suite.steps(spec).forEach(terminal.out()::println);
            return 0;
        }
        Run run = Suite.test(spec, new Suite.Options(fault, tags, cucumberReport), terminal.progress());
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("requirements", (long) spec.requirements().size());
        counts.put("scenarios", (long) run.scenarios().size());
        return reporting.emit(new Report(counts, run.findings()), terminal, spec.project());
    }
}
