package dev.cuebook.scenario.run;

import dev.cuebook.conformance.check.CaptureMode;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import java.util.List;

/** Passes a scenario's events through every check. */
public final class ScenarioEventChecker {
    private static final String CAPTURE_NAME = "scenario";

    private ScenarioEventChecker() {}

    /** The events were never in a file, so each finding moves to the line of the requirement that they break. */
    public static List<Finding> check(List<String> events, Spec spec) {
        if (events.isEmpty()) {
            return List.of();
        }
        return spec.checker().check(CAPTURE_NAME, events, CaptureMode.COMPLETE).findings().stream()
                .filter(finding -> finding.level() != Level.NOTE)
                .flatMap(finding -> spec.find(finding.rule()).map(broken -> at(broken, finding)).stream())
                .toList();
    }

    private static Finding at(Requirement broken, Finding finding) {
        List<String> events = finding.evidence().stream()
                .map(event -> "event " + event.location().line() + "  " + event.summary())
                .toList();
        List<String> checks = broken.checkBlocks().stream()
                .map(block -> "checked by " + block.location().plus(1))
                .toList();
        return finding.withEvidenceAs(events).withDetails(checks).at(broken.location());
    }
}
