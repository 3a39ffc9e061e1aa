package dev.cuebook.scenario;

import dev.cuebook.finding.Finding;
import dev.cuebook.scenario.driver.DriverProfile;
import dev.cuebook.scenario.feature.Scenario;
import dev.cuebook.scenario.run.ScenarioAttempt;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a run recorded, from which {@link Verdicts} decides.
 *
 * @param blockMistakes why {@code gherkin} blocks were left out, or the reference player could not run
 * @param scenarios all that could have run, whether they were chosen or not
 * @param attempts one for each scenario that was chosen
 * @param disagreements for the findings of the simulator without a fault, the disagreement that each comes from
 * @param fault the fault that the simulator had during those attempts
 * @param proofAttempts by requirement, the further attempts with the fault of its name; null if no proofs are asked for
 * @param player the real implementation, unless the simulator ran
 */
record RunRecord(
        List<RequirementFacts> requirements,
        List<Finding> blockMistakes,
        List<Scenario> scenarios,
        List<ScenarioAttempt> attempts,
        List<KnownFailure> knownFailures,
        Map<Finding, DisagreementFinder.Origin> disagreements,
        @Nullable String fault,
        @Nullable Map<String, List<ScenarioAttempt>> proofAttempts,
        @Nullable DriverProfile player) {}
