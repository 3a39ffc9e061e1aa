package dev.cuebook.player;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything about a player at one instant.
 *
 * @param since when the current item began to load
 * @param readyAt when loading or seeking will be over
 */
record State(
        long now,
        Status status,
        List<Item> playlist,
        boolean preload,
        long since,
        long readyAt,
        Head head,
        Totals totals,
        Choices choices,
        @Nullable String error) {
    enum Status {
        IDLE,
        LOADING,
        READY,
        SEEKING,
        STALLED,
        ENDED,
        FAILED
    }

    /** The playhead; {@code edge} is the end of the seekable range, which moves in a live stream. */
    record Head(double position, long edge, boolean playing, double rate, long bitrate) {
        Head at(double other, long otherEdge) {
            return new Head(other, otherEdge, playing, rate, bitrate);
        }
    }

    record Totals(long played, int stalls, long stalled, int drops) {
        static final Totals ZERO = new Totals(0, 0, 0, 0);

        Totals plus(long morePlayed, int moreStalls, long moreStalled, int moreDrops) {
            return new Totals(played + morePlayed, stalls + moreStalls, stalled + moreStalled, drops + moreDrops);
        }
    }

    record Choices(String audio, @Nullable String subtitles, Order.Output output, boolean tracking) {}

    static State idle(long now) {
        return new State(
                now,
                Status.IDLE,
                List.of(),
                false,
                now,
                now,
                new Head(0, 0, false, 1, 3_200_000),
                Totals.ZERO,
                new Choices("en", null, Order.Output.SCREEN, true),
                null);
    }

    Item item() {
        return playlist.get(0);
    }

    boolean active() {
        return status == Status.READY || status == Status.SEEKING || status == Status.STALLED;
    }

    boolean live() {
        return item().kind() != Item.Kind.ON_DEMAND;
    }

    State with(Status other) {
        return until(other, readyAt);
    }

    State until(Status other, long ready) {
        return new State(now, other, playlist, preload, since, ready, head, totals, choices, error);
    }

    State with(Head other) {
        return at(now, other, totals);
    }

    State with(Totals other) {
        return at(now, head, other);
    }

    State at(long time, Head otherHead, Totals otherTotals) {
        return new State(time, status, playlist, preload, since, readyAt, otherHead, otherTotals, choices, error);
    }

    State with(Choices other) {
        return new State(now, status, playlist, preload, since, readyAt, head, totals, other, error);
    }

    State with(List<Item> other) {
        return new State(now, status, other, preload, since, readyAt, head, totals, choices, error);
    }

    State failed(String name) {
        return new State(now, Status.FAILED, playlist, preload, since, readyAt, head, totals, choices, name);
    }

    /** Begins to load a playlist's first item; a preloaded one is ready at once. */
    State loading(List<Item> items, boolean preloading, boolean preloaded) {
        Item first = items.get(0);
        Head start = head.at(first.kind() == Item.Kind.ON_DEMAND ? 0 : (double) first.duration(), first.duration());
        return new State(
                now,
                Status.LOADING,
                items,
                preloading,
                now,
                now + (preloaded ? 0 : first.loadingTime()),
                start,
                Totals.ZERO,
                choices,
                null);
    }
}
