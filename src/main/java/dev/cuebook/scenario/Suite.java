package dev.cuebook.scenario;

import dev.cuebook.conformance.check.CheckExpression;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.project.Progress;
import dev.cuebook.scenario.cucumber.CucumberEngine;
import dev.cuebook.scenario.cucumber.CucumberRunner;
import dev.cuebook.scenario.driver.DriverAdapter;
import dev.cuebook.scenario.driver.DriverRunner;
import dev.cuebook.scenario.driver.DriverSetup;
import dev.cuebook.scenario.feature.Features;
import dev.cuebook.scenario.feature.Scenario;
import dev.cuebook.scenario.feature.TagFilter;
import dev.cuebook.scenario.run.InvalidPlayerException;
import dev.cuebook.scenario.run.ScenarioAttempt;
import dev.cuebook.scenario.run.ScenarioEnvironment;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a specification's scenarios on the simulator or on a real implementation, and hands all that it recorded to
 * {@link Verdicts}.
 *
 * <pre>{@code SuiteResult run = Suite.run(spec, steps, root.resolve("features"), Progress.NONE);}</pre>
 */
public final class Suite {
    /**
     * What to vary in a {@link #test}.
     *
     * @param fault the fault to put into the simulator
     * @param tags a Cucumber tag expression, or just a requirement's id
     * @param cucumberReport where Cucumber writes its own HTML report
     * @param knownFailures the file that lists them
     * @param driver how to reach a real implementation, which then takes the simulator's place
     */
    public record Options(
            @Nullable String fault,
            @Nullable String tags,
            @Nullable Path cucumberReport,
            @Nullable Path knownFailures,
            @Nullable DriverSetup driver) {
        public static final Options NONE = new Options(null, null, null, null, null);
    }

    private final Spec spec;
    private final StepLibrary steps;
    private final Progress progress;
    private final Features features;
    private final CucumberEngine cucumber;
    private final List<Scenario> scenarios;

    private Suite(Spec spec, StepLibrary steps, Progress progress) {
        this.spec = spec;
        this.steps = steps;
        this.progress = progress;
        features = Features.derive(spec);
        cucumber = new CucumberEngine(spec, steps.stepsPackage(), steps.textParameters());
        scenarios = cucumber.load(features.files());
    }

    /** Derives the features, writes them if given a folder, runs them, and proves each requirement able to fail. */
    public static SuiteResult run(Spec spec, StepLibrary steps, @Nullable Path featuresFolder, Progress progress) {
        var suite = new Suite(spec, steps, progress);
        if (featuresFolder != null) {
            suite.features.write(featuresFolder);
        }
        return Verdicts.decide(suite.unlessPlayerIsInvalid(suite.scenarios, suite::recordWithProofs));
    }

    /** Runs the features once, without writing them and without the proofs. */
    public static SuiteResult test(Spec spec, StepLibrary steps, Options options, Progress progress) {
        if (options.fault() != null) {
            steps.faultNamed(options.fault(), spec);
        }
        var suite = new Suite(spec, steps, progress);
        RunRecord run = suite.recordOnce(options);
        if (options.cucumberReport() != null) {
            suite.cucumber.writeReport(run.attempts(), options.cucumberReport());
        }
        return Verdicts.decide(run);
    }

    /** The patterns of the steps that scenarios may use. */
    public static List<String> stepPatterns(Spec spec, StepLibrary steps) {
        return new CucumberEngine(spec, steps.stepsPackage(), steps.textParameters())
                .newRunner()
                .stepPatterns();
    }

    /** With a mistake in the reference player, only the examples and the schemas can be judged. */
    private RunRecord unlessPlayerIsInvalid(List<Scenario> chosen, Supplier<RunRecord> run) {
        try {
            return run.get();
        } catch (InvalidPlayerException invalid) {
            CucumberRunner runner = cucumber.newRunner();
            List<ScenarioAttempt> attempts = chosen.stream()
                    .map(each -> each.isHandWritten()
                            ? ScenarioAttempt.inconclusive(each, "the reference player has a mistake")
                            : runner.run(each, ScenarioEnvironment.NONE))
                    .toList();
            List<Finding> mistakes = Stream.concat(features.mistakes().stream(), invalid.findings().stream())
                    .toList();
            return new RunRecord(requirements(), mistakes, scenarios, attempts, List.of(), Map.of(), null, null, null);
        }
    }

    private RunRecord recordWithProofs() {
        CucumberRunner runner = cucumber.newRunner();
        var disagreements = new DisagreementFinder(spec, steps);
        List<ScenarioAttempt> attempts = runner.runAll(scenarios, each -> steps.simulate(null), progress).stream()
                .map(disagreements::reword)
                .toList();
        List<Scenario> withEvents = attempts.stream()
                .filter(ScenarioAttempt::hasEvents)
                .map(ScenarioAttempt::scenario)
                .toList();
        List<String> withFault = spec.requirements().stream()
                .map(Requirement::id)
                .filter(id -> spec.faultFor(id, steps.faults()).isPresent())
                .toList();
        Map<String, List<ScenarioAttempt>> proofAttempts = new HashMap<>();
        for (String id : withFault) {
            proofAttempts.put(id, runUntilCaught(id, withEvents, runner));
            progress.at("Proving requirements", proofAttempts.size(), withFault.size());
        }
        List<List<String>> sent = Stream.concat(
                        attempts.stream(), proofAttempts.values().stream().flatMap(List::stream))
                .map(attempt -> attempt.sent().bodies())
                .toList();
        return new RunRecord(
                requirements(spec.expressionsNeverEvaluated(sent)),
                Stream.concat(features.mistakes().stream(), idleFaults()).toList(),
                scenarios,
                attempts,
                List.of(),
                disagreements.found(),
                null,
                proofAttempts,
                null);
    }

