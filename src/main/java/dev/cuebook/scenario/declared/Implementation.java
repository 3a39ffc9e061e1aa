package dev.cuebook.scenario.declared;

import dev.cuebook.scenario.events.ScenarioEvents;
import dev.cuebook.scenario.run.ScenarioEnvironment;
import java.util.function.Consumer;

/** What the steps of one scenario act on and watch. */
interface Implementation extends ScenarioEnvironment {
    void pass(long millis);

    /** Lets an assertion about the events throw, once those that are on their way have had time to arrive. */
    void expect(Consumer<ScenarioEvents> assertion);

    /** Notes that the scenario cannot pass without this field. */
    default void needsField(String field) {}
}
