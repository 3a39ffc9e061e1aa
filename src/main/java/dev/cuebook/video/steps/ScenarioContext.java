package dev.cuebook.video.steps;

import dev.cuebook.protocol.Protocol;
import dev.cuebook.scenario.events.ScenarioEvents;
import dev.cuebook.scenario.run.InvalidStepException;
import dev.cuebook.scenario.run.SentEvents;
import dev.cuebook.spec.Spec;
import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.Player;
import dev.cuebook.video.player.PlayerCommand;
import dev.cuebook.video.player.PlayerEnvironment;
import dev.cuebook.video.reporting.ReferencePlayer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One scenario's players, and the playlist that is being set up for the latest of them. */
final class ScenarioContext {
    /** The simulator keeps every event, and the media server lists every segment. */
    private static final Duration LONGEST = Duration.ofDays(7);

    private final List<MediaItem> playlist = new ArrayList<>();
    private final MirroredEnvironment environment;
    private final Spec spec;
    private final ReferencePlayer reference;
    private final List<Player> openPlayers = new ArrayList<>();
    private ScenarioEvents events;
    private Player player;
    private boolean preload;
    private boolean loaded;
    private boolean stalled;
    private PlayerEvents.Warnings warnings = PlayerEvents.Warnings.IGNORED;
    private long loadingTime;
    private int items;
    private boolean severalPlayers;

    ScenarioContext(PlayerEnvironment players, Spec spec, ReferencePlayer reference) {
        this.reference = reference;
        this.environment = new MirroredEnvironment(players, reference.reporting());
        this.spec = spec;
        this.events = new ScenarioEvents(List.of(), spec);
        this.player = environment.addPlayer();
        openPlayers.add(player);
    }

    PlayerEnvironment environment() {
        return environment;
    }

    Protocol protocol() {
        return spec.protocol();
    }

    ReferencePlayer reference() {
        return reference;
    }

    Player player() {
        return player;
    }

    void add(MediaItem.StreamType kind, long duration) {
        if (loaded) {
            playlist.clear();
            loaded = false;
        }
        playlist.add(new MediaItem(items++, kind, limited(duration), Set.of()));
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

    void pass(long millis) {
        environment.pass(limited(millis));
    }

    private static long limited(long millis) {
        if (millis > LONGEST.toMillis()) {
            throw new InvalidStepException("a stream or a wait can last " + LONGEST.toDays() + " days at most");
        }
        return millis;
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
        return new PlayerEvents(events(), warnings, reference);
    }

    private ScenarioEvents events() {
        events = events.updatedTo(environment.received());
        return events;
    }

    /** What the reference player has sent by now, if the scenario has several players, whose sessions overlap. */
    Optional<PlayerEvents> overlappingReference() {
        return severalPlayers
                ? Optional.of(new PlayerEvents(
                        new ScenarioEvents(environment.receivedFromReference(), spec), warnings, reference))
                : Optional.empty();
    }

    /** Closes the players, and returns all that they sent. */
    SentEvents finish() {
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
        return events().toSent(true);
    }
}
