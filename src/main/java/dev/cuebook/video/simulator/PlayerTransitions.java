package dev.cuebook.video.simulator;

import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.PlayerCommand;
import java.util.ArrayList;
import java.util.List;

/** How orders and the passing of time turn one state into the next. It knows nothing of events. */
final class PlayerTransitions {
    private static final long SEEKING_TIME = 200;
    private static final String NETWORK_LOST = "NetworkLost";

    private PlayerTransitions() {}

    static PlayerState obey(PlayerState state, PlayerCommand command) {
        PlayerState.Head head = state.head();
        PlayerState.Choices choices = state.choices();
        if (command instanceof PlayerCommand.Load load) {
            return state.loading(load.playlist(), load.preload(), false);
        } else if (command instanceof PlayerCommand.Seek seek
                && state.active()
                && state.item().kind() != MediaItem.Kind.LIVE) {
            return state.with(head.at((double) Math.max(0, Math.min(seek.position(), head.edge())), head.edge()))
                    .until(PlayerState.Status.SEEKING, state.now() + SEEKING_TIME);
        } else if (command instanceof PlayerCommand.Rate rate) {
            return state.with(new PlayerState.Head(
                    head.position(),
                    head.edge(),
                    head.playing(),
                    Math.max(0.5, Math.min(2, rate.rate())),
                    head.bitrate()));
        } else if (command instanceof PlayerCommand.Bitrate bitrate) {
            return state.with(new PlayerState.Head(
                    head.position(), head.edge(), head.playing(), head.rate(), bitrate.bitsPerSecond()));
        } else if (command instanceof PlayerCommand.DropFrames drop && state.active()) {
            return state.with(state.totals().plus(0, 0, 0, drop.count()));
        } else if (command instanceof PlayerCommand.Audio audio) {
            return state.with(new PlayerState.Choices(
                    audio.language(), choices.subtitles(), choices.output(), choices.tracking()));
        } else if (command instanceof PlayerCommand.Subtitles subtitles) {
            return state.with(new PlayerState.Choices(
                    choices.audio(), subtitles.language(), choices.output(), choices.tracking()));
        } else if (command instanceof PlayerCommand.Show show) {
            return state.with(
                    new PlayerState.Choices(choices.audio(), choices.subtitles(), show.output(), choices.tracking()));
        } else if (command instanceof PlayerCommand.Tracking tracking) {
            return state.with(
                    new PlayerState.Choices(choices.audio(), choices.subtitles(), choices.output(), tracking.on()));
        }
        return command instanceof PlayerCommand.Simple simple ? obeySimple(state, simple) : state;
    }

    private static PlayerState obeySimple(PlayerState state, PlayerCommand.Simple order) {
        PlayerState.Head head = state.head();
        return switch (order) {
            case PLAY, PAUSE ->
                state.with(new PlayerState.Head(
                        head.position(), head.edge(), order == PlayerCommand.Simple.PLAY, head.rate(), head.bitrate()));
            case NEXT -> state.playlist().size() > 1 ? next(state) : state;
            case RESTART ->
                state.status() == PlayerState.Status.ENDED || state.status() == PlayerState.Status.FAILED
                        ? restart(state)
                        : state;
            case CLOSE -> state.with(PlayerState.Status.IDLE);
            case STALL ->
                state.status() == PlayerState.Status.READY && head.playing()
                        ? state.with(PlayerState.Status.STALLED)
                                .with(state.totals().plus(0, 1, 0, 0))
                        : state;
            case RESUME -> state.status() == PlayerState.Status.STALLED ? state.with(PlayerState.Status.READY) : state;
            case END_LIVE -> state.active() && state.live() ? closeLive(state) : state;
            case WARN -> state;
            case LOSE_NETWORK -> state.active() ? state.failed(NETWORK_LOST) : state;
            case REGAIN_NETWORK ->
                state.status() == PlayerState.Status.FAILED && NETWORK_LOST.equals(state.error())
                        ? restart(state)
                        : state;
        };
    }

    private static PlayerState restart(PlayerState state) {
        return state.loading(state.playlist(), state.preload(), false);
    }

    private static PlayerState next(PlayerState state) {
        return state.loading(
                state.playlist().subList(1, state.playlist().size()),
                state.preload(),
                state.preload() && state.active());
    }

    /** A live playhead trails the stream, so some is left to play once it closes. */
    private static PlayerState closeLive(PlayerState state) {
        long end = state.head().edge() + 18_000;
        List<MediaItem> items = new ArrayList<>(state.playlist());
        items.set(
                0,
                new MediaItem(
                        state.item().number(),
                        MediaItem.Kind.ON_DEMAND,
                        end,
                        state.item().traits()));
        return state.with(items).with(state.head().at(state.head().position(), end));
    }

    /** When the state next changes of its own accord. */
    static long nextChange(PlayerState state) {
        if (state.status() == PlayerState.Status.LOADING || state.status() == PlayerState.Status.SEEKING) {
            return state.readyAt();
        }
        PlayerState.Head head = state.head();
        return moving(state) && !state.live()
                ? state.now() + (long) Math.ceil((head.edge() - head.position()) / head.rate())
                : Long.MAX_VALUE;
    }

    /** Moves the clock on, no further than the next change. */
    static PlayerState advance(PlayerState state, long time) {
        long passed = time - state.now();
        PlayerState.Head head = state.head();
        long edge = head.edge() + (state.active() && state.live() ? passed : 0);
        long played = moving(state) ? passed : 0;
        // Nothing lies beyond the edge, which is what holds the rate to 1 there.
        return state.at(
                time,
                head.at(Math.min((double) edge, head.position() + played * head.rate()), edge),
                state.totals().plus(played, 0, state.status() == PlayerState.Status.STALLED ? passed : 0, 0));
    }

    /** Makes the change that is due. */
    static PlayerState change(PlayerState state) {
        return switch (state.status()) {
            case LOADING -> state.item().failure().map(state::failed).orElse(state.with(PlayerState.Status.READY));
            case SEEKING -> state.with(PlayerState.Status.READY);
            default -> state.playlist().size() > 1 ? next(state) : state.with(PlayerState.Status.ENDED);
        };
    }

    private static boolean moving(PlayerState state) {
        return state.status() == PlayerState.Status.READY && state.head().playing();
    }
}
