package dev.cuebook.scenario.declared;

import dev.cuebook.scenario.StepLibrary;
import dev.cuebook.scenario.driver.DriverAdapter;
import dev.cuebook.scenario.events.Selection;
import dev.cuebook.scenario.run.ScenarioEnvironment;
import dev.cuebook.spec.DeclaredStep;
import dev.cuebook.spec.Spec;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a protocol that Cuebook has no Java for: those that its specification declares, and the {@link GeneralSteps}.
 *
 * @param servers starts a server for posted events, at a host and a port
 */
public record DeclaredSteps(Spec spec, BiFunction<String, Integer, Inboxes> servers) implements StepLibrary {
    @Override
    public String stepsPackage() {
        return GeneralSteps.class.getPackageName();
    }

    /**
     * A general step takes any word for a type, so that a misspelt type gets a suggestion. It takes no word of a declared
     * step, or {@code there are 3 apples} would fit both a declared {@code there are {int} apples} and a general step.
     */
    @Override
    public Map<String, String> textParameters() {
        String taken = spec.steps().stream()
                .flatMap(DeclaredStep::words)
                .filter(word -> !spec.protocol().types().containsKey(word) && !word.matches(Selection.ANY_TYPE))
                .distinct()
                .collect(Collectors.joining("|"));
        String event = "(?!(?:" + taken + ")(?![^\\s,]))" + Selection.SYNTAX;
        return Map.ofEntries(
                DeclaredStep.JSON, Map.entry("event", event), Map.entry("events", event + "(?:, " + event + ")*"));
    }

    @Override
    public boolean hasSimulator() {
        return false;
    }

    @Override
    public Set<String> faults() {
        return Set.of();
    }

    @Override
    public ScenarioEnvironment simulate(@Nullable String fault) {
        return new AbsentImplementation(spec.protocol());
    }

    @Override
    public DriverAdapter openDriverAdapter(String host, int port) {
        return new DeclaredDriverAdapter(spec, servers.apply(host, port));
    }
}
