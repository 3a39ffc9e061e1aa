package dev.cuebook.cli;

import dev.cuebook.steps.StepLibraries;
import dev.cuebook.video.driver.SimulatorDriver;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code cuebook driver}. */
@Command(
        name = "driver",
        description = "Acts as a driver for `test --player`, with the simulator behind it.",
        footer = {
            "",
            "Examples:",
            "  cuebook test --player 'cuebook driver'",
            "  cuebook test --player 'cuebook driver --fault start-once'"
        })
final class DriverCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--fault", paramLabel = "ID", description = "Make the simulator break this requirement.")
    private @Nullable String fault;

    @Option(names = "--real-time", description = "Follow the wall clock, as a real implementation does.")
    private boolean realTime;

    DriverCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        StepLibraries.requireSimulatorForCurrentProject();
        new SimulatorDriver(StepLibraries.faultInCurrentProject(fault), realTime).serve(terminal.in(), terminal.out());
        return 0;
    }
}
