package dev.cuebook.scenario;

import dev.cuebook.finding.Finding;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/**
 * The verdict on one attempt at an invented scenario, without the echoes.
 *
 * @param first the verdict on the first part, which gave the commands
 * @param ofChecks what the checks found
 * @param ofSteps the finding of each part whose step failed, by the part's index
 */
public record InventedResult(ScenarioResult first, List<Finding> ofChecks, SortedMap<Integer, Finding> ofSteps) {
    /** Why the scenario could not be played as it is written, and so says nothing. */
    public Optional<String> obstacle() {
        return first.status() == Status.NOT_RUN || first.status() == Status.SKIPPED
                ? Optional.of(first.reason())
                : Optional.empty();
    }
}
