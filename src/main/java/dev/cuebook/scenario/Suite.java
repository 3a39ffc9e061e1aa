package dev.cuebook.scenario;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.project.Progress;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Suggestions;
import dev.cuebook.video.VideoSteps;
import dev.cuebook.video.driver.DriverProfile;
import dev.cuebook.video.simulator.Faults;
import dev.cuebook.video.simulator.SimulatedEnvironment;
import io.cucumber.tagexpressions.Expression;
import io.cucumber.tagexpressions.TagExpressionException;
import io.cucumber.tagexpressions.TagExpressionParser;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs a specification against the reference player, or a real one.
 *
 * <pre>{@code SuiteResult run = Suite.run(spec, steps, root.resolve("features"), Progress.NONE);}</pre>
 */
public final class Suite {
    /**
     * What to vary in a {@link #test}.
     *
     * @param fault the simulator's fault to turn on
     * @param tags a Cucumber tag expression, or just a requirement's id
     * @param cucumberReport where Cucumber writes its own HTML report
     * @param rig how to reach a real player; without one the simulator plays
     */
    public record Options(
            @Nullable String fault,
            @Nullable String tags,
            @Nullable Path cucumberReport,
            KnownFailures known,
            @Nullable DriverSetup setup) {}

    private Suite() {}

    /** Derives the features, writes them if given a folder, runs them, and proves each requirement able to fail. */
    public static SuiteResult run(Spec spec, VideoSteps steps, @Nullable Path featuresFolder, Progress progress) {
        Features features = Features.derive(spec);
        if (featuresFolder != null) {
            features.write(featuresFolder);
        }
        var cucumber = new CucumberRunner(spec);
        List<RunnableScenario> cases = RunnableScenario.all(features);
        List<ScenarioAttempt> outcomes = cucumber.runAll(cases, each -> new SimulatedEnvironment(null), progress);
        var statuses = new StatusResolver(spec, features, cases, outcomes);
        var prover = new FailureProver(cucumber, outcomes);
        Map<String, RequirementVerdict> verdicts = new LinkedHashMap<>();
        for (Requirement requirement : spec.requirements()) {
            Status status = statuses.of(requirement);
            verdicts.put(
                    requirement.id(),
                    status == Status.PASSED ? prover.prove(requirement) : new RequirementVerdict(status, false, ""));
            progress.at(
                    "Proving requirements", verdicts.size(), spec.requirements().size());
        }
        return result(
                outcomes,
                verdicts,
                List.of(features.findings(), FindingDeduplicator.of(outcomes), prover.findings()),
                null);
    }

    /** Runs the features once, without writing them and without the proofs. */
    public static SuiteResult test(Spec spec, Options options, Progress progress) {
        String fault = options.fault();
        if (fault != null && !Faults.ids().contains(fault)) {
            throw new CannotRunException("the simulator has no fault " + fault
                    + Suggestions.nearest(fault, Faults.ids())
                            .map(id -> "; did you mean " + id + "?")
                            .orElse("; it has " + String.join(", ", Faults.ids())));
        }
        Features features = Features.derive(spec);
        List<RunnableScenario> all = RunnableScenario.all(features);
        options.known().verify(spec, all);
        List<RunnableScenario> cases = options.tags() == null ? all : tagged(all, options.tags());
        var cucumber = new CucumberRunner(spec);
        List<ScenarioAttempt> outcomes;
        DriverProfile player = null;
        if (options.setup() == null) {
            outcomes = cucumber.runAll(cases, each -> new SimulatedEnvironment(fault), progress);
        } else {
            DriverRunner.Result heard = new DriverRunner(spec, options.setup(), progress).run(cases, cucumber);
            outcomes = heard.outcomes();
            player = heard.player();
            all = all.stream()
                    .filter(each -> each.origin().kind() == FeatureFile.Kind.SCENARIO)
                    .toList();
        }
        if (fault != null && outcomes.stream().noneMatch(ScenarioAttempt::played)) {
            throw new CannotRunException(
                    "none of these scenarios drives the player, so the fault " + fault + " cannot show");
        }
        if (options.cucumberReport() != null) {
            cucumber.writeReport(outcomes, options.cucumberReport());
        }
        outcomes = outcomes.stream().map(options.known()::excuse).toList();
        var statuses = new StatusResolver(spec, features, all, outcomes);
        Map<String, RequirementVerdict> verdicts = new LinkedHashMap<>();
        spec.requirements()
                .forEach(each -> verdicts.put(each.id(), new RequirementVerdict(statuses.of(each), false, "")));
        return result(
                outcomes,
                verdicts,
                List.of(
                        features.findings(),
                        FindingDeduplicator.of(fault == null ? outcomes : withoutEchoes(outcomes, fault)),
                        options.known().mended(spec, all, outcomes)),
                player);
    }

    /** The patterns of the steps that scenarios may use. */
    public static List<String> steps(Spec spec) {
        return new CucumberRunner(spec).steps();
    }

    /** Where a fault has been caught by its own requirement, the steps of others that trip over it say nothing new. */
    private static List<ScenarioAttempt> withoutEchoes(List<ScenarioAttempt> outcomes, String fault) {
        return outcomes.stream()
                .map(each -> each.broke(fault) && !each.scenario().isUnder(fault)
                        ? each.withFindings(List.of(), each.breaches())
                        : each)
                .toList();
    }

    private static List<RunnableScenario> tagged(List<RunnableScenario> cases, String tags) {
        try {
            String text = tags.matches("[\\w.-]+") ? "@" + tags : tags;
            Expression expression = TagExpressionParser.parse(text);
            List<RunnableScenario> chosen = cases.stream()
                    .filter(each -> expression.evaluate(each.pickle().getTags()))
                    .toList();
            if (chosen.isEmpty()) {
                throw new CannotRunException("no scenario matches the tags " + text
                        + Suggestions.hint(
                                text,
                                cases.stream()
                                        .flatMap(each -> each.pickle().getTags().stream())
                                        .toList()));
            }
            return chosen;
        } catch (TagExpressionException e) {
            throw new CannotRunException("--tags: " + e.getMessage(), e);
        }
    }

    private static SuiteResult result(
            List<ScenarioAttempt> outcomes,
            Map<String, RequirementVerdict> verdicts,
            List<List<Finding>> findings,
            @Nullable DriverProfile player) {
        return new SuiteResult(
                outcomes.stream().map(ScenarioAttempt::result).toList(),
                verdicts,
                findings.stream().flatMap(List::stream).sorted(Finding.ORDER).toList(),
                player);
    }
}
