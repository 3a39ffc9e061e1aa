package dev.cuebook.scenario;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.scenario.FeatureFile.Kind;
import dev.cuebook.spec.Requirement;
import dev.cuebook.video.simulator.Faults;
import dev.cuebook.video.simulator.SimulatedEnvironment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Shows that a requirement which passed is also able to fail: by the simulator's fault of its name, or by an example. */
final class FailureProver {
    private final CucumberRunner cucumber;
    private final List<ScenarioAttempt> outcomes;
    private final List<Finding> findings = new ArrayList<>();

    /** The outcomes are those of the sound player. */
    FailureProver(CucumberRunner cucumber, List<ScenarioAttempt> outcomes) {
        this.cucumber = cucumber;
        this.outcomes = outcomes;
    }

    List<Finding> findings() {
        return findings;
    }

    RequirementVerdict prove(Requirement requirement) {
        String id = requirement.id();
        List<RunnableScenario> played = outcomes.stream()
                .filter(ScenarioAttempt::played)
                .map(ScenarioAttempt::scenario)
                .sorted(Comparator.comparing(scenario -> !scenario.isUnder(id)))
                .toList();
        if (Faults.ids().contains(id) && !played.isEmpty()) {
            return byFault(requirement, played);
        }
        if (outcomes.stream()
                .map(ScenarioAttempt::scenario)
                .anyMatch(each -> each.isUnder(id) && each.origin().kind() == Kind.INVALID_EXAMPLE)) {
            return new RequirementVerdict(Status.PASSED, true, "It rejects its invalid example.");
        }
        if (requirement.level() == Level.NOTE) {
            return new RequirementVerdict(Status.PASSED, false, "");
        }
        findings.add(BuiltInRule.UNPROVEN.at(
                requirement.location(),
                "nothing shows that " + id
                        + " can fail; add a 'json example invalid' or 'jsonl example invalid' block that breaks it"));
        return new RequirementVerdict(Status.PASSED, false, "It has neither a fault nor an invalid example.");
    }

    private RequirementVerdict byFault(Requirement requirement, List<RunnableScenario> scenarios) {
        String id = requirement.id();
        for (RunnableScenario scenario : scenarios) {
            if (cucumber.run(scenario, new SimulatedEnvironment(id)).broke(id)) {
                return new RequirementVerdict(
                        Status.PASSED,
                        true,
                        "It catches a faulty player in the scenario \""
                                + scenario.pickle().getName() + "\".");
            }
        }
        // A scenario that stopped early may be the very one that would have caught it, and is a finding already.
        if (outcomes.stream()
                .allMatch(outcome -> (outcome.failures().isEmpty() && outcome.gap() == null)
                        || outcome.scenario().origin().kind() != Kind.SCENARIO)) {
            findings.add(BuiltInRule.UNPROVEN
                    .at(
                            requirement.location(),
                            "a player with the fault " + id
                                    + " passes this requirement; tighten its check, or add a scenario in which the fault shows")
                    .withLevel(Level.ERROR));
        }
        return new RequirementVerdict(Status.PASSED, false, "It does not catch the simulator's fault.");
    }
}
