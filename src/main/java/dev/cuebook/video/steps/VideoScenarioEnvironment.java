package dev.cuebook.video.steps;

import dev.cuebook.protocol.Protocol;
import dev.cuebook.scenario.run.ScenarioEnvironment;
import dev.cuebook.scenario.run.SentEvents;
import dev.cuebook.video.player.PlayerEnvironment;
import org.jspecify.annotations.Nullable;

/** Gives the steps of one video scenario their players. */
public final class VideoScenarioEnvironment implements ScenarioEnvironment {
    private final PlayerEnvironment players;
    private final Protocol protocol;
    private @Nullable ScenarioContext context;

    public VideoScenarioEnvironment(PlayerEnvironment players, Protocol protocol) {
        this.protocol = protocol;
        this.players = players;
    }

    @Override
    public Object newSteps(Class<?> type) {
        if (context == null) {
            context = new ScenarioContext(players, protocol);
        }
        try {
            return type.getDeclaredConstructor(ScenarioContext.class).newInstance(context);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(type + " needs a constructor that takes a ScenarioContext", e);
        }
    }

    @Override
    public SentEvents finish() {
        if (context == null) {
            return SentEvents.NONE;
        }
        PlayerEvents sent = context.finish();
        return new SentEvents(sent.bodies(), sent.outline());
    }
}
