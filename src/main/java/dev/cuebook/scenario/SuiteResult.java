package dev.cuebook.scenario;

import dev.cuebook.finding.Finding;
import dev.cuebook.scenario.driver.DriverProfile;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The verdicts and findings from running a specification's features.
 *
 * @param verdicts by requirement id, in the order of the specification
 * @param findings each one once, however many scenarios had it
 * @param player the real implementation, unless the simulator ran
 */
public record SuiteResult(
        List<ScenarioResult> scenarios,
        Map<String, RequirementVerdict> verdicts,
        List<Finding> findings,
        @Nullable DriverProfile player) {
    /** The run of a folder that holds no specification. */
    public static final SuiteResult NONE = new SuiteResult(List.of(), Map.of(), List.of(), null);
}
