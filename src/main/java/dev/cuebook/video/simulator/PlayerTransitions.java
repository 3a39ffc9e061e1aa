package dev.cuebook.video.simulator;

import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.PlayerCommand;
import java.util.ArrayList;
import java.util.List;

/** How commands and the passing of time turn one state into the next. It knows nothing of events. */
final class PlayerTransitions {
    private static final long SEEKING_TIME = 200;
    private static final String NETWORK_LOST = "NetworkLost";

    private PlayerTransitions() {}

    static PlayerState apply(PlayerState state, PlayerCommand command) {
        PlayerState.Playhead playhead = state.playhead();
        PlayerState.Choices choices = state.choices();
        if (command instanceof PlayerCommand.Load load) {
            return state.loading(load.playlist(), load.preload());
        } else if (command instanceof PlayerCommand.Seek seek) {
            if (!state.active() || state.item().kind() == MediaItem.StreamType.LIVE) {
                return state;
            }
            return state.with(playhead.at(
                            (double) Math.max(0, Math.min(seek.position(), playhead.edge())), playhead.edge()))
                    .until(PlayerState.Phase.SEEKING, state.now() + SEEKING_TIME);
        } else if (command instanceof PlayerCommand.Rate rate) {
            return state.with(new PlayerState.Playhead(
                    playhead.position(), playhead.edge(), playhead.playing(), rate.rate(), playhead.bitrate()));
        } else if (command instanceof PlayerCommand.Bitrate bitrate) {
            return state.with(new PlayerState.Playhead(
                    playhead.position(),
                    playhead.edge(),
                    playhead.playing(),
                    playhead.rate(),
                    bitrate.bitsPerSecond()));
        } else if (command instanceof PlayerCommand.DropFrames drop) {
            return state.active() ? state.with(state.totals().plus(0, 0, 0, drop.count())) : state;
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
        return applySimple(state, (PlayerCommand.Simple) command);
    }

    private static PlayerState applySimple(PlayerState state, PlayerCommand.Simple command) {
        PlayerState.Playhead playhead = state.playhead();
        return switch (command) {
            case PLAY, PAUSE ->
                state.with(new PlayerState.Playhead(
                        playhead.position(),
                        playhead.edge(),
                        command == PlayerCommand.Simple.PLAY,
                        playhead.rate(),
                        playhead.bitrate()));
            case NEXT -> state.playlist().size() > 1 ? next(state) : state;
            case RESTART ->
                state.phase() == PlayerState.Phase.ENDED || state.phase() == PlayerState.Phase.FAILED
                        ? restart(state)
                        : state;
            case CLOSE -> state.with(PlayerState.Phase.IDLE);
            case STALL ->
                state.phase() == PlayerState.Phase.READY && playhead.playing()
                        ? state.with(PlayerState.Phase.STALLED)
                                .with(state.totals().plus(0, 1, 0, 0))
                        : state;
            case RESUME -> state.phase() == PlayerState.Phase.STALLED ? state.with(PlayerState.Phase.READY) : state;
            case END_LIVE -> state.active() && state.live() ? closeLive(state) : state;
            case WARN -> state;
            case LOSE_NETWORK -> state.active() ? state.failed(NETWORK_LOST) : state;
            case REGAIN_NETWORK ->
                state.phase() == PlayerState.Phase.FAILED && NETWORK_LOST.equals(state.error())
                        ? restart(state)
                        : state;
        };
    }

    private static PlayerState restart(PlayerState state) {
        return state.loading(state.playlist(), state.preload());
    }

    private static PlayerState next(PlayerState state) {
        PlayerState loading =
                state.loading(state.playlist().subList(1, state.playlist().size()), state.preload());
        boolean preloaded = state.preload() && state.active();
        return preloaded ? loading.until(PlayerState.Phase.LOADING, state.now()) : loading;
    }

    /** A live playhead trails the stream, so some is left to play once it closes. */
    private static PlayerState closeLive(PlayerState state) {
        long end = state.playhead().edge() + 18_000;
        List<MediaItem> items = new ArrayList<>(state.playlist());
        items.set(
                0,
                new MediaItem(
                        state.item().number(),
                        MediaItem.StreamType.ON_DEMAND,
                        end,
                        state.item().traits()));
        return state.with(items).with(state.playhead().at(state.playhead().position(), end));
    }

    /** When the state next changes of its own accord. */
    static long nextChange(PlayerState state) {
        if (state.phase() == PlayerState.Phase.LOADING || state.phase() == PlayerState.Phase.SEEKING) {
            return state.readyAt();
        }
        return moving(state) ? timeOfReaching(state, (double) state.playhead().edge()) : Long.MAX_VALUE;
    }

    /** When an on-demand item is at a position or beyond it, if nothing else happens. A seek gets there only once it is over. */
    static long timeOfReaching(PlayerState state, double position) {
        PlayerState.Playhead playhead = state.playhead();
        double left = position - playhead.position();
        if (state.phase() != PlayerState.Phase.READY || state.live() || (left > 0 && !playhead.playing())) {
            return Long.MAX_VALUE;
        }
        return state.now() + (long) Math.ceil(Math.max(0, left) / playhead.rate());
    }

    /** Moves the clock on, no further than the next change. */
    static PlayerState advance(PlayerState state, long time) {
        long passed = time - state.now();
        PlayerState.Playhead playhead = state.playhead();
        long edge = playhead.edge() + (state.active() && state.live() ? passed : 0);
        long played = moving(state) ? passed : 0;
        // Nothing lies beyond the edge, which is what holds the rate to 1 there.
        return state.at(
                time,
                playhead.at(Math.min((double) edge, playhead.position() + played * playhead.rate()), edge),
                state.totals().plus(played, 0, state.phase() == PlayerState.Phase.STALLED ? passed : 0, 0));
    }

    /** Makes the change that is due. */
    static PlayerState change(PlayerState state) {
        return switch (state.phase()) {
            case LOADING -> state.item().failure().map(state::failed).orElse(state.with(PlayerState.Phase.READY));
            case SEEKING -> state.with(PlayerState.Phase.READY);
            default -> state.playlist().size() > 1 ? next(state) : state.with(PlayerState.Phase.ENDED);
        };
    }

    private static boolean moving(PlayerState state) {
        return state.phase() == PlayerState.Phase.READY && state.playhead().playing();
    }
}
