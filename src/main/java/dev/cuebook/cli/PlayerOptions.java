package dev.cuebook.cli;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.scenario.driver.DriverSetup;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that put a real implementation in the simulator's place. */
final class PlayerOptions {
    private static final int MOST_WORKERS = 64;

    @Option(
            names = "--player",
            paramLabel = "COMMAND",
            description =
                    "Run the scenarios on a real implementation, through the driver that this shell command starts.")
    private @Nullable String command;

    @Option(names = "--parallel", paramLabel = "N", description = "How many drivers run at once (default: 1).")
    private int parallel = 1;

    @Option(
            names = "--driver-timeout",
            paramLabel = "SECONDS",
            description = "How long a driver may take over an answer (default: 30).")
    private int timeout = 30;

    @Option(
            names = "--host",
            paramLabel = "H",
            description = "This machine's address as the implementation sees it (default: 127.0.0.1).")
    private String host = "127.0.0.1";

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port at which the implementation reaches Cuebook (default: a free one).")
    private int port;

    boolean given() {
        return command != null;
    }

    /** Null if no player was named. */
    @Nullable
    DriverSetup driverSetup(Terminal terminal) {
        if (parallel < 1 || parallel > MOST_WORKERS) {
            throw new CannotRunException("--parallel is a number from 1 to " + MOST_WORKERS + ", not " + parallel);
        }
        if (timeout < 1) {
            throw new CannotRunException("--driver-timeout must be at least 1");
        }
        if (command == null) {
            return null;
        }
        if (command.isBlank()) {
            throw new CannotRunException("--player needs the command that starts a driver, such as 'node driver.js'");
        }
        return new DriverSetup(
                terminal.drivers(),
                command,
                parallel,
                Duration.ofSeconds(timeout),
                host,
                port,
                line -> terminal.err().println(line.replaceAll("\\p{Cc}", "?")));
    }
}
