package dev.cuebook.scenario.driver;

import dev.cuebook.scenario.run.ScenarioEnvironment;
import java.util.List;
import java.util.Optional;

/** Connects the steps of one protocol to drivers. It lasts for a whole run, and all workers share it. */
public interface DriverAdapter extends AutoCloseable {
    DryRun newDryRun();

    /** Completes "See that", for a user whose scenarios keep being inconclusive. */
    String setupAdvice();

    /** Says how events reach Cuebook, for a user whose implementation seems to send none. */
    String eventsAdvice();

    @Override
    void close();

    /** A run of one scenario that takes no real time and expects nothing, to learn what the scenario needs. */
    interface DryRun {
        ScenarioEnvironment environment();

        /** Asked once the scenario has run; empty if it gave no command. */
        Optional<Plan> plan();
    }

    /** What one scenario needs of a driver. */
    interface Plan {
        /** About how many milliseconds it takes. */
        long duration();

        /** Each reason for which this implementation cannot run the scenario. */
        List<String> obstacles(DriverProfile profile);

        Connection connect(Driver driver);
    }

    /** What links one attempt at a scenario to a driver. */
    interface Connection extends AutoCloseable {
        ScenarioEnvironment environment();

        /** Asked once the scenario has run: why a failure that depends on timing might not be the implementation's. */
        Optional<String> disturbance();

        @Override
        void close();
    }
}
