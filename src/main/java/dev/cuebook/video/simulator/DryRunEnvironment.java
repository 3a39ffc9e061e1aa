package dev.cuebook.video.simulator;

import dev.cuebook.video.player.Capability;
import dev.cuebook.video.player.Player;
import dev.cuebook.video.player.PlayerCommand;
import dev.cuebook.video.player.ScenarioNeeds;
import dev.cuebook.video.reporting.Reporting;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Plays a scenario on the simulator and judges nothing, to learn its {@link ScenarioNeeds}. */
public final class DryRunEnvironment extends ObservedSimulation {
    /** A player needs some media before it can play at all. */
    private static final long EARLIEST_STALL = 1_000;

    private final Set<Capability> capabilities = EnumSet.noneOf(Capability.class);
    private final Set<String> fields = new TreeSet<>();
    private final List<ScenarioNeeds.StallPoint> stallPoints = new ArrayList<>();
    private final Set<Long> bitrates = new TreeSet<>();
    private final Set<String> languages = new TreeSet<>();
    private int players;

    public DryRunEnvironment() {
        super(Reporting.NOTHING);
    }

    /** Empty if the scenario never touched a player. */
    public Optional<ScenarioNeeds> needs() {
        return players == 0
                ? Optional.empty()
                : Optional.of(new ScenarioNeeds(
                        capabilities, fields, stallPoints, bitrates, languages, simulation.now() - Simulator.EPOCH));
    }

    @Override
    public Player addPlayer() {
        if (++players > 1) {
            capabilities.add(Capability.SEVERAL_PLAYERS);
        }
        return super.addPlayer();
    }

    @Override
    protected void tell(Simulator player, PlayerCommand command) {
        PlayerState state = player.state();
        player.tell(command);
        Capability.neededBy(command).forEach(capabilities::add);
        boolean runsDry = command == PlayerCommand.Simple.STALL || command == PlayerCommand.Simple.LOSE_NETWORK;
        if (runsDry && state.phase() != PlayerState.Phase.STALLED) {
            long position = Math.round(state.playhead().position());
            stallPoints.add(new ScenarioNeeds.StallPoint(
                    state.item().number(), position, !state.live() && position >= EARLIEST_STALL));
        } else if (command instanceof PlayerCommand.Rate rate && rate.rate() > 1 && state.live()) {
            // A player that does not slow down there stalls again and again, which no scenario foresees.
            capabilities.add(Capability.LIVE_EDGE);
        } else if (command instanceof PlayerCommand.Bitrate bitrate) {
            bitrates.add(bitrate.bitsPerSecond());
        } else if (command instanceof PlayerCommand.Audio audio) {
            languages.add(audio.language());
        } else if (command instanceof PlayerCommand.Subtitles subtitles && subtitles.language() != null) {
            languages.add(subtitles.language());
        }
    }

    @Override
    public void needsField(String field) {
        fields.add(field);
    }
}
