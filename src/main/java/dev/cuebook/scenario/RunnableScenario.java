package dev.cuebook.scenario;

import dev.cuebook.scenario.FeatureFile.Origin;
import io.cucumber.core.gherkin.Feature;
import io.cucumber.core.gherkin.Pickle;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A scenario, or one row of an outline, that is ready to run. */
record RunnableScenario(FeatureFile file, Feature feature, Pickle pickle) {

    static List<RunnableScenario> all(Features features) {
        List<RunnableScenario> cases = new ArrayList<>();
        features.files().forEach((name, file) -> {
            Feature feature = file.parse(name);
            feature.getPickles().forEach(pickle -> cases.add(new RunnableScenario(file, feature, pickle)));
        });
        return cases;
    }

    Origin origin() {
        return file.origin(pickle.getLocation().getLine());
    }

    boolean isUnder(String id) {
        return id.equals(origin().requirement());
    }

    /** Such as {@code "A pause" (content/status.md:12)}. */
    String label() {
        return '"' + pickle.getName() + "\" (" + origin().location() + ")";
    }

    String gherkin() {
        return pickle.getSteps().stream()
                .map(step -> "\n  " + step.getKeyword() + step.getText())
                .collect(Collectors.joining("", "Scenario: " + pickle.getName(), ""));
    }
}
