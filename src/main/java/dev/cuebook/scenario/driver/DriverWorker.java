package dev.cuebook.scenario.driver;

import dev.cuebook.scenario.cucumber.CucumberRunner;
import dev.cuebook.scenario.feature.Scenario;
import dev.cuebook.scenario.run.InconclusiveException;
import dev.cuebook.scenario.run.ScenarioAttempt;
import dev.cuebook.scenario.run.ScenarioAttempt.Outcome;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Runs scenarios on one driver, one at a time, and repeats an attempt that shows nothing for certain. */
public final class DriverWorker {
    private static final int MOST_ATTEMPTS = 3;

    private final Driver driver;
    private final CucumberRunner cucumber;
    private final Consumer<String> log;

    public DriverWorker(Driver driver, CucumberRunner cucumber, Consumer<String> log) {
        this.driver = driver;
        this.cucumber = cucumber;
        this.log = log;
    }

    /** Returns the last attempt. */
    public ScenarioAttempt run(Scenario scenario, DriverAdapter.Plan plan) {
        ScenarioAttempt attempt = runOnce(List.of(scenario), plan).get(0);
        for (int made = 1; made < MOST_ATTEMPTS && attempt.outcome() == Outcome.INCONCLUSIVE; made++) {
            log.accept(
                    "Repeating " + scenario.label() + ": " + attempt.reasons().get(0));
            attempt = runOnce(List.of(scenario), plan).get(0);
        }
        return attempt;
    }

    /**
     * Makes one attempt at the {@linkplain CucumberRunner#runInTurn parts} of a scenario. A failure that depends on timing
     * counts only if the attempt is undisturbed.
     */
    public List<ScenarioAttempt> runOnce(List<Scenario> parts, DriverAdapter.Plan plan) {
        try (DriverAdapter.Connection connection = plan.connect(driver)) {
            List<ScenarioAttempt> attempts;
            try {
                attempts = cucumber.runInTurn(parts, connection.environment());
            } catch (InconclusiveException e) {
                attempts = inconclusive(parts, String.valueOf(e.getMessage()));
            }
            driver.ask(DriverProtocol.command("reset"));
            Optional<String> disturbance = connection.disturbance();
            return disturbance.isPresent() && attempts.stream().anyMatch(ScenarioAttempt::mayHaveFailedByTiming)
                    ? inconclusive(parts, disturbance.get())
                    : attempts;
        }
    }

    private static List<ScenarioAttempt> inconclusive(List<Scenario> parts, String reason) {
        return parts.stream()
                .map(part -> ScenarioAttempt.inconclusive(part, reason))
                .toList();
    }
}
