package dev.cuebook.scenario;

import dev.cuebook.scenario.steps.Stage;
import dev.cuebook.source.Location;
import dev.cuebook.spec.Spec;
import io.cucumber.core.backend.ObjectFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes one scenario's step objects, all around one stage. The stage is set up only when a step needs a player. */
final class World implements ObjectFactory {
    private final Spec spec;
    private final Map<Class<?>, Object> steps = new HashMap<>();
    private @Nullable String fault;
    private @Nullable Stage stage;
    private Location docStringLocation = new Location("", 1);

    World(Spec spec) {
        this.spec = spec;
    }

    void prepare(@Nullable String nextFault) {
        fault = nextFault;
        stage = null;
    }

    /** Ends the scenario's sessions and returns all that its players sent. */
    List<String> finish() {
        return stage == null ? List.of() : stage.finish();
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
        if (stage == null) {
            stage = new Stage(fault);
        }
        try {
            return type.getConstructor(Stage.class).newInstance(stage);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(type + " needs a public constructor that takes a Stage", e);
        }
    }
}
