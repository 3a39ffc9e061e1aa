package dev.cuebook.scenario.run;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Passes a scenario's events through every check. */
public final class ScenarioEventChecker {
    private static final String CAPTURE_NAME = "scenario";

    private ScenarioEventChecker() {}

    /**
     * The events were never in a file, so each finding moves to the line of the requirement that they break or, if the rule is a built-in one, to the front matter.
     *
     * @param knownFailures the ids of the requirements that may fail in this scenario
     */
    public static List<Finding> check(List<String> events, Spec spec, Set<String> knownFailures) {
        if (events.isEmpty()) {
            return List.of();
        }
        return spec.checker().withKnownFailures(knownFailures).checkBodies(CAPTURE_NAME, events).findings().stream()
                .filter(finding -> finding.level() != Level.NOTE)
                .map(finding -> locatedIn(spec, finding))
                .toList();
    }

    private static Finding locatedIn(Spec spec, Finding finding) {
        Optional<Requirement> broken = spec.find(finding.rule());
        List<String> events = finding.evidence().stream()
                .map(event -> "event " + event.location().line() + "  " + event.summary())
                .toList();
        List<String> checks = broken.stream()
                .flatMap(requirement -> requirement.checkBlocks().stream())
                .map(block -> "checked by " + block.location().plus(1))
                .toList();
        return finding.withEvidenceAs(events)
                .withDetails(checks)
                .at(broken.map(Requirement::location).orElse(spec.location()));
    }
}
