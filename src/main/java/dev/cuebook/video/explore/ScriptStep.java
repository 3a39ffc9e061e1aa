package dev.cuebook.video.explore;

import dev.cuebook.video.player.Capability;
import dev.cuebook.video.steps.ViewerSteps;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;

/**
 * The {@code Given} and {@code When} steps that scenarios are invented from. Each is one of the {@link ViewerSteps},
 * with values that are far enough apart for a real player's timing to tell them apart.
 */
enum ScriptStep {
    LONG_ITEM(Action.ON_DEMAND, "an on-demand stream of 10 minutes", steps -> steps.onDemand(600_000)),
    SHORT_ITEM(Action.ON_DEMAND, "an on-demand stream of 7 seconds", steps -> steps.onDemand(7_000)),
    LIVE_ITEM(Action.LIVE, "a live stream", ViewerSteps::live, Capability.LIVE),
    DVR_ITEM(Action.DVR, "a DVR stream with a window of 5 minutes", steps -> steps.dvr(300_000), Capability.DVR),
    BY_ADDRESS(Action.BY_ADDRESS, "it is loaded by address", ViewerSteps::byAddress, Capability.ADDRESS),
    BY_IDENTIFIER(Action.BY_IDENTIFIER, "it is loaded by identifier", ViewerSteps::byIdentifier, Capability.IDENTIFIER),
    TOKEN(Action.TOKEN, "it needs a token", ViewerSteps::token, Capability.TOKEN),
    DRM(Action.DRM, "it is protected by DRM", ViewerSteps::drm, Capability.DRM),
    DATES(Action.DATES, "its playlist has dates", ViewerSteps::dates),
    NOT_FOUND(Action.FAILING_ITEM, "it cannot be found", ViewerSteps::notFound),
    BLOCKED(Action.FAILING_ITEM, "it is blocked", ViewerSteps::blocked, Capability.IDENTIFIER),
    NO_METADATA(Action.FAILING_ITEM, "its metadata cannot be fetched", ViewerSteps::noMetadata, Capability.IDENTIFIER),
    PRELOAD(Action.PRELOAD, "preloading is on", ViewerSteps::preload, Capability.PRELOAD),
    TRACKING_OFF(Action.TRACKING_OFF, "tracking is switched off", ViewerSteps::noTracking, Capability.TRACKING_OFF),

    FRENCH_AUDIO(Action.AUDIO, "the audio is set to \"fr\"", steps -> steps.audio("fr"), Capability.AUDIO),
    ITALIAN_AUDIO(Action.AUDIO, "the audio is set to \"it\"", steps -> steps.audio("it"), Capability.AUDIO),
    GERMAN_SUBTITLES(
            Action.SUBTITLES, "subtitles are set to \"de\"", steps -> steps.subtitles("de"), Capability.SUBTITLES),
    FRENCH_SUBTITLES(
            Action.SUBTITLES, "subtitles are set to \"fr\"", steps -> steps.subtitles("fr"), Capability.SUBTITLES),
    NO_SUBTITLES(Action.SUBTITLES, "subtitles are switched off", ViewerSteps::noSubtitles, Capability.SUBTITLES),
    AIRPLAY(Action.OUTPUT, "playback moves to AirPlay", ViewerSteps::toAirplay, Capability.AIRPLAY),
    PICTURE_IN_PICTURE(
            Action.OUTPUT,
            "playback moves to picture in picture",
            ViewerSteps::toPictureInPicture,
            Capability.PICTURE_IN_PICTURE),
    BACKGROUND(Action.OUTPUT, "playback moves to the background", ViewerSteps::toBackground, Capability.BACKGROUND),
    SCREEN(Action.OUTPUT, "playback moves to the screen", ViewerSteps::toScreen),

