package dev.cuebook.scenario;

import dev.cuebook.finding.Location;
import dev.cuebook.scenario.cucumber.CucumberEngine;
import dev.cuebook.scenario.cucumber.CucumberRunner;
import dev.cuebook.scenario.driver.Driver;
import dev.cuebook.scenario.driver.DriverAdapter;
import dev.cuebook.scenario.driver.DriverProfile;
import dev.cuebook.scenario.driver.DriverSetup;
import dev.cuebook.scenario.driver.DriverWorker;
import dev.cuebook.scenario.feature.FeatureFile;
import dev.cuebook.scenario.feature.Features;
import dev.cuebook.scenario.feature.Scenario;
import dev.cuebook.scenario.run.ScenarioAttempt;
import dev.cuebook.scenario.run.ScenarioEnvironment;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs scenarios that stand in no page, by the same means and with the same {@link Verdicts} as a {@link Suite}. */
public final class InventedScenarios implements AutoCloseable {
    /**
     * A scenario, or a part of one.
     *
     * @param requirement the id of the one that it would stand under
     * @param steps each with its keyword
     */
    public record Part(@Nullable String requirement, String name, List<String> steps, About about) {}

    /** What a part is about. It tells {@link Verdicts} which failures leave the part without meaning. */
    public enum About {
        /** The commands, and perhaps a {@code Then} of any sort. */
        COMMANDS,
        /** That there are two sessions or more. */
        SEVERAL_SESSIONS,
        /** How many events of a type there are, or how a session ends. */
        WHICH_EVENTS,
        /** A value in an event that ends a session. */
        VALUE_AT_END,
        /** A value in an earlier event, such as the last of those that come every so long. */
        VALUE_BEFORE_END
    }

    private final Spec spec;
    private final StepLibrary steps;
    private final DriverSetup setup;
    private final CucumberEngine cucumber;
    private final List<Scenario> written;
    private final List<KnownFailure> known;
    private final DriverAdapter adapter;
    private final AtomicInteger features = new AtomicInteger();

    /** @param knownFailures the file that lists them */
    public InventedScenarios(Spec spec, StepLibrary steps, DriverSetup setup, @Nullable Path knownFailures) {
        this.spec = spec;
        this.steps = steps;
        this.setup = setup;
        cucumber = new CucumberEngine(spec, steps.stepsPackage(), steps.textParameters());
        written = cucumber.load(Features.derive(spec).files());
        known = knownFailures == null ? List.of() : KnownFailures.read(knownFailures, spec, written);
        adapter = steps.openDriverAdapter(setup.host(), setup.port());
    }

    public List<KnownFailure> knownFailures() {
        return known;
    }

    /** Plays the written scenarios that a known failure names, each in an environment of its own. */
    public void playScenariosOf(KnownFailure failure, Supplier<ScenarioEnvironment> environments) {
        if (failure.scenarioName() != null) {
            CucumberRunner runner = cucumber.newRunner();
            written.stream().filter(failure::covers).forEach(scenario -> runner.run(scenario, environments.get()));
        }
    }

    /** Starts a driver, whose number counts from 1. */
    public Runner startRunner(int number) {
        return new Runner(setup.start(number));
    }

    /** See {@link DriverAdapter#setupAdvice}. */
    public String setupAdvice() {
        return adapter.setupAdvice();
    }

    /** See {@link DriverAdapter#eventsAdvice}. */
    public String eventsAdvice() {
        return adapter.eventsAdvice();
    }

    @Override
    public void close() {
        adapter.close();
    }

    /** A driver, and the means to run scenarios on it from one thread. */
    public final class Runner implements AutoCloseable {
        private final Driver driver;
        private final CucumberRunner runner = cucumber.newRunner(scenario -> KnownFailures.idsIn(scenario, known));
        private final DriverWorker worker;

        private Runner(Driver driver) {
            this.driver = driver;
            worker = new DriverWorker(driver, runner, setup.log());
        }

        public DriverProfile profile() {
            return driver.profile();
        }

        public ScenarioResult simulate(Part scenario) {
            return decide(List.of(scenario), loaded -> List.of(runner.run(loaded.get(0), steps.simulate(null))))
                    .first();
        }

        /** Runs a scenario on the driver, and repeats an attempt that is disturbed. */
        public InventedResult run(Part scenario) {
            return decide(List.of(scenario), loaded -> List.of(worker.run(loaded.get(0), plan(loaded.get(0)))));
        }

        /**
         * Makes one attempt at a scenario whose first part gives all the commands. The others only expect something, each
         * under its own requirement, and run even if one before them fails.
         */
        public InventedResult runInParts(List<Part> parts) {
            return decide(parts, loaded -> worker.runOnce(loaded, plan(loaded.get(0))));
        }

        private DriverAdapter.Plan plan(Scenario scenario) {
            DriverAdapter.DryRun dryRun = adapter.newDryRun();
            runner.run(scenario, dryRun.environment());
            return dryRun.plan().orElseThrow();
        }

        @Override
        public void close() {
            driver.close();
        }
    }

    private InventedResult decide(List<Part> parts, Function<List<Scenario>, List<ScenarioAttempt>> run) {
        var file = new FeatureFile("Invented", "nothing", source(null));
        for (Part part : parts) {
            file.add("Scenario: " + part.name() + "\n" + String.join("\n", part.steps()), source(part.requirement()));
        }
        List<Scenario> loaded = cucumber.load(Map.of("invented-" + features.incrementAndGet() + ".feature", file));
        try {
            return Verdicts.decideParts(
                    run.apply(loaded), parts.stream().map(Part::about).toList(), known);
        } finally {
            loaded.forEach(cucumber::forget);
        }
    }

    /** The findings of an invented scenario point at the requirement under which the scenario would be pasted. */
    private FeatureFile.Source source(@Nullable String id) {
        Optional<Requirement> requirement = Optional.ofNullable(id).flatMap(spec::find);
        Location location = requirement.map(Requirement::location).orElse(spec.location());
        return new FeatureFile.Source(
                location, requirement.map(Requirement::id).orElse(null), FeatureFile.Origin.GHERKIN);
    }
}
