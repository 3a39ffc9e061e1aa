package dev.cuebook.scenario.run;

import dev.cuebook.spec.DeclaredStep;
import java.util.Set;

/** What one attempt at a scenario acts on: a simulated implementation, or a real one. It is used once, by one thread. */
public interface ScenarioEnvironment {
    /** For a scenario that is derived from an example or a schema, and drives nothing. */
    ScenarioEnvironment NONE = new ScenarioEnvironment() {
        @Override
        public Object newSteps(Class<?> type) {
            throw new InvalidStepException("nothing here can be driven");
        }

        @Override
        public SentEvents finish() {
            return SentEvents.NONE;
        }
    };

    /**
     * Makes an instance of a class of steps, the first time that the scenario needs it. A step fails by throwing an
     * {@link AssertionError}, and gives up the attempt by throwing an {@link InconclusiveException}.
     */
    Object newSteps(Class<?> type);

    /** Carries out a command of a step that the specification declares. */
    default void send(DeclaredStep.Command command) {
        throw new InvalidStepException("nothing here takes the command " + command.name());
    }

    /** Asked once the scenario has run: whether its steps were only read, since they need a driver and had none. */
    default boolean lackedDriver() {
        return false;
    }

    /** Told before {@link #finish}: the requirements that the scenario breaks on purpose, which no late event need mend. */
    default void expectFindingsOf(Set<String> requirements) {}

    /** Ends the scenario's sessions, and returns all that was sent. */
    SentEvents finish();
}
