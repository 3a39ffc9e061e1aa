package dev.cuebook.scenario.exploration;

import dev.cuebook.finding.Finding;
import dev.cuebook.scenario.ScenarioResult;
import java.util.List;

/**
 * A finding of an exploration.
 *
 * @param scenarios those that show it, the shortest first, as they ran on the player; none for a known failure
 */
public record Discovery(Finding finding, List<ScenarioResult> scenarios) {
    /** A scenario as it is pasted into a page. */
    public static String block(ScenarioResult scenario) {
        return "```gherkin\n" + scenario.gherkin() + "\n```";
    }
}
