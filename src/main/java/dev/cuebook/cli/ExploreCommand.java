package dev.cuebook.cli;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.report.ExplorationSection;
import dev.cuebook.report.Report;
import dev.cuebook.report.RunSection;
import dev.cuebook.report.SpecSection;
import dev.cuebook.scenario.ScenarioResult;
import dev.cuebook.scenario.StepLibrary;
import dev.cuebook.scenario.driver.DriverSetup;
import dev.cuebook.scenario.exploration.Discovery;
import dev.cuebook.scenario.exploration.ExplorationResult;
import dev.cuebook.spec.Spec;
import dev.cuebook.steps.StepLibraries;
import dev.cuebook.text.Durations;
import dev.cuebook.video.explore.Exploration;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cuebook explore}. */
@Command(
        name = "explore",
        description =
                "Invents scenarios for a real player, and hands back the shortest that it fails. Ctrl+C prints the report.",
        footer = {
            "",
            "Examples:",
            "  cuebook explore --player 'node driver.js' --parallel 4 --for 20min",
            "  cuebook explore --player 'cuebook driver --fault ID' --runs 50 --seed 7"
        })
final class ExploreCommand implements Callable<Integer> {
    private static final int DEFAULT_RUNS = 100;

    private final Terminal terminal;

    @Mixin
    private ScenarioOptions inputs;

    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "How many scenarios to invent (default: 100, unless --for is given).")
    private @Nullable Integer runs;

    @Option(names = "--for", paramLabel = "DURATION", description = "How long to search, such as 90s, 20min or 2h.")
    private @Nullable String duration;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The same seed invents the same scenarios (default: a random one).")
    private long seed = ThreadLocalRandom.current().nextInt(1_000_000);

    @Mixin
    private PlayerOptions player;

    @Mixin
    private ReportOptions reporting;

    ExploreCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Exploration.Options options = options();
        Spec spec = inputs.spec();
        reporting.refuseToOverwrite(inputs.guardInputs(spec));
        StepLibrary steps = StepLibraries.of(spec);
        return Interruption.awaiting(interruption -> {
            ExplorationResult result = Exploration.run(spec, steps, options, terminal.progress());
            boolean interrupted = interruption.hasCome();
            CannotRunException problem = result.cutShortBy();
            if (problem == null || (interrupted && result.covered().played() > 0)) {
                return reporting.print(report(spec, result), terminal);
            }
            // What a long search has found outlives a driver that crashes.
            if (result.discoveries().stream().anyMatch(each -> !each.scenarios().isEmpty())) {
                reporting.print(report(spec, result), terminal);
            }
            throw problem;
        });
    }

    private Exploration.Options options() {
        DriverSetup driver = player.driverSetup(terminal);
        if (driver == null) {
            throw new CannotRunException("name the player to explore with --player, such as --player 'cuebook driver'");
        }
        if (runs != null && runs < 1) {
            throw new CannotRunException("--runs must be at least 1");
        }
        if (duration == null) {
            return new Exploration.Options(
                    driver, seed, runs == null ? DEFAULT_RUNS : runs, null, inputs.knownFailures());
        }
        Duration time = Durations.parse(duration)
                .filter(parsed -> !parsed.isZero())
                .orElseThrow(
                        () -> new CannotRunException("--for takes a time such as 90s, 20min or 2h, not " + duration));
        return new Exploration.Options(driver, seed, runs, time, inputs.knownFailures());
    }

    private Report report(Spec spec, ExplorationResult result) {
        // A known failure's note points into the file that lists it, which is no file of the project.
        UnaryOperator<Finding> inProject =
                finding -> finding.at(ReportOptions.fromWorkingDirectory(spec.project(), finding.location()));
        List<Finding> findings = Stream.concat(
                        result.discoveries().stream()
                                .map(each ->
                                        each.scenarios().isEmpty() ? each.finding() : inProject.apply(each.finding())),
                        result.unjudged().stream().map(inProject))
                .toList();
        Report report = new Report(Map.of("scenarios", (long) result.covered().played()), findings)
                .with(new ExplorationSection(result))
                .with(new SpecSection(spec));
        List<ScenarioResult> shown = result.discoveries().stream()
                .map(Discovery::scenarios)
                .flatMap(List::stream)
                .toList();
        return reporting.showsTimelines() ? report.with(RunSection.timelines(spec, shown)) : report;
    }
}