    private Stream<Finding> idleFaults() {
        return spec.requirements().stream()
                .flatMap(requirement -> requirement.faultBlocks().stream())
                .filter(block -> !steps.hasSimulator())
                .map(
                        block -> BuiltInRule.INVALID_PLAYER.at(
                                block.location(),
                                "a fault needs a reference player, and no 'yaml player' block declares one; use an invalid example in its place"));
    }

    /** Runs scenarios with a requirement's fault until that requirement fails, beginning with its own scenarios. */
    private List<ScenarioAttempt> runUntilCaught(String id, List<Scenario> candidates, CucumberRunner runner) {
        String fault = spec.faultFor(id, steps.faults()).orElseThrow();
        List<ScenarioAttempt> attempts = new ArrayList<>();
        for (Scenario scenario : candidates.stream()
                .sorted(Comparator.comparing(each -> !each.isUnder(id)))
                .toList()) {
            ScenarioAttempt attempt = runner.run(scenario, steps.simulate(fault));
            attempts.add(attempt);
            if (Verdicts.decideScenario(attempt, List.of()).breaks(id)) {
                break;
            }
        }
        return attempts;
    }

    private RunRecord recordOnce(Options options) {
        List<KnownFailure> known = options.knownFailures() == null
                ? List.of()
                : KnownFailures.read(options.knownFailures(), spec, scenarios);
        List<Scenario> chosen = options.tags() == null ? scenarios : TagFilter.select(scenarios, options.tags());
        return options.driver() == null
                ? unlessPlayerIsInvalid(chosen, () -> recordSimulator(chosen, known, options.fault()))
                : recordDriver(chosen, known, options.driver());
    }

    private RunRecord recordSimulator(List<Scenario> chosen, List<KnownFailure> known, @Nullable String asked) {
        String fault = asked == null ? null : steps.faultNamed(asked, spec);
        List<ScenarioAttempt> attempts = newRunner(known).runAll(chosen, each -> steps.simulate(fault), progress);
        if (fault != null && attempts.stream().noneMatch(ScenarioAttempt::hasEvents)) {
            throw new CannotRunException(
                    "none of these scenarios drives the player, so the fault " + fault + " cannot show");
        }
        var disagreements = new DisagreementFinder(spec, steps);
        return new RunRecord(
                requirements(),
                features.mistakes(),
                scenarios,
                asked == null ? attempts.stream().map(disagreements::reword).toList() : attempts,
                known,
                disagreements.found(),
                asked == null ? null : spec.currentId(asked),
                null,
                null);
    }

    /** Examples and schemas say nothing about an implementation, so only the hand-written scenarios count. */
    private RunRecord recordDriver(List<Scenario> chosen, List<KnownFailure> known, DriverSetup setup) {
        try (DriverAdapter adapter = steps.openDriverAdapter(setup.host(), setup.port())) {
            DriverRunner.Result driven = new DriverRunner(
                            () -> newRunner(known), adapter, setup, progress, attempt -> logLine(attempt, known))
                    .run(handWritten(chosen));
            return new RunRecord(
                    requirements(),
                    features.mistakes(),
                    handWritten(scenarios),
                    driven.attempts(),
                    known,
                    Map.of(),
                    null,
                    null,
                    driven.profile());
        }
    }

    private CucumberRunner newRunner(List<KnownFailure> known) {
        return cucumber.newRunner(scenario -> KnownFailures.idsIn(scenario, known));
    }

    /** Such as {@code failed  "A pause" (content/status.md:12)  [position]}. */
    private static String logLine(ScenarioAttempt attempt, List<KnownFailure> known) {
        ScenarioResult result = Verdicts.decideScenario(attempt, known);
        String broken = result.findings().stream().map(Finding::rule).distinct().collect(Collectors.joining(", "));
        return "%-7s %s%s"
                .formatted(
                        result.status().label(),
                        attempt.scenario().label(),
                        broken.isEmpty() ? "" : "  [" + broken + "]");
    }

    private static List<Scenario> handWritten(List<Scenario> scenarios) {
        return scenarios.stream().filter(Scenario::isHandWritten).toList();
    }

    private List<RequirementFacts> requirements() {
        return requirements(List.of());
    }

    private List<RequirementFacts> requirements(List<CheckExpression> neverEvaluated) {
        return spec.requirements().stream()
                .map(each -> RequirementFacts.of(each, features, neverEvaluated))
                .toList();
    }
}
