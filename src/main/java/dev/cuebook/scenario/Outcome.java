package dev.cuebook.scenario;

import dev.cuebook.source.Finding;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one run of a scenario showed.
 *
 * @param failures what went wrong in its steps
 * @param breaches what the checks found in its events, each at the line of the requirement broken
 * @param played whether a player sent events, and the checks judged them
 */
record Outcome(Case scenario, List<Finding> failures, List<Finding> breaches, boolean played) {

    boolean passed() {
        return failures.isEmpty() && breaches.isEmpty();
    }

    List<Finding> findings() {
        return Stream.concat(failures.stream(), breaches.stream()).toList();
    }

    /** Whether this requirement, and not just any, objected. */
    boolean broke(String id) {
        return findings().stream().anyMatch(finding -> finding.rule().equals(id));
    }

    ScenarioResult result() {
        return new ScenarioResult(
                scenario.origin().requirement(),
                scenario.pickle().getName(),
                scenario.origin().location(),
                scenario.gherkin(),
                passed() ? Status.PASSED : Status.FAILED,
                findings());
    }
}
