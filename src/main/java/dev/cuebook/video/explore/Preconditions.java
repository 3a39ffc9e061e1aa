package dev.cuebook.video.explore;

import dev.cuebook.video.player.Capability;
import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.PlayerCommand.Output;
import dev.cuebook.video.reporting.Topic;
import dev.cuebook.video.simulator.PlayerState;
import dev.cuebook.video.simulator.PlayerState.Phase;
import java.util.ArrayList;
import java.util.List;

/**
 * Says whether a step makes sense at one point of a scenario: it changes something, the driver can carry it out, and
 * every correct player comes out of it with the same sessions.
 */
final class Preconditions {
    /** No step ends nearer than this to the end of an item, where a player's timing would decide which session is open. */
    private static final long MARGIN = 3_000;

    /** After a lost network the simulator starts the item over, while a player may resume. In this time neither reaches the end. */
    private static final long LONGEST_SCENARIO = 150_000;

    /** Each seek takes time, which widens the tolerance of "about". More seeks would make the tolerance useless. */
    private static final int MOST_SEEKS = 4;

    /** A part of an item that has been played. */
    private record Played(int item, double from, double to) {}

    private final Abilities abilities;
    private final List<ScriptStep> taken = new ArrayList<>();
    private final List<Played> played = new ArrayList<>();
    private double playingSince;

    Preconditions(Abilities abilities) {
        this.abilities = abilities;
    }

    void note(ScriptStep step, PlayerState before, PlayerState after) {
        taken.add(step);
        if (!before.active()) {
            return;
        }
        if (!after.active()
                || after.since() != before.since()
                || step.action() == Action.SEEK
                || step == ScriptStep.SKIP) {
            double to = endsItem(step, before)
                    ? Double.MAX_VALUE
                    : before.playhead().position();
            played.add(new Played(before.item().number(), playingSince, to));
            playingSince = step.action() == Action.SEEK ? after.playhead().position() : 0;
        } else if (after.totals().stalls() > before.totals().stalls()) {
            played.add(new Played(
                    after.item().number(), playingSince, after.playhead().position()));
            playingSince = after.playhead().position();
        }
    }

    boolean allow(ScriptStep step, PlayerState state, Leeway leeway) {
        boolean open = state.phase() != Phase.IDLE;
        return abilities.canTake(step)
                && switch (step.role()) {
                    case ITEM -> !open && (items().isEmpty() || abilities.has(Capability.PLAYLIST));
                    case TRAIT -> !open && allowTrait(step);
                    case SETTING -> !open && !taken.contains(step);
                    case CHOICE -> (!open || state.active()) && changesChoice(step, state);
                    case ACT ->
                        open ? allowAct(step, state, leeway) && fitsInTime(step, state, leeway) : allowFirst(step);
                };
    }

    private List<ScriptStep> items() {
        return taken.stream()
                .filter(step -> step.role() == ScriptStep.Role.ITEM)
                .toList();
    }

    /** The latest item, and the steps that describe it. */
    private List<ScriptStep> latestItem() {
        List<ScriptStep> items = items();
        return items.isEmpty() ? items : taken.subList(taken.lastIndexOf(items.get(items.size() - 1)), taken.size());
    }

    private boolean allowTrait(ScriptStep step) {
        List<ScriptStep> item = latestItem();
        List<ScriptStep> needIdentifier =
                List.of(ScriptStep.BY_IDENTIFIER, ScriptStep.BLOCKED, ScriptStep.NO_METADATA, ScriptStep.TOKEN);
        // A real driver brings its own protected stream, of which nothing is known.
        return !item.isEmpty()
                && !(step == ScriptStep.DRM && abilities.isRealTime())
                && item.stream().noneMatch(other -> other.action() == step.action())
                && !(step == ScriptStep.BY_ADDRESS && item.stream().anyMatch(needIdentifier::contains))
                && !(needIdentifier.contains(step) && item.contains(ScriptStep.BY_ADDRESS));
    }

    private static boolean changesChoice(ScriptStep step, PlayerState state) {
        PlayerState.Choices choices = state.choices();
        return switch (step) {
            case FRENCH_AUDIO -> !choices.audio().equals("fr");
            case ITALIAN_AUDIO -> !choices.audio().equals("it");
            case GERMAN_SUBTITLES -> !"de".equals(choices.subtitles());
            case FRENCH_SUBTITLES -> !"fr".equals(choices.subtitles());
            case NO_SUBTITLES -> choices.subtitles() != null;
            case AIRPLAY -> choices.output() != Output.AIRPLAY;
            case PICTURE_IN_PICTURE -> choices.output() != Output.PICTURE_IN_PICTURE;
            case BACKGROUND -> choices.output() != Output.BACKGROUND;
            default -> choices.output() != Output.SCREEN;
        };
    }

    /** Before the playlist is open. Some players fetch nothing of a live stream until they are told to play. */
    private boolean allowFirst(ScriptStep step) {
        List<ScriptStep> items = items();
        if (items.isEmpty()) {
            return false;
        }
        ScriptStep first = items.get(0);
        boolean toTheEnd = step == ScriptStep.PLAY_LONGER || step == ScriptStep.PLAY_HALF_A_MINUTE;
        if (first == ScriptStep.SHORT_ITEM && toTheEnd) {
            return items.size() == 1 || step == ScriptStep.PLAY_LONGER || items.get(1) != ScriptStep.SHORT_ITEM;
        }
        return switch (step) {
            case PLAY, PLAY_LONGER, PLAY_HALF_A_MINUTE -> true;
            case OPEN -> first.action() == Action.ON_DEMAND;
            default -> false;
        };
    }

