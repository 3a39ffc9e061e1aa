package dev.cuebook.video.steps;

import dev.cuebook.scenario.run.ScenarioEnvironment;
import dev.cuebook.scenario.run.SentEvents;
import dev.cuebook.spec.Spec;
import dev.cuebook.video.player.PlayerEnvironment;
import dev.cuebook.video.reporting.ReferencePlayer;
import org.jspecify.annotations.Nullable;

/** Gives the steps of one video scenario their players. */
public final class VideoScenarioEnvironment implements ScenarioEnvironment {
    private final PlayerEnvironment players;
    private final Spec spec;
    private final ReferencePlayer reference;
    private @Nullable ScenarioContext context;

    public VideoScenarioEnvironment(PlayerEnvironment players, Spec spec, ReferencePlayer reference) {
        this.reference = reference;
        this.spec = spec;
        this.players = players;
    }

    @Override
    public Object newSteps(Class<?> type) {
        if (context == null) {
            context = new ScenarioContext(players, spec, reference);
        }
        try {
            return type.getDeclaredConstructor(ScenarioContext.class).newInstance(context);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(type + " needs a constructor that takes a ScenarioContext", e);
        }
    }

    @Override
    public SentEvents finish() {
        return context == null ? SentEvents.NONE : context.finish();
    }
}
