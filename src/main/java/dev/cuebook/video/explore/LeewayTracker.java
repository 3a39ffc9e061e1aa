package dev.cuebook.video.explore;

import dev.cuebook.video.explore.Script.ReferenceEvent;
import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.PlayerCommand.Output;
import dev.cuebook.video.simulator.PlayerState;
import dev.cuebook.video.simulator.PlayerState.Phase;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/**
 * Follows a scenario's steps, and knows where the specification leaves a player a choice. It gives each of the
 * simulator's events its {@link Leeway}.
 */
final class LeewayTracker {
    /** By how much a real player's loading may differ from the simulator's. */
    private static final long LOADING = 2_000;

    /** By how much each heartbeat may be early or late. */
    private static final long HEARTBEAT = 2_000;

    private static final Set<Topic> CHOICES = EnumSet.of(Topic.AUDIO, Topic.SUBTITLES, Topic.AIRPLAY);

    private final Abilities abilities;

    /** What the viewer has chosen. Until then a player may pick any audio, subtitles or output. */
    private final Set<Topic> chosen = EnumSet.noneOf(Topic.class);

    private final List<ReferenceEvent> events = new ArrayList<>();
    private Leeway current = Leeway.NONE;
    private int heartbeats;

    LeewayTracker(Abilities abilities) {
        this.abilities = abilities;
    }

    Leeway current() {
        return current;
    }

    List<ReferenceEvent> events() {
        return List.copyOf(events);
    }

    /** Takes note of a step, and of the events that the simulator sent during it. */
    void follow(ScriptStep step, PlayerState before, PlayerState after, List<? extends JsonNode> sent) {
        if (step.millis() == 0 || step.canCause(Action.STALL)) {
            changeAt(before.now());
        }
        note(step, before, after);
        for (JsonNode json : sent) {
            var event = new ReferenceEvent(json, current);
            changeAt(event.time());
            if (event.is("START")) {
                current = atStart(step, before, after);
                heartbeats = 0;
            }
            Leeway leeway = event.is("HEARTBEAT") ? ofHeartbeat(event, step, before, after) : current;
            events.add(new ReferenceEvent(json, withChoices(leeway, after)));
        }
    }

    /** If the simulator's heartbeat comes at 30 s and the viewer seeks at 31 s, a real heartbeat may show either position. */
    private void changeAt(long time) {
        ReferenceEvent latest = events.isEmpty() ? null : events.get(events.size() - 1);
        if (latest != null
                && latest.is("HEARTBEAT")
                && time - latest.time() < latest.leeway().time()) {
            events.set(events.size() - 1, new ReferenceEvent(latest.json(), Leeway.ANYTHING));
        }
    }

    private void note(ScriptStep step, PlayerState before, PlayerState after) {
        switch (step.action()) {
            case AUDIO -> chosen.add(Topic.AUDIO);
            case SUBTITLES -> chosen.add(Topic.SUBTITLES);
            case SEEK -> current = current.settling(Topic.POSITION);
            case LIVE_CLOSES -> current = current.opening(Topic.STREAM_TYPE);
            case PLAY -> current = current.settling(Topic.STREAM_TYPE);
            default -> {}
        }
        if (step == ScriptStep.AIRPLAY) {
            chosen.add(Topic.AIRPLAY);
        }
        boolean pausedInStall =
                before.phase() == Phase.STALLED && !after.playhead().playing();
        if (pausedInStall) {
            current = current.pausingInStall(step.millis());
        }
        // A real player that has emptied its buffer may well stall for a moment, which no step asked for.
        boolean emptiesBuffer = step.action() == Action.AUDIO || step.action() == Action.BITRATE || pausedInStall;
        if (abilities.isRealTime() && emptiesBuffer && after.active()) {
            current = current.opening(Topic.STALL_COUNT);
        }
        // A fast player catches up with the live edge, which each player puts elsewhere.
        if (after.active()
                && after.live()
                && after.playhead().edge() - after.playhead().position() < 60_000) {
            current = current.opening(Topic.POSITION);
        }
    }

    private static Leeway atStart(ScriptStep step, PlayerState before, PlayerState after) {
        boolean followsAnEnd = step.millis() > 0;
        Leeway leeway = Leeway.NONE;
        boolean again = step == ScriptStep.RESTART || step == ScriptStep.REGAIN_NETWORK;
        // After a failure, a player may go on where it was.
        if (after.item().kind() != MediaItem.StreamType.ON_DEMAND || (again && before.phase() == Phase.FAILED)) {
            leeway = leeway.opening(Topic.POSITION);
        }
        if (again) {
            leeway = leeway.opening(Topic.ASSET_FETCH).opening(Topic.METADATA_FETCH);
        }
        // A player may preload only near the end of the previous item, so after a skip the viewer may have to wait.
        if (!followsAnEnd || !after.preload()) {
            leeway = leeway.opening(Topic.VIEWERS_WAIT);
        }
        return followsAnEnd ? leeway.shiftedBy(LOADING, after.playhead().rate()) : leeway;
    }

    /** A real heartbeat may also come before a step that the simulator's just follows. The first of a session cannot be early. */
    private Leeway ofHeartbeat(ReferenceEvent heartbeat, ScriptStep step, PlayerState before, PlayerState after) {
        Leeway leeway = current.shiftedBy(
                HEARTBEAT * ++heartbeats, Math.max(1, after.playhead().rate()));
        if (heartbeats > 1 && heartbeat.time() - before.now() < leeway.time()) {
            return Leeway.ANYTHING;
        }
        // A stall that is not over yet need not have been counted.
        return step.action() == Action.STALL || after.phase() == Phase.STALLED
                ? leeway.opening(Topic.STALL_COUNT).opening(Topic.STALL_TIME)
                : leeway;
    }

    /** AirPlay may or may not go on in the background, or in picture in picture. */
    private Leeway withChoices(Leeway leeway, PlayerState state) {
        Output output = state.choices().output();
        Leeway result = output == Output.AIRPLAY || output == Output.SCREEN ? leeway : leeway.opening(Topic.AIRPLAY);
        for (Topic choice : CHOICES) {
            result = chosen.contains(choice) ? result : result.opening(choice);
        }
        return result;
    }
}
