package dev.cuebook.scenario.driver;

import dev.cuebook.finding.CannotRunException;
import java.time.Duration;

/** Carries lines to one driver and back. The driver is a process, except in Cuebook's own tests. */
public interface DriverChannel extends AutoCloseable {
    /** Starts drivers. */
    interface Launcher {
        Launcher PROCESSES = DriverProcess::new;

        /** Starts the driver of one of the workers that run at once, whose numbers count from 1. */
        DriverChannel start(String command, int worker);
    }

    /** Sends a line and returns the next that comes back; {@code what} names the request in an error. */
    String exchange(String line, String what, Duration timeout);

    /** The exception that ends the run, for a problem such as "printed Starting up". */
    CannotRunException error(String problem);

    /** Called whenever the driver may have started processes of its own, which must end with the driver. */
    default void noteDescendants() {}

    @Override
    void close();
}
