package dev.cuebook.scenario.driver;

import dev.cuebook.scenario.cucumber.CucumberRunner;
import dev.cuebook.scenario.feature.Scenario;
import dev.cuebook.scenario.run.InconclusiveException;
import dev.cuebook.scenario.run.ScenarioAttempt;
import dev.cuebook.scenario.run.ScenarioAttempt.Outcome;
import java.util.Optional;
import java.util.function.Consumer;

/** Runs scenarios on one driver, one at a time, and repeats an attempt that shows nothing for certain. */
final class DriverWorker {
    private static final int MOST_ATTEMPTS = 3;

    private final Driver driver;
    private final CucumberRunner cucumber;
    private final Consumer<String> log;

    DriverWorker(Driver driver, CucumberRunner cucumber, Consumer<String> log) {
        this.driver = driver;
        this.cucumber = cucumber;
        this.log = log;
    }

    /** Returns the last attempt. */
    ScenarioAttempt run(Scenario scenario, DriverAdapter.Plan plan) {
        ScenarioAttempt attempt = runOnce(scenario, plan);
        for (int made = 1; made < MOST_ATTEMPTS && attempt.outcome() == Outcome.INCONCLUSIVE; made++) {
            log.accept(
                    "Repeating " + scenario.label() + ": " + attempt.reasons().get(0));
            attempt = runOnce(scenario, plan);
        }
        return attempt;
    }

    /** A failure that depends on timing counts only in an undisturbed attempt. */
    private ScenarioAttempt runOnce(Scenario scenario, DriverAdapter.Plan plan) {
        try (DriverAdapter.Connection connection = plan.connect(driver)) {
            ScenarioAttempt attempt;
            try {
                attempt = cucumber.run(scenario, connection.environment());
            } catch (InconclusiveException e) {
                attempt = ScenarioAttempt.inconclusive(scenario, String.valueOf(e.getMessage()));
            }
            driver.ask(DriverProtocol.command("reset"));
            Optional<String> disturbance = connection.disturbance();
            return attempt.mayHaveFailedByTiming() && disturbance.isPresent()
                    ? ScenarioAttempt.inconclusive(scenario, disturbance.get())
                    : attempt;
        }
    }
}