    OPEN(Action.OPEN, "the viewer opens it", ViewerSteps::open),
    PLAY(Action.PLAY, "the viewer plays", 4, ViewerSteps::play),
    PLAY_LONGER(Action.PLAY, "the viewer plays", 10, ViewerSteps::play),
    PLAY_HALF_A_MINUTE(Action.HALF_A_MINUTE, "the viewer plays", 35, ViewerSteps::play),
    WAIT(Action.WAIT, "the viewer waits", 3, ViewerSteps::waitFor),
    WAIT_HALF_A_MINUTE(Action.HALF_A_MINUTE, "the viewer waits", 35, ViewerSteps::waitFor),
    PAUSE(Action.PAUSE, "the viewer pauses", 3, ViewerSteps::pause, Capability.PAUSE),
    PAUSE_HALF_A_MINUTE(Action.PAUSE, "the viewer pauses", 35, ViewerSteps::pause, Capability.PAUSE),
    STALL(Action.STALL, "playback stalls", 3, ViewerSteps::stall, Capability.STALL),
    STALL_HALF_A_MINUTE(Action.STALL, "playback stalls", 35, ViewerSteps::stall, Capability.STALL),
    STAY_STALLED(Action.STILL_STALLED, "playback stays stalled", 3, ViewerSteps::stayStalled, Capability.STALL),
    RECOVER(Action.RECOVERY, "playback recovers", ViewerSteps::recover),
    SEEK(Action.SEEK, "the viewer seeks to 1 minute", steps -> steps.seek(60_000), Capability.SEEK),
    SEEK_FURTHER(Action.SEEK, "the viewer seeks to 2 minutes", steps -> steps.seek(120_000), Capability.SEEK),
    SEEK_TO_START(Action.SEEK, "the viewer seeks to 0 seconds", steps -> steps.seek(0), Capability.SEEK),
    SEEK_NEAR_END(Action.SEEK, "the viewer seeks to 593 seconds", steps -> steps.seek(593_000), Capability.SEEK),
    DOUBLE_SPEED(Action.SPEED, "the viewer sets the speed to 2", steps -> steps.speed(2), Capability.SPEED),
    HALF_SPEED(Action.SPEED, "the viewer sets the speed to 0.5", steps -> steps.speed(0.5), Capability.SPEED),
    NORMAL_SPEED(Action.SPEED, "the viewer sets the speed to 1", steps -> steps.speed(1), Capability.SPEED),
    BITRATE(Action.BITRATE, "the bitrate switches to 800000", steps -> steps.bitrate(800_000), Capability.BITRATE),
    DROP_FRAMES(Action.DROPPED_FRAMES, "3 frames are dropped", steps -> steps.drop(3), Capability.DROP_FRAMES),
    WARN(Action.WARNING, "a warning occurs", ViewerSteps::warn, Capability.WARNING),
    CLOSE_LIVE(Action.LIVE_CLOSES, "the live stream closes", ViewerSteps::endLive),
    SKIP(Action.SKIP, "the viewer skips to the next item", ViewerSteps::next, Capability.PLAYLIST),
    RESTART(Action.RETRY, "the viewer starts it again", ViewerSteps::restart, Capability.RESTART),
    LOSE_NETWORK(Action.NETWORK_LOST, "the network is lost", ViewerSteps::loseNetwork, Capability.NETWORK_FAILURE),
    REGAIN_NETWORK(
            Action.NETWORK_RETURNS, "the network returns", ViewerSteps::regainNetwork, Capability.NETWORK_RECOVERY),
    CLOSE(Action.CLOSE, "the viewer closes the player", ViewerSteps::close);

    /** Where in a scenario a step can stand. */
    enum Role {
        /** Adds an item to the playlist. */
        ITEM,
        /** Describes the item before it. */
        TRAIT,
        /** Sets the player up before it opens the playlist. */
        SETTING,
        /** Chooses a track or an output, at any time. */
        CHOICE,
        /** Acts on the playlist. The first such step also opens the playlist. */
        ACT
    }

    private final Action action;
    private final String text;
    private final long millis;

