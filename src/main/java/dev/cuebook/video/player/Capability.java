package dev.cuebook.video.player;

import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What not every player, or not every driver, can do. Playing an on-demand stream and closing are taken for granted. */
public enum Capability {
    ADDRESS("load an item by its address"),
    IDENTIFIER("load an item by its identifier"),
    TOKEN("add a token"),
    DRM("play protected content"),
    LIVE("play a live stream"),
    DVR("play a DVR stream"),
    PLAYLIST("play a playlist"),
    PRELOAD("preload the next item"),
    PAUSE("pause"),
    SEEK("seek"),
    SPEED("change the speed"),
    LIVE_EDGE("slow down at the live edge"),
    RESTART("start an item again"),
    STALL("stall"),
    NETWORK_FAILURE("give up when the network is lost"),
    NETWORK_RECOVERY("restart when the network returns"),
    AUDIO("choose an audio track"),
    SUBTITLES("choose subtitles"),
    BITRATE("switch the bitrate"),
    DROP_FRAMES("drop frames"),
    WARNING("raise a warning"),
    AIRPLAY("use AirPlay"),
    PICTURE_IN_PICTURE("use picture in picture"),
    BACKGROUND("play in the background"),
    TRACKING_OFF("switch tracking off"),
    SEVERAL_PLAYERS("run several players at once");

    private final String ability;

    Capability(String ability) {
        this.ability = ability;
    }

    /** Completes "the driver cannot make it". */
    public String ability() {
        return ability;
    }

    public static Stream<Capability> neededBy(PlayerCommand command) {
        if (command instanceof PlayerCommand.Load load) {
            return Stream.of(
                            load.playlist().stream().flatMap(Capability::neededBy),
                            Stream.ofNullable(load.playlist().size() > 1 ? PLAYLIST : null),
                            Stream.ofNullable(load.preload() ? PRELOAD : null))
                    .flatMap(Function.identity());
        }
        return Stream.ofNullable(
                command instanceof PlayerCommand.Simple simple ? ofSimple(simple) : ofSetting(command));
    }

    private static Stream<Capability> neededBy(MediaItem item) {
        Stream<Capability> ofKind = switch (item.kind()) {
            case ON_DEMAND -> Stream.empty();
            case LIVE -> Stream.of(LIVE);
            case DVR -> Stream.of(DVR);
        };
        return Stream.concat(ofKind, item.traits().stream().flatMap(trait -> switch (trait) {
            case IDENTIFIER, NO_METADATA, BLOCKED -> Stream.of(IDENTIFIER);
            case ADDRESS -> Stream.of(ADDRESS);
            case TOKEN -> Stream.of(TOKEN);
            case DRM -> Stream.of(DRM);
            case DATES, NOT_FOUND -> Stream.empty();
        }));
    }

    private static @Nullable Capability ofSimple(PlayerCommand.Simple command) {
        return switch (command) {
            case PAUSE -> PAUSE;
            case NEXT -> PLAYLIST;
            case RESTART -> RESTART;
            case STALL -> STALL;
            case WARN -> WARNING;
            case LOSE_NETWORK -> NETWORK_FAILURE;
            case REGAIN_NETWORK -> NETWORK_RECOVERY;
            case PLAY, CLOSE, RESUME, END_LIVE -> null;
        };
    }

    private static @Nullable Capability ofSetting(PlayerCommand command) {
        if (command instanceof PlayerCommand.Show show) {
            return show.output() == PlayerCommand.Output.SCREEN
                    ? null
                    : valueOf(show.output().name());
        }
        return Objects.requireNonNull(Map.<Class<?>, Capability>of(
                        PlayerCommand.Seek.class, SEEK,
                        PlayerCommand.Rate.class, SPEED,
                        PlayerCommand.Bitrate.class, BITRATE,
                        PlayerCommand.DropFrames.class, DROP_FRAMES,
                        PlayerCommand.Audio.class, AUDIO,
                        PlayerCommand.Subtitles.class, SUBTITLES,
                        PlayerCommand.Tracking.class, TRACKING_OFF)
                .get(command.getClass()));
    }
}
