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
public record PlayerState(
        long now,
        Phase phase,
        List<MediaItem> playlist,
        boolean preload,
        long since,
        long readyAt,
        Playhead playhead,
        Totals totals,
        Choices choices,
        @Nullable String error) {
    /** {@code READY} covers both playing and paused, which the playhead tells apart in every phase. */
    public enum Phase {
        IDLE,
        LOADING,
        READY,
        SEEKING,
        STALLED,
        ENDED,
        FAILED
    }

    /** Where and how it plays; {@code edge} is the end of the seekable range, which moves in a live stream. */
    public record Playhead(double position, long edge, boolean playing, double rate, long bitrate) {
        Playhead at(double other, long otherEdge) {
            return new Playhead(other, otherEdge, playing, rate, bitrate);
        }
    }

    public record Totals(long played, int stalls, long stalled, int drops) {
        static final Totals ZERO = new Totals(0, 0, 0, 0);

        Totals plus(long morePlayed, int moreStalls, long moreStalled, int moreDrops) {
            return new Totals(played + morePlayed, stalls + moreStalls, stalled + moreStalled, drops + moreDrops);
        }
    }

    public record Choices(String audio, @Nullable String subtitles, PlayerCommand.Output output, boolean tracking) {}

    static PlayerState idle(long now) {
        return new PlayerState(
                now,
                Phase.IDLE,
                List.of(),
                false,
                now,
                now,
                new Playhead(0, 0, false, 1, 3_200_000),
                Totals.ZERO,
                new Choices("en", null, PlayerCommand.Output.SCREEN, true),
                null);
    }

    public MediaItem item() {
        return playlist.get(0);
    }

    public boolean active() {
        return phase == Phase.READY || phase == Phase.SEEKING || phase == Phase.STALLED;
    }

    public boolean live() {
        return item().kind() != MediaItem.StreamType.ON_DEMAND;
    }

    PlayerState with(Phase other) {
        return until(other, readyAt);
    }

    PlayerState until(Phase other, long ready) {
        return new PlayerState(now, other, playlist, preload, since, ready, playhead, totals, choices, error);
    }

    PlayerState with(Playhead other) {
        return at(now, other, totals);
    }

    PlayerState with(Totals other) {
        return at(now, playhead, other);
    }

    PlayerState at(long time, Playhead otherPlayhead, Totals otherTotals) {
        return new PlayerState(
                time, phase, playlist, preload, since, readyAt, otherPlayhead, otherTotals, choices, error);
    }

    PlayerState with(Choices other) {
        return new PlayerState(now, phase, playlist, preload, since, readyAt, playhead, totals, other, error);
    }

    PlayerState with(List<MediaItem> other) {
        return new PlayerState(now, phase, other, preload, since, readyAt, playhead, totals, choices, error);
    }

    PlayerState failed(String name) {
        return new PlayerState(now, Phase.FAILED, playlist, preload, since, readyAt, playhead, totals, choices, name);
    }

    /** Begins to load a playlist's first item. */
    PlayerState loading(List<MediaItem> items, boolean preloading) {
        MediaItem first = items.get(0);
        Playhead start = playhead.at(
                first.kind() == MediaItem.StreamType.ON_DEMAND ? 0 : (double) first.duration(), first.duration());
        return new PlayerState(
                now,
                Phase.LOADING,
                items,
                preloading,
                now,
                now + first.loadingTime(),
                start,
                Totals.ZERO,
                choices,
                null);
    }
}
