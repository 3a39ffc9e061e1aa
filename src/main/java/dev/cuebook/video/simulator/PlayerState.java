package dev.cuebook.video.simulator;

import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.PlayerCommand;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything about a player at one instant.
 *
 * @param since when the current item began to load
 * @param readyAt when loading or seeking will be over
 */
record PlayerState(
        long now,
        Status status,
        List<MediaItem> playlist,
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

    record Choices(String audio, @Nullable String subtitles, PlayerCommand.Output output, boolean tracking) {}

    static PlayerState idle(long now) {
        return new PlayerState(
                now,
                Status.IDLE,
                List.of(),
                false,
                now,
                now,
                new Head(0, 0, false, 1, 3_200_000),
                Totals.ZERO,
                new Choices("en", null, PlayerCommand.Output.SCREEN, true),
                null);
    }

    MediaItem item() {
        return playlist.get(0);
    }

    boolean active() {
        return status == Status.READY || status == Status.SEEKING || status == Status.STALLED;
    }

    boolean live() {
        return item().kind() != MediaItem.Kind.ON_DEMAND;
    }

    PlayerState with(Status other) {
        return until(other, readyAt);
    }

    PlayerState until(Status other, long ready) {
        return new PlayerState(now, other, playlist, preload, since, ready, head, totals, choices, error);
    }

    PlayerState with(Head other) {
        return at(now, other, totals);
    }

    PlayerState with(Totals other) {
        return at(now, head, other);
    }

    PlayerState at(long time, Head otherHead, Totals otherTotals) {
        return new PlayerState(time, status, playlist, preload, since, readyAt, otherHead, otherTotals, choices, error);
    }

    PlayerState with(Choices other) {
        return new PlayerState(now, status, playlist, preload, since, readyAt, head, totals, other, error);
    }

    PlayerState with(List<MediaItem> other) {
        return new PlayerState(now, status, other, preload, since, readyAt, head, totals, choices, error);
    }

    PlayerState failed(String name) {
        return new PlayerState(now, Status.FAILED, playlist, preload, since, readyAt, head, totals, choices, name);
    }

    /** Begins to load a playlist's first item; a preloaded one is ready at once. */
    PlayerState loading(List<MediaItem> items, boolean preloading, boolean preloaded) {
        MediaItem first = items.get(0);
        Head start =
                head.at(first.kind() == MediaItem.Kind.ON_DEMAND ? 0 : (double) first.duration(), first.duration());
        return new PlayerState(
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
