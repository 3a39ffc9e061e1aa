package dev.cuebook.video.steps;

import dev.cuebook.protocol.Protocol;
import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.Player;
import dev.cuebook.video.player.PlayerCommand;
import dev.cuebook.video.player.PlayerEnvironment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One scenario's players, and the playlist that is being set up for the latest of them. */
final class ScenarioContext {
    private final List<MediaItem> playlist = new ArrayList<>();
    private final MirroredEnvironment environment;
    private final Protocol protocol;
    private final List<Player> openPlayers = new ArrayList<>();
    private Player player;
    private boolean preload;
    private boolean loaded;
    private boolean stalled;
    private PlayerEvents.Warnings warnings = PlayerEvents.Warnings.IGNORED;
    private long loadingTime;
    private int items;
    private boolean severalPlayers;

    ScenarioContext(PlayerEnvironment players, Protocol protocol) {
        this.environment = new MirroredEnvironment(players);
        this.protocol = protocol;
        this.player = environment.addPlayer();
        openPlayers.add(player);
    }

    PlayerEnvironment environment() {
        return environment;
    }

    Protocol protocol() {
        return protocol;
    }

    Player player() {
        return player;
    }

    void add(MediaItem.StreamType kind, long duration) {
        if (loaded) {
            playlist.clear();
            loaded = false;
        }
        playlist.add(new MediaItem(items++, kind, duration, Set.of()));
    }

    void addPlayer() {
        severalPlayers = true;
        player = environment.addPlayer();
        openPlayers.add(player);
    }

    void enablePreloading() {
        preload = true;
    }

    /** Changes the item that was named last. */
    void addTrait(MediaItem.Trait trait) {
        requirePlaylist();
        int last = playlist.size() - 1;
        playlist.set(last, playlist.get(last).with(trait));
    }

    private void requirePlaylist() {
        if (playlist.isEmpty()) {
            throw new IllegalStateException(
                    "there is nothing to play; begin with a step such as 'Given an on-demand stream of 10 minutes'");
        }
    }

    /** Loads the playlist if that has not happened yet, and waits until the player is ready. */
    void open() {
        openBefore(null);
    }

    private void openBefore(@Nullable PlayerCommand next) {
        if (loaded) {
            environment.finishLoading();
            return;
        }
        requirePlaylist();
        player.tell(new PlayerCommand.Load(List.copyOf(playlist), preload));
        loaded = true;
        // Some players fetch nothing of a live stream until they are told to play.
        if (next == PlayerCommand.Simple.PLAY && playlist.get(0).kind() != MediaItem.StreamType.ON_DEMAND) {
            player.tell(PlayerCommand.Simple.PLAY);
        }
        loadingTime = environment.settle();
    }

    /** How long the viewer waited for the latest playlist. */
    long loadingTime() {
        return loadingTime;
    }

    void tell(PlayerCommand command) {
        openBefore(command);
        if (openPlayers.contains(player)) {
            player.tell(command);
            followStall(command);
            environment.settle();
        }
        if (command == PlayerCommand.Simple.WARN) {
            warnings = PlayerEvents.Warnings.COUNTED;
        }
        if (command == PlayerCommand.Simple.CLOSE) {
            openPlayers.remove(player);
        }
    }

    /** A viewer who moves on leaves a stall behind, so the network has to deliver again. */
    private void followStall(PlayerCommand command) {
        if (stalled && (command instanceof PlayerCommand.Seek || command == PlayerCommand.Simple.NEXT)) {
            player.tell(PlayerCommand.Simple.RESUME);
            stalled = false;
        } else if (command == PlayerCommand.Simple.STALL || command == PlayerCommand.Simple.RESUME) {
            stalled = command == PlayerCommand.Simple.STALL;
        }
    }

    PlayerEvents sent() {
        return new PlayerEvents(environment.received(), warnings);
    }

    /** What the reference player has sent by now, if the scenario has several players, whose sessions overlap. */
    Optional<PlayerEvents> overlappingReference() {
        return severalPlayers
                ? Optional.of(new PlayerEvents(environment.receivedFromReference(), warnings))
                : Optional.empty();
    }

    /** Closes the players, and returns all that they sent. */
    PlayerEvents finish() {
        openPlayers.forEach(each -> each.tell(PlayerCommand.Simple.CLOSE));
        try {
            environment.expect(() -> {
                if (!sent().isComplete()) {
                    throw new AssertionError();
                }
            });
        } catch (AssertionError e) {
            // That was only to wait for the last events. A missing end is for the checks to report.
        }
        return sent();
    }
}
