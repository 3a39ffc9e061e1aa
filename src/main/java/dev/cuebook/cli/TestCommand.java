package dev.cuebook.cli;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Project;
import dev.cuebook.report.Report;
import dev.cuebook.report.RunSection;
import dev.cuebook.report.SpecSection;
import dev.cuebook.scenario.ScenarioResult;
import dev.cuebook.scenario.Status;
import dev.cuebook.scenario.StepLibrary;
import dev.cuebook.scenario.Suite;
import dev.cuebook.scenario.SuiteResult;
import dev.cuebook.spec.Spec;
import dev.cuebook.steps.StepLibraries;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cuebook test}. */
@Command(
        name = "test",
        description = "Runs the specification's features on the simulator, or on a real implementation.",
        footer = {
            "",
            "Examples:",
            "  cuebook test",
            "  cuebook test --steps",
            "  cuebook test --spec https://docs.example/player/ --player 'node driver.js'",
            "  cuebook test --tags 'not @example' --cucumber-report cucumber.html",
            "  cuebook test --player 'node driver.js' --parallel 4"
        })
final class TestCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private ScenarioOptions inputs;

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
    private boolean listSteps;

    @Mixin
    private PlayerOptions player;

    @Mixin
    private ReportOptions reporting;

    TestCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Spec spec = inputs.spec();
        reporting.refuseToOverwrite(inputs.guardInputs(spec).output("--cucumber-report", cucumberReport));
        StepLibrary steps = StepLibraries.of(spec);
        if (listSteps) {
            Suite.stepPatterns(spec, steps).forEach(terminal.out()::println);
            return 0;
        }
        if (fault != null && player.given() && steps.hasSimulator()) {
            throw new CannotRunException("--fault is for the simulator; with --player, use 'cuebook driver --fault "
                    + fault + "' as the driver");
        }
        var options =
                new Suite.Options(fault, tags, cucumberReport, inputs.knownFailures(), player.driverSetup(terminal));
        SuiteResult run = Suite.test(spec, steps, options, terminal.progress());
        int status = reporting.print(report(spec, steps, run), terminal);
        for (ScenarioResult scenario : run.scenarios()) {
            if (player.given() && scenario.status() == Status.NOT_RUN) {
                throw new CannotRunException("the run is incomplete: \"" + scenario.name()
                        + "\" could not be played, since " + scenario.reason());
            }
        }
        return status;
    }

    private Report report(Spec spec, StepLibrary steps, SuiteResult run) {
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("requirements", (long) spec.requirements().size());
        counts.put("scenarios", (long) run.scenarios().size());
        var section = new RunSection(spec, steps, run);
        List<Finding> findings = run.findings().stream()
                .distinct()
                .map(finding -> finding.at(place(finding, spec.project())))
                .toList();
        Report report = new Report(counts, findings).with(section).with(new SpecSection(spec));
        return reporting.showsTimelines() ? report.with(RunSection.timelines(spec, run.scenarios())) : report;
    }

    /** A real player's report may be published, so it names no folder of this machine. */
    private Location place(Finding finding, Project project) {
        if (finding.rule().equals(BuiltInRule.KNOWN_FAILURE.id())) {
            return finding.location();
        }
        Location named = ReportOptions.fromWorkingDirectory(project, finding.location());
        return player.given() && Path.of(named.file()).isAbsolute() ? finding.location() : named;
    }
}
