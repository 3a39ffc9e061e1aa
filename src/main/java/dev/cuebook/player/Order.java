package dev.cuebook.player;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a viewer, an app or the network can do to a player. */
public sealed interface Order {
    record Load(List<Item> playlist, boolean preload) implements Order {}

    record Seek(long position) implements Order {}

    record Rate(double rate) implements Order {}

    record Bitrate(long bitsPerSecond) implements Order {}

    record DropFrames(int count) implements Order {}

    record Audio(String language) implements Order {}

    record Subtitles(@Nullable String language) implements Order {}

    record Show(Output output) implements Order {}

    record Tracking(boolean on) implements Order {}

    enum Output {
        SCREEN,
        AIRPLAY,
        PICTURE_IN_PICTURE,
        BACKGROUND
    }

    enum Simple implements Order {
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
