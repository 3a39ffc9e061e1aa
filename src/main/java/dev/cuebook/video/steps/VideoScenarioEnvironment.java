package dev.cuebook.video.steps;

import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.scenario.run.InvalidStepException;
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

    /** Whether a protocol has the monitoring events, under whatever name. */
    private static boolean isSpokenByPlayers(Protocol protocol) {
        return FieldPath.of("event_name").equals(protocol.typeField())
                && protocol.session().paths().contains(FieldPath.of("session_id"))
                && protocol.types().containsKey("START");
    }

    @Override
    public Object newSteps(Class<?> type) {
        if (context == null) {
            if (!isSpokenByPlayers(protocol)) {
                throw new InvalidStepException("it drives a player, whose events are not those of " + protocol.name());
            }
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
