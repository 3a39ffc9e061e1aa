package dev.cuebook.scenario.run;

/** What one attempt at a scenario acts on: a simulated implementation, or a real one. It is used once, by one thread. */
public interface ScenarioEnvironment {
    /**
     * Makes an instance of a class of steps, the first time that the scenario needs it. A step fails by throwing an
     * {@link AssertionError}, and gives up the attempt by throwing an {@link InconclusiveException}.
     */
    Object newSteps(Class<?> type);

    /** Ends the scenario's sessions, and returns all that was sent. */
    SentEvents finish();
}
