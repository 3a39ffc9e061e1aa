package dev.cuebook.scenario;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import java.util.List;
import java.util.Objects;

/**
 * Sums up outcomes for each requirement.
 *
 * @param cases every scenario that could have run, chosen or not
 */
record StatusResolver(Spec spec, Features features, List<RunnableScenario> cases, List<ScenarioAttempt> outcomes) {

    Status of(Requirement requirement) {
        String id = requirement.id();
        List<ScenarioAttempt> own = outcomes.stream()
                .filter(outcome -> outcome.scenario().isUnder(id))
                .toList();
        if (features.unreadable().contains(id)
                || hasInvalidCheck(requirement)
                || own.stream().anyMatch(outcome -> !outcome.failures().isEmpty())
                || outcomes.stream().anyMatch(outcome -> outcome.broke(id))) {
            return Status.FAILED;
        }
        if (requirement.manual() != null) {
            return Status.MANUAL;
        }
        if (cases.stream().noneMatch(each -> each.isUnder(id))) {
            boolean judged = outcomes.stream().anyMatch(outcome -> outcome.gap() == null || outcome.played());
            return judged && !requirement.checks().isEmpty() ? Status.PASSED : Status.NOT_RUN;
        }
        // A check that others' scenarios never provoked has shown nothing, so only its own scenarios can pass it.
        List<Status> gaps = own.stream()
                .map(ScenarioAttempt::gap)
                .filter(Objects::nonNull)
                .map(ScenarioAttempt.Gap::status)
                .toList();
        if (own.isEmpty() || gaps.contains(Status.NOT_RUN)) {
            return Status.NOT_RUN;
        }
        return gaps.size() < own.size() ? Status.PASSED : Status.SKIPPED;
    }

    private boolean hasInvalidCheck(Requirement requirement) {
        return requirement.checkBlocks().stream().anyMatch(block -> {
            Location end = block.location().plus((int) block.text().lines().count() + 1);
            return spec.findings().stream()
                    .map(Finding::location)
                    .anyMatch(at -> at.compareTo(block.location()) >= 0 && at.compareTo(end) <= 0);
        });
    }
}
