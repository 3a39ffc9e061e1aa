package dev.cuebook.player;

import java.util.ArrayList;
import java.util.List;

/** How orders and the passing of time turn one state into the next. It knows nothing of events. */
final class Playback {
    private static final long SEEKING_TIME = 200;
    private static final String NETWORK_LOST = "NetworkLost";

    private Playback() {}

    static State obey(State state, Order order) {
        State.Head head = state.head();
        State.Choices choices = state.choices();
        if (order instanceof Order.Load load) {
            return state.loading(load.playlist(), load.preload(), false);
        } else if (order instanceof Order.Seek seek
                && state.active()
                && state.item().kind() != Item.Kind.LIVE) {
            return state.with(head.at((double) Math.max(0, Math.min(seek.position(), head.edge())), head.edge()))
                    .until(State.Status.SEEKING, state.now() + SEEKING_TIME);
        } else if (order instanceof Order.Rate rate) {
            return state.with(new State.Head(
                    head.position(),
                    head.edge(),
                    head.playing(),
                    Math.max(0.5, Math.min(2, rate.rate())),
                    head.bitrate()));
        } else if (order instanceof Order.Bitrate bitrate) {
            return state.with(
                    new State.Head(head.position(), head.edge(), head.playing(), head.rate(), bitrate.bitsPerSecond()));
        } else if (order instanceof Order.DropFrames drop && state.active()) {
            return state.with(state.totals().plus(0, 0, 0, drop.count()));
        } else if (order instanceof Order.Audio audio) {
            return state.with(
                    new State.Choices(audio.language(), choices.subtitles(), choices.output(), choices.tracking()));
        } else if (order instanceof Order.Subtitles subtitles) {
            return state.with(
                    new State.Choices(choices.audio(), subtitles.language(), choices.output(), choices.tracking()));
        } else if (order instanceof Order.Show show) {
            return state.with(
                    new State.Choices(choices.audio(), choices.subtitles(), show.output(), choices.tracking()));
        } else if (order instanceof Order.Tracking tracking) {
            return state.with(new State.Choices(choices.audio(), choices.subtitles(), choices.output(), tracking.on()));
        }
        return order instanceof Order.Simple simple ? obeySimple(state, simple) : state;
    }

    private static State obeySimple(State state, Order.Simple order) {
        State.Head head = state.head();
        return switch (order) {
            case PLAY, PAUSE ->
                state.with(new State.Head(
                        head.position(), head.edge(), order == Order.Simple.PLAY, head.rate(), head.bitrate()));
            case NEXT -> state.playlist().size() > 1 ? next(state) : state;
            case RESTART ->
                state.status() == State.Status.ENDED || state.status() == State.Status.FAILED ? restart(state) : state;
            case CLOSE -> state.with(State.Status.IDLE);
            case STALL ->
                state.status() == State.Status.READY && head.playing()
                        ? state.with(State.Status.STALLED).with(state.totals().plus(0, 1, 0, 0))
                        : state;
            case RESUME -> state.status() == State.Status.STALLED ? state.with(State.Status.READY) : state;
            case END_LIVE -> state.active() && state.live() ? closeLive(state) : state;
            case WARN -> state;
            case LOSE_NETWORK -> state.active() ? state.failed(NETWORK_LOST) : state;
            case REGAIN_NETWORK ->
                state.status() == State.Status.FAILED && NETWORK_LOST.equals(state.error()) ? restart(state) : state;
        };
    }

    private static State restart(State state) {
        return state.loading(state.playlist(), state.preload(), false);
    }

    private static State next(State state) {
        return state.loading(
                state.playlist().subList(1, state.playlist().size()),
                state.preload(),
                state.preload() && state.active());
    }

    /** A live playhead trails the stream, so some is left to play once it closes. */
    private static State closeLive(State state) {
        long end = state.head().edge() + 18_000;
        List<Item> items = new ArrayList<>(state.playlist());
        items.set(
                0,
                new Item(
                        state.item().number(),
                        Item.Kind.ON_DEMAND,
                        end,
                        state.item().traits()));
        return state.with(items).with(state.head().at(state.head().position(), end));
    }

    /** When the state next changes of its own accord. */
    static long nextChange(State state) {
        if (state.status() == State.Status.LOADING || state.status() == State.Status.SEEKING) {
            return state.readyAt();
        }
        State.Head head = state.head();
        return moving(state) && !state.live()
                ? state.now() + (long) Math.ceil((head.edge() - head.position()) / head.rate())
                : Long.MAX_VALUE;
    }

    /** Moves the clock on, no further than the next change. */
    static State advance(State state, long time) {
        long passed = time - state.now();
        State.Head head = state.head();
        long edge = head.edge() + (state.active() && state.live() ? passed : 0);
        long played = moving(state) ? passed : 0;
        // Nothing lies beyond the edge, which is what holds the rate to 1 there.
        return state.at(
                time,
                head.at(Math.min((double) edge, head.position() + played * head.rate()), edge),
                state.totals().plus(played, 0, state.status() == State.Status.STALLED ? passed : 0, 0));
    }

    /** Makes the change that is due. */
    static State change(State state) {
        return switch (state.status()) {
            case LOADING -> state.item().failure().map(state::failed).orElse(state.with(State.Status.READY));
            case SEEKING -> state.with(State.Status.READY);
            default -> state.playlist().size() > 1 ? next(state) : state.with(State.Status.ENDED);
        };
    }

    private static boolean moving(State state) {
        return state.status() == State.Status.READY && state.head().playing();
    }
}