    @SuppressWarnings("ImmutableEnumChecker") // It has no state.
    private final Consumer<ViewerSteps> call;

    @SuppressWarnings("ImmutableEnumChecker") // It comes from Set.of.
    private final Set<Capability> needs;

    ScriptStep(Action action, String text, Consumer<ViewerSteps> call, Capability... needs) {
        this(action, text, 0, call, Set.of(needs));
    }

    ScriptStep(Action action, String words, int seconds, ObjLongConsumer<ViewerSteps> call, Capability... needs) {
        this(
                action,
                words + " for " + seconds + " seconds",
                seconds * 1000L,
                steps -> call.accept(steps, seconds * 1000L),
                Set.of(needs));
    }

    ScriptStep(Action action, String text, long millis, Consumer<ViewerSteps> call, Set<Capability> needs) {
        this.action = action;
        this.text = text;
        this.millis = millis;
        this.call = call;
        this.needs = needs;
    }

    Action action() {
        return action;
    }

    /** Whether the step can bring about an action: "plays for 35 seconds" can also end an item. */
    boolean canCause(Action other) {
        return other == action
                || switch (other) {
                    case OPEN -> role() == Role.CHOICE;
                    case LIVE -> this == DVR_ITEM;
                    case REPLAY -> this == RESTART;
                    case STALL -> this == STAY_STALLED;
                    case ITEM_ENDS -> this == PLAY_LONGER || this == PLAY_HALF_A_MINUTE;
                    case HALF_A_MINUTE -> millis > PLAY.millis;
                    default -> false;
                };
    }

    /** Its words after the keyword. */
    String text() {
        return text;
    }

    /** How much time it lets pass. */
    long millis() {
        return millis;
    }

    Set<Capability> needs() {
        return needs;
    }

    /** Does what Cucumber does on reading its text. */
    void takeOn(ViewerSteps steps) {
        call.accept(steps);
    }

    Role role() {
        return switch (action) {
            case ON_DEMAND, LIVE, DVR -> Role.ITEM;
            case BY_ADDRESS, BY_IDENTIFIER, TOKEN, DRM, DATES, FAILING_ITEM -> Role.TRAIT;
            case PRELOAD, TRACKING_OFF -> Role.SETTING;
            case AUDIO, SUBTITLES, OUTPUT -> Role.CHOICE;
            default -> Role.ACT;
        };
    }

    /** The steps to try in its place when a scenario is shrunk, the simplest first. None leads back to this one. */
    List<ScriptStep> simpler() {
        return switch (this) {
            case SHORT_ITEM, LIVE_ITEM -> List.of(LONG_ITEM);
            case DVR_ITEM -> List.of(LONG_ITEM, LIVE_ITEM);
            case BLOCKED, NO_METADATA -> List.of(NOT_FOUND);
            case ITALIAN_AUDIO -> List.of(FRENCH_AUDIO);
            case FRENCH_SUBTITLES -> List.of(GERMAN_SUBTITLES);
            case PLAY -> List.of(OPEN);
            case PLAY_LONGER, WAIT, PAUSE, STALL -> List.of(PLAY);
            case PLAY_HALF_A_MINUTE -> List.of(PLAY, PLAY_LONGER);
            case WAIT_HALF_A_MINUTE -> List.of(WAIT, PLAY_HALF_A_MINUTE);
            case PAUSE_HALF_A_MINUTE -> List.of(PAUSE, PLAY_HALF_A_MINUTE);
            case STALL_HALF_A_MINUTE -> List.of(STALL, PLAY_HALF_A_MINUTE);
            case STAY_STALLED -> List.of(STALL);
            case SEEK_FURTHER, SEEK_TO_START, SEEK_NEAR_END -> List.of(SEEK);
            case HALF_SPEED -> List.of(DOUBLE_SPEED);
            case REGAIN_NETWORK -> List.of(RESTART);
            default -> List.of();
        };
    }
}
