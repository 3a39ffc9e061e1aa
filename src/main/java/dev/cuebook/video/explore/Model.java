package dev.cuebook.video.explore;

import dev.cuebook.spec.Spec;
import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.reporting.ReferencePlayer;
import dev.cuebook.video.simulator.PlayerState;
import dev.cuebook.video.simulator.PlayerState.Phase;
import dev.cuebook.video.simulator.SimulatedSession;
import dev.cuebook.video.steps.VideoScenarioEnvironment;
import dev.cuebook.video.steps.ViewerSteps;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A scenario that grows step by step on the simulator. It says which step makes sense next, and ends as a {@link Script}. */
final class Model {
    private final ActionLog log;
    private final ViewerSteps viewer;
    private final Preconditions preconditions;
    private final LeewayTracker leeway;
    private final List<ScriptStep> steps = new ArrayList<>();

    Model(Spec spec, ReferencePlayer reference, Abilities abilities) {
        log = new ActionLog(reference.reporting());
        viewer = (ViewerSteps) new VideoScenarioEnvironment(log, spec, reference).newSteps(ViewerSteps.class);
        preconditions = new Preconditions(abilities);
        leeway = new LeewayTracker(abilities, LeewayTracker.timerTolerance(spec));
    }

    boolean allows(ScriptStep step) {
        return preconditions.allow(step, state(), leeway.current());
    }

    void take(ScriptStep step) {
        if (step.role() == ScriptStep.Role.ACT && !steps.isEmpty() && steps.get(steps.size() - 1) == ScriptStep.OPEN) {
            steps.remove(steps.size() - 1); // Any act opens the playlist.
        }
        steps.add(step);
        play(step);
    }

    /** Takes those of the steps that make sense. Empty if that leaves nothing to play. */
    Optional<Script> scriptOf(List<ScriptStep> wanted) {
        for (ScriptStep step : wanted) {
            if (step.role() == ScriptStep.Role.ACT && allows(ScriptStep.OPEN)) {
                take(ScriptStep.OPEN);
            }
            if (allows(step)) {
                take(step);
            }
        }
        return isOpen() || allows(ScriptStep.OPEN) || allows(ScriptStep.PLAY)
                ? Optional.of(finish())
                : Optional.empty();
    }

    Script finish() {
        List<ScriptStep> ending = new ArrayList<>();
        if (!isOpen()) {
            ending.add(allows(ScriptStep.OPEN) ? ScriptStep.OPEN : ScriptStep.PLAY);
            play(ending.get(0));
        }
        if (state().active()) {
            ending.add(ScriptStep.CLOSE);
            play(ScriptStep.CLOSE);
        }
        return new Script(List.copyOf(steps), ending, log.actions(), leeway.moments());
    }

    boolean isOpen() {
        return state().phase() != Phase.IDLE;
    }

    /** Tells one session from the next. */
    List<Long> session() {
        return isOpen() ? List.of(state().since(), (long) state().item().number()) : List.of();
    }

    /** What the player is doing, as coverage counts it, such as "paused, live, not at normal speed". */
    String situation() {
        PlayerState state = state();
        if (!state.active()) {
            return state.phase().name().toLowerCase(Locale.ROOT);
        }
        return (state.playhead().playing() ? "playing" : state.totals().played() == 0 ? "ready" : "paused")
                + (state.phase() == Phase.STALLED ? ", stalled" : "")
                + (state.item().kind() == MediaItem.StreamType.ON_DEMAND ? "" : ", live")
                + (state.playhead().rate() == 1 ? "" : ", not at normal speed");
    }

    /** What a step amounts to at this point. */
    Action actionOf(ScriptStep step) {
        if (step == ScriptStep.RESTART && state().phase() == Phase.ENDED) {
            return Action.REPLAY;
        }
        return Preconditions.endsItem(step, state()) ? Action.ITEM_ENDS : step.action();
    }

    private void play(ScriptStep step) {
        if (!isOpen() && step.role() == ScriptStep.Role.ACT && step != ScriptStep.OPEN) {
            follow(ScriptStep.OPEN);
        }
        follow(step);
    }

    private void follow(ScriptStep step) {
        PlayerState before = state();
        int earlier = log.player().occurrences().size();
        step.takeOn(viewer);
        List<SimulatedSession.Occurrence> all = log.player().occurrences();
        preconditions.note(step, before, state());
        leeway.follow(step, before, state(), all.subList(earlier, all.size()));
    }

    private PlayerState state() {
        return log.player().state();
    }
}
