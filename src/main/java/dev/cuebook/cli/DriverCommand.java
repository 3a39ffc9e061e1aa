package dev.cuebook.cli;

import dev.cuebook.video.driver.SimulatorDriver;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cuebook driver}. */
@Command(
        name = "driver",
        description = "Acts as a driver for `test --player`, with the simulator behind it.",
        footer = {
            "",
            "Examples:",
            "  cuebook test --player 'cuebook driver'",
            "  cuebook test --player 'cuebook driver --fault ID'"
        })
final class DriverCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private SimulatorOptions simulator;

    @Option(names = "--real-time", description = "Follow the wall clock, as a real implementation does.")
    private boolean realTime;

    DriverCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        SimulatorOptions.Chosen chosen = simulator.chosen();
        new SimulatorDriver(chosen.player(), chosen.fault(), realTime).serve(terminal.in(), terminal.out());
        return 0;
    }
}
