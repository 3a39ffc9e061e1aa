package dev.cuebook.scenario.run;

import dev.cuebook.finding.Finding;
import dev.cuebook.scenario.feature.Scenario;
import java.util.List;
import java.util.Map;

/**
 * Everything that one attempt at a scenario showed. It holds no verdict, and nothing has been left out of it.
 *
 * @param reasons why it did not run to its end; else empty
 * @param checkFindings what the checks found in its events, each at the line of the requirement broken
 * @param objections what those findings object to, where that is known
 */
public record ScenarioAttempt(
        Scenario scenario,
        Outcome outcome,
        List<String> reasons,
        List<StepFailure> stepFailures,
        List<Finding> checkFindings,
        Map<Finding, Objection> objections,
        SentEvents sent) {

    public enum Outcome {
        /** Its steps ran, until the last or until one failed. */
        RAN,
        /** It needs something that the implementation cannot do. */
        UNSUPPORTED,
        /** It never went as it is written. */
        INCONCLUSIVE,
        /** It needs a driver, and the run has none. */
        NO_DRIVER
    }

    public static ScenarioAttempt ran(
            Scenario scenario, List<StepFailure> stepFailures, ScenarioEventChecker.Result checked, SentEvents sent) {
        return new ScenarioAttempt(
                scenario, Outcome.RAN, List.of(), stepFailures, checked.findings(), checked.objections(), sent);
    }

    public static ScenarioAttempt unsupported(Scenario scenario, List<String> reasons) {
        return new ScenarioAttempt(
                scenario, Outcome.UNSUPPORTED, reasons, List.of(), List.of(), Map.of(), SentEvents.NONE);
    }

    public static ScenarioAttempt inconclusive(Scenario scenario, String reason) {
        return new ScenarioAttempt(
                scenario, Outcome.INCONCLUSIVE, List.of(reason), List.of(), List.of(), Map.of(), SentEvents.NONE);
    }

    public static ScenarioAttempt withoutDriver(Scenario scenario) {
        return new ScenarioAttempt(
                scenario,
                Outcome.NO_DRIVER,
                List.of("there is no driver"),
                List.of(),
                List.of(),
                Map.of(),
                SentEvents.NONE);
    }

    public boolean hasEvents() {
        return !sent.bodies().isEmpty();
    }

    /** What the checks found against requirements that the scenario does not break on purpose. */
    public List<Finding> unexpectedFindings() {
        return checkFindings.stream()
                .filter(finding -> !scenario.breaksOnPurpose(finding.rule()))
                .toList();
    }

    /** The ids of the requirements that the scenario says it breaks, and whose checks found nothing. */
    public List<String> unbroken() {
        return scenario.brokenOnPurpose().keySet().stream()
                .filter(id -> checkFindings.stream()
                        .noneMatch(finding -> finding.rule().equals(id)))
                .toList();
    }

    /** Whether a delay on a busy machine could explain something that went wrong. Only a wrong value rules that out. */
    public boolean mayHaveFailedByTiming() {
        return unexpectedFindings().stream().anyMatch(Finding::isAboutWhichEvents)
                || !unbroken().isEmpty()
                || stepFailures.stream().anyMatch(failure -> failure.problem() != StepFailure.Problem.WRONG_VALUE);
    }
}
