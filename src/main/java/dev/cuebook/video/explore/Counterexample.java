package dev.cuebook.video.explore;

import dev.cuebook.scenario.ScenarioResult;
import dev.cuebook.scenario.Status;

/**
 * A failure that came again when its scenario was run by itself.
 *
 * @param onPlayer that run
 * @param onSimulator the simulator's verdict on the same scenario
 */
record Counterexample(Failure failure, ScenarioResult onPlayer, Status onSimulator) {
    Cause cause() {
        return failure.script().cause();
    }

    int steps() {
        return failure.asScenario().steps().size();
    }
}
