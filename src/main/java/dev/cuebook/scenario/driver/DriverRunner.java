package dev.cuebook.scenario.driver;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.project.Progress;
import dev.cuebook.scenario.cucumber.CucumberRunner;
import dev.cuebook.scenario.feature.Scenario;
import dev.cuebook.scenario.run.ScenarioAttempt;
import dev.cuebook.scenario.run.ScenarioAttempt.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Runs a list of scenarios through drivers, once. A dry run shows what each scenario needs; it is then skipped, or
 * taken by the next free {@link DriverWorker}. Each worker has a thread and a driver of its own.
 */
public final class DriverRunner {
    /** So many scenarios that come to nothing mean that the set-up is wrong, and waiting for the rest is no use. */
    private static final int GIVE_UP_AFTER = 3;

    /**
     * What a run on a real implementation recorded.
     *
     * @param attempts the last one at each scenario that gives commands, in the order of the scenarios
     */
    public record Result(DriverProfile profile, List<ScenarioAttempt> attempts) {}

    private record Job(Scenario scenario, DriverAdapter.Plan plan) {}

    private final Supplier<CucumberRunner> runners;
    private final DriverAdapter adapter;
    private final DriverSetup setup;
    private final Progress progress;
    private final Function<ScenarioAttempt, String> describe;
    private final Queue<Job> waiting = new ConcurrentLinkedQueue<>();
    // The workers touch these only in the synchronized method recordAttempt.
    private final Map<Scenario, ScenarioAttempt> attempts = new HashMap<>();
    private final List<Job> queued = new ArrayList<>();
    private final List<Job> finished = new ArrayList<>();

    /** @param describe words an attempt's verdict for the log, as soon as it has ended */
    public DriverRunner(
            Supplier<CucumberRunner> runners,
            DriverAdapter adapter,
            DriverSetup setup,
            Progress progress,
            Function<ScenarioAttempt, String> describe) {
        this.runners = runners;
        this.adapter = adapter;
        this.setup = setup;
        this.progress = progress;
        this.describe = describe;
    }

    public Result run(List<Scenario> scenarios) {
        List<Job> jobs = dryRun(scenarios);
        try (Driver first = setup.start(1)) {
            DriverProfile profile = first.profile();
            enqueue(jobs, profile);
            setup.log()
                    .accept("Driving %s %s through %d of %d scenarios"
                            .formatted(profile.name(), profile.version(), queued.size(), jobs.size()));
            Workers.run(Math.min(setup.parallel(), queued.size()), first, setup::start, this::work);
            requireEvents(1);
            return new Result(
                    profile,
                    scenarios.stream()
                            .map(attempts::get)
                            .filter(Objects::nonNull)
                            .toList());
        }
    }

    /** Scenarios that give no command are left out, since they say nothing about an implementation. */
    private List<Job> dryRun(List<Scenario> scenarios) {
        Map<Scenario, DriverAdapter.DryRun> dryRuns = new HashMap<>();
        List<ScenarioAttempt> dryAttempts = runners.get()
                .runAll(
                        scenarios,
                        scenario -> dryRuns.computeIfAbsent(scenario, key -> adapter.newDryRun())
                                .environment(),
                        Progress.NONE);
        List<Job> jobs = new ArrayList<>();
        for (ScenarioAttempt attempt : dryAttempts) {
            if (!attempt.stepFailures().isEmpty()) {
                Finding mistake = attempt.stepFailures().get(0).finding();
                throw new CannotRunException(
                        mistake.location(),
                        mistake.message() + "\nMend the scenario before it is used to judge an implementation.");
            }
            Objects.requireNonNull(dryRuns.get(attempt.scenario()))
                    .plan()
                    .ifPresent(plan -> jobs.add(new Job(attempt.scenario(), plan)));
        }
        if (jobs.isEmpty()) {
            throw new CannotRunException(
                    "none of these scenarios needs a driver, so there is nothing for --player to do");
        }
        return jobs;
    }

    private void enqueue(List<Job> jobs, DriverProfile profile) {
        for (Job job : jobs) {
            List<String> obstacles = job.plan().obstacles(profile);
            if (obstacles.isEmpty()) {
                queued.add(job);
            } else {
                attempts.put(job.scenario(), ScenarioAttempt.unsupported(job.scenario(), obstacles));
            }
        }
        if (queued.isEmpty()) {
            throw new CannotRunException(
                    "every scenario would be skipped, so there is nothing to judge; for the first, "
                            + String.join("; ", jobs.get(0).plan().obstacles(profile)));
        }
        // The longest go first, so that no worker is left with one at the end.
        queued.sort(Comparator.comparingLong(job -> -job.plan().duration()));
        waiting.addAll(queued);
    }

    private void work(Driver driver) {
        var worker = new DriverWorker(driver, runners.get(), setup.log());
        for (Job job = waiting.poll(); job != null; job = waiting.poll()) {
            recordAttempt(job, worker.run(job.scenario(), job.plan()));
        }
    }

    private synchronized void recordAttempt(Job job, ScenarioAttempt attempt) {
        attempts.put(job.scenario(), attempt);
        finished.add(job);
        if (attempt.outcome() == Outcome.INCONCLUSIVE
                && count(each -> each.outcome() == Outcome.INCONCLUSIVE) >= GIVE_UP_AFTER) {
            throw new CannotRunException(GIVE_UP_AFTER + " scenarios could not be played, the last being "
                    + job.scenario().label() + ": " + attempt.reasons().get(0)
                    + "\nSee that " + adapter.setupAdvice() + ", or lower --parallel on a busy machine.");
        }
        setup.log().accept("[%d/%d] %s".formatted(finished.size(), queued.size(), describe.apply(attempt)));
        requireEvents(GIVE_UP_AFTER);
        progress.at("Running scenarios", duration(finished), duration(queued));
    }

    /**
     * Ends the run if so many scenarios have failed and none has had an event. An implementation that sends nothing is
     * far more often pointed at the wrong endpoint than that broken.
     */
    private void requireEvents(int failedScenarios) {
        if (count(ScenarioAttempt::hasEvents) == 0
                && count(each -> !each.stepFailures().isEmpty()) >= failedScenarios) {
            throw new CannotRunException("scenarios ran, but no event arrived; " + adapter.eventsAdvice());
        }
    }

    private long count(Predicate<ScenarioAttempt> which) {
        return attempts.values().stream().filter(which).count();
    }

    private static long duration(List<Job> jobs) {
        return jobs.stream().mapToLong(job -> job.plan().duration()).sum();
    }
}
