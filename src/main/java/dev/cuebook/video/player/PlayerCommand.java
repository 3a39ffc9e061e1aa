package dev.cuebook.video.player;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a viewer, an app or the network can do to a player. */
public sealed interface PlayerCommand {
    record Load(List<MediaItem> playlist, boolean preload) implements PlayerCommand {}

    record Seek(long position) implements PlayerCommand {}

    record Rate(double rate) implements PlayerCommand {
        public Rate {
            if (rate < 0.5 || rate > 2) {
                throw new IllegalArgumentException("the speed must be from 0.5 to 2, not " + rate);
            }
        }
    }

    record Bitrate(long bitsPerSecond) implements PlayerCommand {}

    record DropFrames(int count) implements PlayerCommand {}

    record Audio(String language) implements PlayerCommand {}

    record Subtitles(@Nullable String language) implements PlayerCommand {}

    record Show(Output output) implements PlayerCommand {}

    record Tracking(boolean on) implements PlayerCommand {}

    enum Output {
        SCREEN,
        AIRPLAY,
        PICTURE_IN_PICTURE,
        BACKGROUND
    }

    enum Simple implements PlayerCommand {
        PLAY,
        PAUSE,
        NEXT,
        RESTART,
        CLOSE,
        STALL,
        RESUME,
        END_LIVE,
        WARN,
        LOSE_NETWORK,
        REGAIN_NETWORK
    }
}
