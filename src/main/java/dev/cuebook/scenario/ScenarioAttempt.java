package dev.cuebook.scenario;

import dev.cuebook.finding.Finding;
import dev.cuebook.video.steps.SentEvents;
import io.cucumber.messages.types.Envelope;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one run of a scenario showed.
 *
 * @param failures what went wrong in its steps
 * @param breaches what the checks found in its events, each at the line of the requirement broken
 * @param certain whether no delay could explain any of them
 * @param gap why its steps say nothing about its requirement, if that is so
 * @param messages what Cucumber's own report is made from
 */
record ScenarioAttempt(
        RunnableScenario scenario,
        List<Finding> failures,
        List<Finding> breaches,
        boolean certain,
        SentEvents sent,
        @Nullable Gap gap,
        List<Envelope> messages) {

    record Gap(Status status, String reason) {}

    static ScenarioAttempt without(RunnableScenario scenario, Status status, String reason) {
        return new ScenarioAttempt(
                scenario, List.of(), List.of(), true, SentEvents.EMPTY, new Gap(status, reason), List.of());
    }

    /** Whether a player sent events, and the checks judged them. */
    boolean played() {
        return !sent.bodies().isEmpty();
    }

    List<Finding> findings() {
        return Stream.concat(failures.stream(), breaches.stream()).toList();
    }

    ScenarioAttempt withFindings(List<Finding> otherFailures, List<Finding> otherBreaches) {
        return new ScenarioAttempt(scenario, otherFailures, otherBreaches, certain, sent, gap, messages);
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
                !findings().isEmpty() ? Status.FAILED : gap == null ? Status.PASSED : gap.status(),
                gap == null ? "" : gap.reason(),
                findings(),
                sent);
    }
}
