package dev.cuebook.scenario;

import dev.cuebook.finding.Location;
import dev.cuebook.scenario.feature.FeatureFile;
import dev.cuebook.scenario.feature.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * One line of a known-failures file: a requirement that may fail for now.
 *
 * @param scenarioName the only scenario in which it may fail, if the line names one
 */
public record KnownFailure(String id, @Nullable String scenarioName, Location location) {

    boolean covers(Scenario scenario) {
        return scenarioName == null || scenarioName.equals(FeatureFile.oneLine(scenario.name()));
    }
}
