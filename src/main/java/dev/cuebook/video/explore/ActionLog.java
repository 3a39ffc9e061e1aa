package dev.cuebook.video.explore;

import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.PlayerCommand;
import dev.cuebook.video.reporting.Reporting;
import dev.cuebook.video.simulator.ObservedSimulation;
import dev.cuebook.video.simulator.PlayerState;
import dev.cuebook.video.simulator.PlayerState.Phase;
import dev.cuebook.video.simulator.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plays any scenario, written or invented, on the simulator. It judges nothing, and notes what its {@link Cause} is made of. */
final class ActionLog extends ObservedSimulation {
    private static final long HALF_A_MINUTE = 30_000;
    private static final Map<Class<?>, Action> OF_COMMAND = Map.of(
            PlayerCommand.Seek.class, Action.SEEK,
            PlayerCommand.Rate.class, Action.SPEED,
            PlayerCommand.Bitrate.class, Action.BITRATE,
            PlayerCommand.DropFrames.class, Action.DROPPED_FRAMES,
            PlayerCommand.Audio.class, Action.AUDIO,
            PlayerCommand.Subtitles.class, Action.SUBTITLES,
            PlayerCommand.Show.class, Action.OUTPUT,
            PlayerCommand.Tracking.class, Action.TRACKING_OFF);

    private final List<Action> actions = new ArrayList<>();

    ActionLog(Reporting reporting) {
        super(reporting);
    }

    List<Action> actions() {
        return List.copyOf(actions);
    }

    Simulator player() {
        return simulation.newest();
    }

    @Override
    protected void tell(Simulator player, PlayerCommand command) {
        PlayerState before = player.state();
        if (before.phase() == Phase.STALLED
                && command != PlayerCommand.Simple.RESUME
                && actions.lastIndexOf(Action.STILL_STALLED) < actions.lastIndexOf(Action.STALL)) {
            actions.add(Action.STILL_STALLED);
        }
        if (command instanceof PlayerCommand.Load && !actions.isEmpty()) {
            actions.add(Action.OPEN); // "Subtitles, then opening" is another cause than "subtitles" alone.
        }
        Stream.ofNullable(actionOf(command, before)).forEach(actions::add);
        player.tell(command);
        if (command instanceof PlayerCommand.Load || command == PlayerCommand.Simple.NEXT) {
            noteItem(player.state().item());
        }
    }

    /** Null for playing and recovering: nearly every scenario plays, and most stalls end, so neither is part of a cause. */
    private static @Nullable Action actionOf(PlayerCommand command, PlayerState before) {
        if (command instanceof PlayerCommand.Load load) {
            return load.preload() ? Action.PRELOAD : null;
        }
        if (!(command instanceof PlayerCommand.Simple simple)) {
            return Objects.requireNonNull(OF_COMMAND.get(command.getClass()));
        }
        return switch (simple) {
            case PLAY, RESUME -> null;
            case PAUSE -> Action.PAUSE;
            case NEXT -> Action.SKIP;
            case RESTART -> before.phase() == Phase.ENDED ? Action.REPLAY : Action.RETRY;
            case CLOSE -> Action.CLOSE;
            case STALL -> Action.STALL;
            case END_LIVE -> Action.LIVE_CLOSES;
            case WARN -> Action.WARNING;
            case LOSE_NETWORK -> Action.NETWORK_LOST;
            case REGAIN_NETWORK -> Action.NETWORK_RETURNS;
        };
    }

    private void noteItem(MediaItem item) {
        if (item.kind() != MediaItem.StreamType.ON_DEMAND) {
            actions.add(Action.LIVE);
        }
        if (item.kind() == MediaItem.StreamType.DVR) {
            actions.add(Action.DVR);
        }
        item.traits().stream()
                .map(trait -> switch (trait) {
                    case ADDRESS -> Action.BY_ADDRESS;
                    case IDENTIFIER -> Action.BY_IDENTIFIER;
                    case TOKEN -> Action.TOKEN;
                    case DRM -> Action.DRM;
                    case DATES -> Action.DATES;
                    case NO_METADATA, BLOCKED, NOT_FOUND -> Action.FAILING_ITEM;
                })
                .sorted()
                .forEach(actions::add);
    }

    @Override
    public void pass(long millis) {
        PlayerState before = player().state();
        simulation.pass(millis);
        PlayerState after = player().state();
        if (before.active() && (after.phase() == Phase.ENDED || after.since() != before.since())) {
            actions.add(Action.ITEM_ENDS);
            if (after.phase() != Phase.ENDED) {
                noteItem(after.item());
            }
        }
        if ((after.now() - after.since()) / HALF_A_MINUTE > Math.max(0, before.now() - after.since()) / HALF_A_MINUTE) {
            actions.add(Action.HALF_A_MINUTE);
        }
    }
}
