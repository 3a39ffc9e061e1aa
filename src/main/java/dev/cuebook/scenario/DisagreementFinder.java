package dev.cuebook.scenario;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Message;
import dev.cuebook.scenario.run.Disagreement;
import dev.cuebook.scenario.run.Objection;
import dev.cuebook.scenario.run.ScenarioAttempt;
import dev.cuebook.scenario.run.StepFailure;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Yaml;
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
    /**
     * What findings must share to be reported as one.
     *
     * @param check the requirement whose check objects to the timing or number of events. Each such check has its own to say
     */
    record Origin(Disagreement disagreement, @Nullable String check) {}

    private final Spec spec;
    private final StepLibrary steps;
    private final Map<Finding, Origin> found = new HashMap<>();

    DisagreementFinder(Spec spec, StepLibrary steps) {
        this.spec = spec;
        this.steps = steps;
    }

    /** By reworded finding. */
    Map<Finding, Origin> found() {
        return found;
    }

    ScenarioAttempt reword(ScenarioAttempt attempt) {
        return new ScenarioAttempt(
                attempt.scenario(),
                attempt.outcome(),
                attempt.reasons(),
                attempt.stepFailures().stream()
                        .map(failure -> new StepFailure(
                                failure.problem(), reword(failure.finding(), failure.objection(), "the step", attempt)))
                        .toList(),
                attempt.checkFindings().stream()
                        .map(finding -> attempt.scenario().breaksOnPurpose(finding.rule())
                                ? finding
                                : reword(finding, attempt.objections().get(finding), "the specification", attempt))
                        .toList(),
                Map.of(),
                attempt.sent());
    }

    private Finding reword(Finding finding, @Nullable Objection objection, String objector, ScenarioAttempt attempt) {
        Optional<Disagreement> disagreement = Optional.ofNullable(objection).flatMap(steps::disagreementAbout);
        if (disagreement.isEmpty()) {
            return finding;
        }
        Finding reworded = finding.inSession(null)
                .withWording(new Message(
                        "the reference player "
                                + Objects.requireNonNullElseGet(
                                        disagreement.get().lack(), () -> "disagrees: " + withoutHints(finding)),
                        (disagreement.get().lack() == null ? "change " + objector + ", or else " : "")
                                + disagreement.get().advice()));
        boolean checkObjects = objection != null
                && objection.pointer() == null
                && attempt.unexpectedFindings().stream()
                        .anyMatch(
                                each -> each.isAboutWhichEvents() && each.rule().equals(finding.rule()));
        found.put(reworded, new Origin(disagreement.get(), checkObjects ? finding.rule() : null));
        return reworded;
    }

    /** A check's {@code hint} or {@code hint-if-…} names the usual cause in a real player, such as a suspended app. */
    private String withoutHints(Finding finding) {
        return spec.find(finding.rule()).stream()
                .flatMap(requirement -> requirement.writtenChecks().stream())
                .filter(check -> check.options() instanceof Yaml.Mapping)
                .flatMap(check -> check.options().entries().entrySet().stream())
                .filter(option -> option.getKey().startsWith("hint") && option.getValue() instanceof Yaml.Scalar)
                .map(option -> option.getValue().text().strip())
                .reduce(finding.message(), (message, hint) -> message.replace("; " + hint, ""));
    }
}
