package dev.cuebook.scenario.cucumber;

import dev.cuebook.finding.Location;
import dev.cuebook.scenario.run.ScenarioEnvironment;
import dev.cuebook.spec.Spec;
import io.cucumber.core.backend.ObjectFactory;
import io.cucumber.java.en.Then;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the objects on which Cucumber calls one scenario's steps. */
final class StepFactory implements ObjectFactory {
    private final Spec spec;
    private final Map<Class<?>, Object> steps = new HashMap<>();
    private @Nullable ScenarioEnvironment environment;
    private String stepText = "";
    private Location docStringLocation = new Location("", 1);

    StepFactory(Spec spec) {
        this.spec = spec;
    }

    /** Sets the environment of the next scenario. */
    void use(ScenarioEnvironment next) {
        environment = next;
        steps.clear();
    }

    /** Whether the latest scenario has used a class that has {@code Then} steps. */
    boolean hasMadeThenSteps() {
        return steps.keySet().stream()
                .flatMap(type -> Stream.of(type.getMethods()))
                .anyMatch(method -> method.isAnnotationPresent(Then.class));
    }

    /** Where the running step's doc string opens, if it has one. */
    Location docStringLocation() {
        return docStringLocation;
    }

    String stepText() {
        return stepText;
    }

    void startStep(String text, Location ofDocString) {
        stepText = text;
        docStringLocation = ofDocString;
    }

    ScenarioEnvironment environment() {
        return Objects.requireNonNull(environment);
    }

    @Override
    public boolean addClass(Class<?> type) {
        return true;
    }

    @Override
    public void start() {}

    @Override
    public void stop() {}

    @Override
    public <T> T getInstance(Class<T> type) {
        return type.cast(steps.computeIfAbsent(type, this::create));
    }

    private Object create(Class<?> type) {
        if (type == BreakingSteps.class) {
            return new BreakingSteps(spec);
        }
        return type == ExampleSteps.class
                ? new ExampleSteps(spec, this)
                : environment().newSteps(type);
    }
}
