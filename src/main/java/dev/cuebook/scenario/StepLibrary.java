package dev.cuebook.scenario;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.scenario.driver.DriverAdapter;
import dev.cuebook.scenario.run.Disagreement;
import dev.cuebook.scenario.run.Objection;
import dev.cuebook.scenario.run.ScenarioEnvironment;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Suggestions;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The steps of one protocol, and the means to run them on its simulator or through a driver. What needs the reference player
 * throws an {@link InvalidPlayerException} if its declaration has mistakes.
 */
public interface StepLibrary {
    /** The Java package that holds the classes with Cucumber's annotations. */
    String stepsPackage();

    /** Whether there is a simulator. Without one, scenarios run only through a driver. */
    boolean hasSimulator();

    /** The faults that can be put into the simulator, each named after the requirement that it breaks. */
    Set<String> faults();

    /** A fresh simulator for one scenario, which has one of the {@link #faults} or none. If there is no simulator, a dry run. */
    ScenarioEnvironment simulate(@Nullable String fault);

    /** Prepares for a run through drivers. Whatever has to be served to the implementation is served at this address. */
    DriverAdapter openDriverAdapter(String host, int port);

    /** Where the simulator without a fault differs from the specification, given what a step or a check objects to. */
    default Optional<Disagreement> disagreementAbout(Objection objection) {
        return Optional.empty();
    }

    /** The one of the {@link #faults} that a name asks for, which can be any id or alias of its requirement. */
    default String faultNamed(String name, Spec spec) {
        requireSimulator(spec);
        return spec.faultFor(name, faults())
                .orElseThrow(() -> new CannotRunException("the simulator has no fault " + name
                        + Suggestions.nearest(name, faults())
                                .map(id -> "; did you mean " + id + "?")
                                .orElse(
                                        faults().isEmpty()
                                                ? "; none is declared"
                                                : "; it has " + String.join(", ", faults()))));
    }

    /** Ends a command that is of no use without a simulator. */
    default void requireSimulator(Spec spec) {
        if (!hasSimulator()) {
            throw new CannotRunException(
                    spec.name()
                            + " has no simulator; run its scenarios on a real implementation with `cuebook test --player COMMAND`");
        }
    }

    /** The regular expressions, by name, of the parameter types that depend on the specification. Each gives its text. */
    default Map<String, String> textParameters() {
        return Map.of();
    }
}
