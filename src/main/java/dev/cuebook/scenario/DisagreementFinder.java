package dev.cuebook.scenario;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Message;
import dev.cuebook.scenario.run.Disagreement;
import dev.cuebook.scenario.run.Objection;
import dev.cuebook.scenario.run.ScenarioAttempt;
import dev.cuebook.scenario.run.StepFailure;
import dev.cuebook.spec.Spec;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Rewords the failures of the simulator without a fault. No player is to blame for those: the specification and the
 * declaration of its reference player disagree.
 */
final class DisagreementFinder {
    private final Spec spec;
    private final StepLibrary steps;
    private final Map<Finding, Disagreement> found = new HashMap<>();

    DisagreementFinder(Spec spec, StepLibrary steps) {
        this.spec = spec;
        this.steps = steps;
    }

    /** By reworded finding. */
    Map<Finding, Disagreement> found() {
        return found;
    }

    ScenarioAttempt reword(ScenarioAttempt attempt) {
        return new ScenarioAttempt(
                attempt.scenario(),
                attempt.outcome(),
                attempt.reasons(),
                attempt.stepFailures().stream()
                        .map(failure ->
                                new StepFailure(failure.problem(), reword(failure.finding(), failure.objection())))
                        .toList(),
                attempt.checkFindings().stream()
                        .map(finding -> reword(finding, attempt.objections().get(finding)))
                        .toList(),
                Map.of(),
                attempt.sent());
    }

    private Finding reword(Finding finding, @Nullable Objection objection) {
        Optional<Disagreement> disagreement = Optional.ofNullable(objection).flatMap(steps::disagreementAbout);
        if (disagreement.isEmpty()) {
            return finding;
        }
        Finding reworded = finding.inSession(null)
                .withWording(new Message(
                        "the reference player "
                                + Objects.requireNonNullElseGet(
                                        disagreement.get().lack(), () -> "disagrees: " + withoutHints(finding)),
                        disagreement.get().advice()));
        found.put(reworded, disagreement.get());
        return reworded;
    }

    /** A check's hint names the usual cause in a real player, such as a suspended app. */
    private String withoutHints(Finding finding) {
        return spec.find(finding.rule()).stream()
                .flatMap(requirement -> requirement.checks().stream())
                .flatMap(check -> check.hint().stream())
                .reduce(finding.message(), (message, hint) -> message.replace("; " + hint, ""));
    }
}
