package dev.cuebook.scenario.driver;

import java.time.Duration;
import java.util.function.Consumer;

/**
 * How to reach a real implementation.
 *
 * @param command the shell command that starts a driver
 * @param parallel how many drivers run at once
 * @param timeout how long a driver may take over an answer
 * @param host this machine's address as the implementation sees it
 * @param port where it finds Cuebook on that host; 0 takes a free one
 * @param log takes lines about the run's progress, from any thread
 */
public record DriverSetup(
        DriverChannel.Launcher launcher,
        String command,
        int parallel,
        Duration timeout,
        String host,
        int port,
        Consumer<String> log) {
    /** Starts the driver of a worker, whose number counts from 1. */
    public Driver start(int worker) {
        return new Driver(launcher.start(command, worker), timeout);
    }
}
