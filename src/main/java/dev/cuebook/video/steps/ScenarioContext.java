package dev.cuebook.video.steps;

import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.Player;
import dev.cuebook.video.player.PlayerCommand;
import dev.cuebook.video.player.PlayerEnvironment;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** One scenario's players, and the playlist that is being set up for the latest of them. */
public final class ScenarioContext {
    final List<MediaItem> playlist = new ArrayList<>();
    final PlayerEnvironment environment;
    boolean preload;

    private final List<Player> open = new ArrayList<>();
    private Player player;
    private boolean loaded;
    private boolean warned;
    private long loadingTime;
    private int items;

    public ScenarioContext(PlayerEnvironment environment) {
        this.environment = environment;
        this.player = environment.addPlayer();
        open.add(player);
    }

    Player player() {
        return player;
    }

    void add(MediaItem.Kind kind, long duration) {
        if (loaded) {
            playlist.clear();
            loaded = false;
        }
        playlist.add(new MediaItem(items++, kind, duration, Set.of()));
    }

    void addPlayer() {
        player = environment.addPlayer();
        open.add(player);
    }

    /** The item that was named last. */
    MediaItem item() {
        if (playlist.isEmpty()) {
            throw new IllegalStateException(
                    "there is nothing to play; begin with a step such as 'Given an on-demand stream of 10 minutes'");
        }
        return playlist.get(playlist.size() - 1);
    }

    /** Loads the playlist if that has not happened yet, and waits until the player is ready. */
    void open(boolean toPlay) {
        if (loaded) {
            environment.finishLoading();
            return;
        }
        item();
        player.tell(new PlayerCommand.Load(List.copyOf(playlist), preload));
        loaded = true;
        // Some players fetch nothing of a live stream until they are told to play.
        if (toPlay && playlist.get(0).kind() != MediaItem.Kind.ON_DEMAND) {
            player.tell(PlayerCommand.Simple.PLAY);
        }
        loadingTime = environment.settle();
    }

    /** How long the viewer waited for the latest playlist. */
    long loadingTime() {
        return loadingTime;
    }

    void tell(PlayerCommand command) {
        open(command == PlayerCommand.Simple.PLAY);
        if (open.contains(player)) {
            player.tell(command);
            environment.settle();
        }
        warned |= command == PlayerCommand.Simple.WARN;
        if (command == PlayerCommand.Simple.CLOSE) {
            open.remove(player);
        }
    }

    SentEvents sent() {
        return new SentEvents(environment.received(), warned);
    }

    /** Closes the players, and returns all that they sent. */
    public SentEvents finish() {
        open.forEach(each -> each.tell(PlayerCommand.Simple.CLOSE));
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
