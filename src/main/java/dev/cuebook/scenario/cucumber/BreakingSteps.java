package dev.cuebook.scenario.cucumber;

import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.scenario.feature.FeatureFile;
import dev.cuebook.scenario.run.InvalidStepException;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Suggestions;
import io.cucumber.core.gherkin.Pickle;
import io.cucumber.core.gherkin.Step;
import io.cucumber.java.en.Given;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The step with which a scenario of any protocol says that it breaks a requirement. Public only because Cucumber calls it. */
public final class BreakingSteps {
    private static final String STEP = "this scenario breaks {word} on purpose";
    private static final Pattern TEXT = Pattern.compile(STEP.replace("{word}", "(\\S+)"));

    private final Spec spec;

    BreakingSteps(Spec spec) {
        this.spec = spec;
    }

    /** Read from the scenario's text, so that the step holds wherever it stands, also after a step that fails. */
    static Map<String, Location> brokenOnPurpose(Pickle pickle, FeatureFile file, Spec spec) {
        Map<String, Location> broken = new LinkedHashMap<>();
        for (Step step : pickle.getSteps()) {
            Matcher text = TEXT.matcher(step.getText());
            if (text.matches()) {
                spec.find(unquoted(text.group(1)))
                        .ifPresent(requirement -> broken.putIfAbsent(
                                requirement.id(), file.source(step.getLine()).location()));
            }
        }
        return Collections.unmodifiableMap(broken);
    }

    /** Only refuses a requirement that no events could break. */
    @Given(STEP)
    public void breaks(String written) {
        String name = unquoted(written);
        Requirement requirement = spec.find(name).orElseThrow(() -> unknown(name));
        if (requirement.checks().isEmpty() && !requirement.hasUnreadableCheck()) {
            throw new InvalidStepException(
                    name + " has no check, so no events can break it; give it one, or remove this step");
        }
        if (requirement.level() == Level.NOTE) {
            throw new InvalidStepException(
                    name + " says " + requirement.keyword() + ", and so forbids nothing; remove this step");
        }
    }

    private InvalidStepException unknown(String name) {
        List<String> ids = spec.requirements().stream().map(Requirement::id).toList();
        String hint = Suggestions.hint(name, ids);
        return new InvalidStepException(
                "no requirement has the id " + name + (hint.isEmpty() ? "; name one that has a check" : hint));
    }

    private static String unquoted(String name) {
        return name.replaceFirst("^([\"'`])(.+)\\1$", "$2");
    }
}
