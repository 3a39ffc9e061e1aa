package dev.cuebook.scenario.cucumber;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.scenario.feature.FeatureFile;
import dev.cuebook.scenario.feature.Scenario;
import dev.cuebook.scenario.run.StepFailure;
import dev.cuebook.scenario.run.StepFailure.Problem;
import dev.cuebook.scenario.run.UnmetExpectation;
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
import java.util.stream.Stream;

/** Turns Cucumber's result for a step into failures at the step's line in the Markdown. */
final class StepFailureReader {
    private final Set<String> patterns = new TreeSet<>();
    private final Set<String> wellSpelt = new TreeSet<>();
    private final Spec spec;

    StepFailureReader(Spec spec) {
        this.spec = spec;
    }

    void addPattern(String pattern) {
        patterns.add(pattern);
    }

    /** Remembers a step that exists, to suggest it for a misspelt one. */
    void noteSpelling(TestStepFinished event) {
        if (event.getTestStep() instanceof PickleStepTestStep step
                && event.getResult().getStatus() != Status.UNDEFINED) {
            wellSpelt.add(step.getStep().getText());
        }
    }

    List<StepFailure> read(TestStepFinished event, FeatureFile file, Scenario scenario) {
        Status status = event.getResult().getStatus();
        if (status.isOk() || !(event.getTestStep() instanceof PickleStepTestStep step)) {
            return List.of();
        }
        String text = step.getStep().getText();
        Location at = file.source(step.getStep().getLine()).location();
        if (status == Status.UNDEFINED) {
            Finding undefined = BuiltInRule.UNDEFINED_STEP.at(at, "no step reads \"" + text + "\"" + suggestion(text));
            return List.of(new StepFailure(Problem.INVALID_STEP, undefined));
        }
        if (status == Status.AMBIGUOUS) {
            return List.of(new StepFailure(Problem.INVALID_STEP, BuiltInRule.INVALID_SCENARIO.at(at, ambiguity(text))));
        }
        Throwable error = event.getResult().getError();
        if (error instanceof ExampleSteps.WrongExampleError wrong) {
            return wrong.findings().stream()
                    .map(finding -> new StepFailure(Problem.OTHER_EXPECTATION, finding))
                    .toList();
        }
        String id = scenario.source().requirement();
        List<String> quoted = List.of(step.getStep().getKeyword() + text);
        if (!(error instanceof AssertionError) || id == null) {
            Finding invalid = BuiltInRule.INVALID_SCENARIO.at(at, "this step cannot run: " + message(error));
            return List.of(new StepFailure(Problem.INVALID_STEP, invalid.withDetails(quoted)));
        }
        Level level = spec.find(id).map(Requirement::level).orElse(Level.ERROR);
        Finding finding = new Finding(id, level, message(error), at).withDetails(quoted);
        return List.of(
                error instanceof UnmetExpectation unmet
                        ? new StepFailure(unmet.problem(), finding, unmet.objection())
                        : new StepFailure(Problem.OTHER_EXPECTATION, finding));
    }

    /** A scenario without a {@code Then} is a mistake, unless its requirement has a check to judge its events. */
    List<StepFailure> ofExpectingNothing(Scenario scenario) {
        return Stream.ofNullable(scenario.source().requirement())
                .flatMap(id -> spec.find(id).stream())
                .filter(requirement ->
                        requirement.checkBlocks().isEmpty() || scenario.breaksOnPurpose(requirement.id()))
                .map(requirement -> BuiltInRule.INVALID_SCENARIO.at(
                        scenario.source().location(),
                        "this scenario expects nothing and " + requirement.id()
                                + (requirement.checkBlocks().isEmpty() ? " has no check" : " is broken on purpose")
                                + ", so it could never fail; add a Then step"))
                .map(finding -> new StepFailure(Problem.INVALID_STEP, finding))
                .toList();
    }

    private String ambiguity(String text) {
        List<String> declared = spec.steps().stream()
                .filter(step -> step.matches(text))
                .map(step -> "'" + step.expression() + "' (" + step.location() + ")")
                .toList();
        return "\"" + text + "\" is ambiguous: it fits " + String.join(" and ", declared)
                + (declared.size() > 1 ? "" : " and one of Cuebook's own steps") + "; reword a declaration";
    }

    private String suggestion(String text) {
        return Suggestions.nearest(text, wellSpelt)
                .or(() -> Suggestions.nearest(text, patterns))
                .map(step -> "; did you mean \"" + step + "\"?")
                .orElse("; `cuebook test --steps` lists the steps");
    }

    List<String> patterns() {
        return List.copyOf(patterns);
    }

    private static String message(Throwable error) {
        Throwable root = error;
        while (!(root instanceof AssertionError) && root.getCause() != null) {
            root = root.getCause();
        }
        String message =
                Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
        // Cucumber has no type for this mistake, only its wording.
        return message.contains("arguments.") && message.startsWith("Step [")
                ? "it has a table or doc string that it does not take, or lacks one that it needs"
                : message.lines().findFirst().orElse("");
    }
}
