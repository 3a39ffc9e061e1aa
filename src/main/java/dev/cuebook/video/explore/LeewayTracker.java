package dev.cuebook.video.explore;

import dev.cuebook.spec.Spec;
import dev.cuebook.text.Durations;
import dev.cuebook.video.explore.Script.ReferenceMoment;
import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.PlayerCommand.Output;
import dev.cuebook.video.reporting.Moment.Kind;
import dev.cuebook.video.reporting.Topic;
import dev.cuebook.video.simulator.PlayerState;
import dev.cuebook.video.simulator.PlayerState.Phase;
import dev.cuebook.video.simulator.SimulatedSession.Occurrence;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Follows a scenario's steps, and knows where the specification leaves a player a choice. It gives each of the
 * simulator's moments its {@link Leeway}.
 */
final class LeewayTracker {
    /** By how much a real player's loading may differ from the simulator's. */
    private static final long LOADING = 2_000;

    /** By how much a timer may be early or late each time, unless a check allows more. */
    private static final long TIMER = 2_000;

    private static final Set<Topic> CHOICES = EnumSet.of(Topic.AUDIO, Topic.SUBTITLES, Topic.OUTPUT);

    private final Abilities abilities;

    /** What the viewer has chosen. Until then a player may pick any audio, subtitles or output. */
    private final Set<Topic> chosen = EnumSet.noneOf(Topic.class);

    private final List<ReferenceMoment> moments = new ArrayList<>();
    private final long timerTolerance;
    private Leeway current = Leeway.NONE;
    private long loadedAt;

    LeewayTracker(Abilities abilities, long timerTolerance) {
        this.abilities = abilities;
        this.timerTolerance = timerTolerance;
    }

    /** The milliseconds by which a timer may be early or late each time. */
    static long timerTolerance(Spec spec) {
        return spec.requirements().stream()
                .flatMap(requirement -> requirement.writtenChecks().stream())
                .filter(check -> check.kind().name().equals("every"))
                .flatMap(check -> check.options().get("tolerance").stream())
                .flatMap(written -> Durations.parse(written.text()).stream())
                .map(Duration::toMillis)
                .reduce(TIMER, Math::max);
    }

    Leeway current() {
        return current;
    }

    List<ReferenceMoment> moments() {
        return List.copyOf(moments);
    }

    /** Takes note of a step, and of the moments that the simulator had during it. */
    void follow(ScriptStep step, PlayerState before, PlayerState after, List<Occurrence> occurrences) {
        if (step.millis() == 0 || step.canCause(Action.STALL)) {
            changeAt(before.now());
        }
        note(step, before, after);
        for (Occurrence occurrence : occurrences) {
            var moment = new ReferenceMoment(occurrence, current);
            if (occurrence.moment().kind().endsSession()) {
                changeAt(occurrence.time());
            }
            if (moment.is(Kind.LOADED)) {
                current = atStart(step, before, after);
                loadedAt = occurrence.time();
            }
            Leeway leeway = moment.isTimed() ? ofTimed(occurrence, step, before, after) : current;
            moments.add(new ReferenceMoment(occurrence, withChoices(leeway, after)));
        }
    }

    /** If the simulator's timer runs out at 30 s and the viewer seeks at 31 s, a real player's event may show either position. */
    private void changeAt(long time) {
        moments.replaceAll(moment -> moment.isTimed()
                        && time - moment.occurrence().time() < moment.leeway().time()
                ? new ReferenceMoment(moment.occurrence(), Leeway.ANYTHING)
                : moment);
    }

    private void note(ScriptStep step, PlayerState before, PlayerState after) {
        switch (step.action()) {
            case AUDIO -> chosen.add(Topic.AUDIO);
            case SUBTITLES -> chosen.add(Topic.SUBTITLES);
            case SEEK -> current = current.settling(Topic.POSITION);
            case LIVE_CLOSES -> current = current.opening(Topic.LIVE);
            case PLAY -> current = current.settling(Topic.LIVE);
            default -> {}
        }
        if (step == ScriptStep.AIRPLAY) {
            chosen.add(Topic.OUTPUT);
        }
        boolean pausedInStall =
                before.phase() == Phase.STALLED && !after.playhead().playing();
        if (pausedInStall) {
            current = current.pausingInStall(step.millis());
        }
        // A real player that has emptied its buffer may well stall for a moment, which no step asked for.
        boolean emptiesBuffer = step.action() == Action.AUDIO || step.action() == Action.BITRATE || pausedInStall;
        if (abilities.isRealTime() && emptiesBuffer && after.active()) {
            current = current.opening(Topic.STALLS);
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
            leeway = leeway.opening(Topic.FETCH_ASSET).opening(Topic.FETCH_METADATA);
        }
        // A player may preload only near the end of the previous item, so after a skip the viewer may have to wait.
        if (!followsAnEnd || !after.preload()) {
            leeway = leeway.opening(Topic.WAIT_TOTAL);
        }
        return followsAnEnd ? leeway.shiftedBy(LOADING, after.playhead().rate()) : leeway;
    }

    /** A real timer may also run out before a step that the simulator's just follows. The moment "ready" cannot be early. */
    private Leeway ofTimed(Occurrence timed, ScriptStep step, PlayerState before, PlayerState after) {
        long rounds = timed.moment().is(Kind.EVERY)
                ? (timed.time() - loadedAt) / timed.moment().amount()
                : 0;
        Leeway leeway = current.shiftedBy(
                timerTolerance * (rounds + 1), Math.max(1, after.playhead().rate()));
        if (rounds > 0 && timed.time() - before.now() < leeway.time()) {
            return Leeway.ANYTHING;
        }
        // A stall that is not over yet need not have been counted.
        return step.action() == Action.STALL || after.phase() == Phase.STALLED
                ? leeway.opening(Topic.STALLS).opening(Topic.STALLED)
                : leeway;
    }

    /** AirPlay may or may not go on in the background, or in picture in picture. */
    private Leeway withChoices(Leeway leeway, PlayerState state) {
        Output output = state.choices().output();
        Leeway result = output == Output.AIRPLAY || output == Output.SCREEN ? leeway : leeway.opening(Topic.OUTPUT);
        for (Topic choice : CHOICES) {
            result = chosen.contains(choice) ? result : result.opening(choice);
        }
        return result;
    }
}
