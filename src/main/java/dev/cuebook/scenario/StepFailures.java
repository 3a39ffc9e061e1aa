package dev.cuebook.scenario;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Suggestions;
import io.cucumber.plugin.event.PickleStepTestStep;
import io.cucumber.plugin.event.Status;
import io.cucumber.plugin.event.TestStepFinished;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Words what Cucumber says of a step as findings at the step's line in the Markdown. */
final class StepFailures {
    private final Set<String> patterns = new TreeSet<>();
    private final Set<String> understood = new TreeSet<>();
    private final Spec spec;

    StepFailures(Spec spec) {
        this.spec = spec;
    }

    void defined(String pattern) {
        patterns.add(pattern);
    }

    void learn(TestStepFinished event) {
        if (event.getTestStep() instanceof PickleStepTestStep step
                && event.getResult().getStatus() != Status.UNDEFINED) {
            understood.add(step.getStep().getText());
        }
    }

    List<Finding> of(TestStepFinished event, RunnableScenario scenario) {
        Status status = event.getResult().getStatus();
        if (status.isOk() || !(event.getTestStep() instanceof PickleStepTestStep step)) {
            return List.of();
        }
        String text = step.getStep().getText();
        Location at = scenario.file().origin(step.getStep().getLine()).location();
        if (status == Status.UNDEFINED) {
            return List.of(BuiltInRule.UNDEFINED_STEP.at(at, "no step reads \"" + text + "\"" + suggestion(text)));
        }
        Throwable error = event.getResult().getError();
        if (error instanceof ExampleSteps.Rejected rejected) {
            return rejected.findings;
        }
        String id = scenario.origin().requirement();
        Finding finding = error instanceof AssertionError && id != null
                ? new Finding(id, spec.find(id).map(Requirement::level).orElse(Level.ERROR), cause(error), at)
                : BuiltInRule.INVALID_SCENARIO.at(at, "this step cannot run: " + cause(error));
        return List.of(finding.withDetails(List.of(step.getStep().getKeyword() + text)));
    }

    private String suggestion(String text) {
        return Suggestions.nearest(text, understood)
                .or(() -> Suggestions.nearest(text, patterns))
                .map(step -> "; did you mean \"" + step + "\"?")
                .orElse("; `cuebook test --steps` lists the steps");
    }

    Set<String> patterns() {
        return patterns;
    }

    private static String cause(Throwable error) {
        Throwable root = error;
        while (!(root instanceof AssertionError) && root.getCause() != null) {
            root = root.getCause();
        }
        String message =
                Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
        return message.contains("arguments.") && message.startsWith("Step [")
                ? "it has a table or doc string that it does not take, or lacks one that it needs"
                : message.lines().findFirst().orElse("");
    }
}
