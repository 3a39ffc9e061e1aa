package dev.cuebook.video.simulator;

import dev.cuebook.video.player.Player;
import dev.cuebook.video.player.PlayerCommand;
import dev.cuebook.video.player.PlayerEnvironment;
import dev.cuebook.video.reporting.Reporting;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;

/** Plays a scenario on the simulator and judges nothing, so that a subclass can take note of the commands. */
public abstract class ObservedSimulation implements PlayerEnvironment {
    protected final SimulatedEnvironment simulation;

    protected ObservedSimulation(Reporting reporting) {
        simulation = new SimulatedEnvironment(reporting);
    }

    /** Must pass the command on to the player. */
    protected abstract void tell(Simulator player, PlayerCommand command);

    @Override
    public Player addPlayer() {
        Simulator player = simulation.addPlayer();
        return new Player() {
            @Override
            public void tell(PlayerCommand command) {
                ObservedSimulation.this.tell(player, command);
            }

            @Override
            public Optional<String> error() {
                return player.error();
            }
        };
    }

    @Override
    public long settle() {
        return simulation.settle();
    }

    @Override
    public void pass(long millis) {
        simulation.pass(millis);
    }

    @Override
    public List<String> received() {
        return List.of();
    }

    @Override
    public void expect(Runnable assertion) {}

    @Override
    public void expectAbout(LongConsumer assertion) {}
}
