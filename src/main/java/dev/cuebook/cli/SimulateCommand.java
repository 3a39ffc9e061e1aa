package dev.cuebook.cli;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.http.EventSender;
import dev.cuebook.video.reporting.Fault;
import dev.cuebook.video.reporting.Reporting;
import dev.cuebook.video.simulator.RandomSessions;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cuebook simulate}. */
@Command(
        name = "simulate",
        description = "Prints the simulator's events as JSON Lines, or sends them.",
        footer = {"", "Example:", "  cuebook simulate --fault ID | cuebook check -"})
final class SimulateCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--sessions", paramLabel = "N", description = "How many sessions (default: 10).")
    private int sessions = 10;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same events (default: 1).")
    private long seed = 1;

    @Mixin
    private SimulatorOptions simulator;

    @Option(names = "--post", paramLabel = "URL", description = "Send each event to this endpoint.")
    private @Nullable String post;

    SimulateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        SimulatorOptions.Chosen chosen = simulator.chosen();
        if (sessions < 1) {
            throw new CannotRunException("--sessions must be at least 1");
        }
        Fault fault = chosen.player().fault(chosen.fault());
        Reporting reporting = chosen.player().reporting();
        var viewers = new RandomSessions(reporting, seed);
        Consumer<String> sink = post == null ? terminal.out()::println : poster(post);
        for (int i = 0; i < sessions && !terminal.out().checkError(); i++) {
            fault.apply(viewers.nextSession()).forEach(event -> sink.accept(reporting.body(event)));
        }
        return 0;
    }

    private static Consumer<String> poster(String endpoint) {
        var sender = new EventSender();
        return event -> {
            int status = sender.post(endpoint, event);
            if (status / 100 != 2) {
                throw new CannotRunException(endpoint + " answered with status " + status
                        + (status == 404 ? "; a collector takes events at /api/events" : ""));
            }
        };
    }
}
