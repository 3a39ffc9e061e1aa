package dev.cuebook.scenario;

import dev.cuebook.finding.Location;
import dev.cuebook.spec.Spec;
import dev.cuebook.video.player.PlayerEnvironment;
import dev.cuebook.video.simulator.SimulatedEnvironment;
import dev.cuebook.video.steps.ScenarioContext;
import dev.cuebook.video.steps.SentEvents;
import io.cucumber.core.backend.ObjectFactory;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes one scenario's step objects, all around one stage. The stage is set up only when a step needs a player. */
final class StepFactory implements ObjectFactory {
    private final Spec spec;
    private final Map<Class<?>, Object> steps = new HashMap<>();
    private PlayerEnvironment environment = new SimulatedEnvironment(null);
    private @Nullable ScenarioContext context;
    private Location docStringLocation = new Location("", 1);

    StepFactory(Spec spec) {
        this.spec = spec;
    }

    void prepare(PlayerEnvironment next) {
        environment = next;
        context = null;
    }

    /** Ends the scenario's sessions and returns all that its players sent. */
    SentEvents finish() {
        return context == null ? SentEvents.EMPTY : context.finish();
    }

    /** Where the running step's doc string opens, if it has one. */
    Location docStringLocation() {
        return docStringLocation;
    }

    void docStringAt(Location location) {
        docStringLocation = location;
    }

    @Override
    public boolean addClass(Class<?> type) {
        return true;
    }

    @Override
    public void start() {}

    @Override
    public void stop() {
        steps.clear();
    }

    @Override
    public <T> T getInstance(Class<T> type) {
        return type.cast(steps.computeIfAbsent(type, this::create));
    }

    private Object create(Class<?> type) {
        if (type == ExampleSteps.class) {
            return new ExampleSteps(spec, this);
        }
        if (context == null) {
            context = new ScenarioContext(environment);
        }
        try {
            return type.getConstructor(ScenarioContext.class).newInstance(context);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(type + " needs a public constructor that takes a Stage", e);
        }
    }
}