    private boolean allowAct(ScriptStep step, PlayerState state, Leeway leeway) {
        boolean ready = state.phase() == Phase.READY;
        boolean playing = state.playhead().playing();
        double rate = state.playhead().rate();
        boolean networkLost =
                state.phase() == Phase.FAILED && state.item().failure().isEmpty();
        if (taken.contains(ScriptStep.CLOSE_LIVE)) {
            // One more "plays" may follow. How much of a closed stream is left to play differs from player to player.
            return step == ScriptStep.PLAY && taken.lastIndexOf(ScriptStep.PLAY) < taken.indexOf(ScriptStep.CLOSE_LIVE);
        }
        return switch (step) {
            case PLAY, PLAY_LONGER, PLAY_HALF_A_MINUTE -> ready;
            case WAIT -> !ready || !playing;
            case WAIT_HALF_A_MINUTE -> (!ready || !playing) && canLinger(state);
            case PAUSE -> state.active() && (playing || state.totals().played() == 0);
            case PAUSE_HALF_A_MINUTE -> ready && playing && canLinger(state);
            case STALL, STALL_HALF_A_MINUTE, STAY_STALLED -> ready && playing && canRunDry(state, leeway);
            case RECOVER -> state.phase() == Phase.STALLED;
            case SEEK, SEEK_FURTHER -> canSeek(state) && state.playhead().edge() > 120_000;
            case SEEK_TO_START -> canSeek(state) && state.playhead().position() > 0;
            case SEEK_NEAR_END ->
                canSeek(state) && !state.live() && state.playhead().edge() == 600_000;
            case DOUBLE_SPEED -> state.active() && rate != 2 && (!state.live() || abilities.has(Capability.LIVE_EDGE));
            case HALF_SPEED -> state.active() && rate != 0.5;
            case NORMAL_SPEED -> state.active() && rate != 1;
            case DROP_FRAMES -> ready && playing;
            case WARN, BITRATE -> state.active() && state.totals().played() > 0 && !taken.contains(step);
            case CLOSE_LIVE ->
                ready
                        && playing
                        && rate == 1
                        && state.live()
                        && leeway.isOpen(Topic.POSITION)
                        && state.playlist().size() == 1
                        && state.totals().played() > 0;
            case SKIP ->
                !networkLost
                        && state.playlist().size() > 1
                        && canOpen(state.playlist().get(1), state);
            case RESTART -> !state.active();
            case LOSE_NETWORK ->
                state.active()
                        && (!abilities.isRealTime() || (ready && playing))
                        && canRunDry(state, leeway)
                        && (state.live()
                                || state.playhead().edge() - state.playhead().position() > 2 * LONGEST_SCENARIO);
            case REGAIN_NETWORK -> networkLost;
            default -> false;
        };
    }

    /** A real player that stands still for long falls out of a live stream's window. */
    private boolean canLinger(PlayerState state) {
        return !abilities.isRealTime() || !state.active() || state.item().kind() != MediaItem.StreamType.LIVE;
    }

    private boolean canSeek(PlayerState state) {
        return state.active()
                && state.item().kind() != MediaItem.StreamType.LIVE
                && taken.stream().filter(step -> step.action() == Action.SEEK).count() < MOST_SEEKS;
    }

    private boolean canOpen(MediaItem item, PlayerState state) {
        return item.kind() == MediaItem.StreamType.ON_DEMAND
                || (state.playhead().playing()
                        && (state.playhead().rate() <= 1 || abilities.has(Capability.LIVE_EDGE)));
    }

    /**
     * To stall a real player, the media server withholds one segment from the start of the scenario. So the position of
     * the stall must be known beforehand, and the scenario must not have to play that segment earlier.
     */
    private boolean canRunDry(PlayerState state, Leeway leeway) {
        double position = state.playhead().position();
        if (!abilities.isRealTime()) {
            return state.totals().played() > 0;
        }
        return !state.live()
                && !leeway.isOpen(Topic.POSITION)
                && position > playingSince + 1_000
                && played.stream()
                        .noneMatch(part -> part.item() == state.item().number()
                                && position > part.from() - 1_000
                                && position < part.to() + 1_000);
    }

    private boolean fitsInTime(ScriptStep step, PlayerState state, Leeway leeway) {
        if (taken.stream().mapToLong(ScriptStep::millis).sum() + step.millis() > LONGEST_SCENARIO) {
            return false;
        }
        if (!plays(step, state)) {
            return true;
        }
        double rate = state.playhead().rate();
        double beyondEnd = beyondEnd(step, state);
        if (beyondEnd < 0) {
            return -beyondEnd >= MARGIN + leeway.position();
        }
        if (beyondEnd - leeway.position() < MARGIN * Math.max(1, rate) || leeway.isOpen(Topic.POSITION)) {
            return false;
        }
        if (state.playlist().size() == 1) {
            return true;
        }
        MediaItem next = state.playlist().get(1);
        return canOpen(next, state) && beyondEnd + leeway.position() + MARGIN <= next.duration();
    }

    /** Whether the item will end while the step lets time pass. */
    static boolean endsItem(ScriptStep step, PlayerState state) {
        return plays(step, state) && beyondEnd(step, state) >= 0;
    }

    private static boolean plays(ScriptStep step, PlayerState state) {
        return (step.action() == Action.PLAY || step == ScriptStep.PLAY_HALF_A_MINUTE)
                && state.active()
                && !state.live();
    }

    private static double beyondEnd(ScriptStep step, PlayerState state) {
        PlayerState.Playhead playhead = state.playhead();
        return playhead.position() + (double) step.millis() * playhead.rate() - (double) playhead.edge();
    }
}
