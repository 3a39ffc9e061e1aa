package dev.cuebook.scenario;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.project.Progress;
import dev.cuebook.spec.Spec;
import dev.cuebook.video.driver.Driver;
import dev.cuebook.video.driver.DriverEnvironment;
import dev.cuebook.video.driver.DriverProfile;
import dev.cuebook.video.driver.InconclusiveException;
import dev.cuebook.video.player.MediaBackend;
import dev.cuebook.video.player.ScenarioNeeds;
import dev.cuebook.video.simulator.DryRunEnvironment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs scenarios on a real player: each is rehearsed on the simulator, then skipped or played by the next free driver. */
final class DriverRunner {
    private static final int ATTEMPTS = 3;
    /** So many scenarios that cannot be played mean that the set-up is wrong, and waiting for the rest is no use. */
    private static final int MOST_UNPLAYABLE = 3;

    record Result(DriverProfile player, List<ScenarioAttempt> outcomes) {}

    private record Part(RunnableScenario scenario, ScenarioNeeds script) {}

    private final Spec spec;
    private final DriverSetup setup;
    private final Progress progress;
    private final Queue<Part> waiting = new ConcurrentLinkedQueue<>();
    private final Map<RunnableScenario, ScenarioAttempt> outcomes = new ConcurrentHashMap<>();
    private final AtomicInteger unplayable = new AtomicInteger();
    private final AtomicLong played = new AtomicLong();
    private int finished;

    DriverRunner(Spec spec, DriverSetup setup, Progress progress) {
        this.spec = spec;
        this.setup = setup;
        this.progress = progress;
    }

    /** Scenarios that drive no player are left out, since they say nothing about one. */
    Result run(List<RunnableScenario> cases, CucumberRunner cucumber) {
        List<Part> parts = rehearse(cases, cucumber);
        try (Driver first = setup.drivers().apply(1)) {
            DriverProfile player = first.profile();
            // The longest go first, so that no worker is left with one at the end.
            parts.stream()
                    .sorted(Comparator.comparingLong(part -> -part.script().duration()))
                    .forEach(part -> player.obstacle(part.script())
                            .ifPresentOrElse(
                                    reason -> outcomes.put(
                                            part.scenario(),
                                            ScenarioAttempt.without(part.scenario(), Status.SKIPPED, reason)),
                                    () -> waiting.add(part)));
            if (waiting.isEmpty()) {
                throw new CannotRunException(
                        "every scenario would be skipped, so there is nothing to judge; for the first, "
                                + player.obstacle(parts.get(0).script()).orElse(""));
            }
            setup.log()
                    .accept("Driving %s %s through %d of %d scenarios"
                            .formatted(player.name(), player.version(), waiting.size(), parts.size()));
            playAll(first);
            refuseSilence(1);
            return new Result(
                    player,
                    cases.stream().map(outcomes::get).filter(Objects::nonNull).toList());
        }
    }

    private List<Part> rehearse(List<RunnableScenario> cases, CucumberRunner cucumber) {
        Map<RunnableScenario, DryRunEnvironment> rehearsals = new LinkedHashMap<>();
        cases.stream()
                .filter(each -> each.origin().kind() == FeatureFile.Kind.SCENARIO)
                .forEach(each -> rehearsals.put(each, new DryRunEnvironment()));
        List<Part> parts = new ArrayList<>();
        for (ScenarioAttempt outcome :
                cucumber.runAll(List.copyOf(rehearsals.keySet()), rehearsals::get, Progress.NONE)) {
            for (Finding mistake : outcome.failures()) {
                throw new CannotRunException(
                        mistake.location(),
                        mistake.message() + "\nMend the scenario before it is used to judge a player.");
            }
            Objects.requireNonNull(rehearsals.get(outcome.scenario()))
                    .script()
                    .ifPresent(script -> parts.add(new Part(outcome.scenario(), script)));
        }
        if (parts.isEmpty()) {
            throw new CannotRunException(
                    "none of these scenarios drives a player, so there is nothing for --player to do");
        }
        return parts;
    }

    private void playAll(Driver first) {
        int count = waiting.size();
        long total =
                waiting.stream().mapToLong(part -> part.script().duration()).sum();
        int workers = Math.min(setup.parallel(), count);
        ExecutorService threads = Executors.newFixedThreadPool(workers);
        CompletionService<Boolean> ends = new ExecutorCompletionService<>(threads);
        ends.submit(() -> work(first, count, total), true);
        IntStream.rangeClosed(2, workers)
                .forEach(worker -> ends.submit(
                        () -> {
                            try (Driver driver = setup.drivers().apply(worker)) {
                                work(driver, count, total);
                            }
                        },
                        true));
        try {
            try {
                for (int worker = 0; worker < workers; worker++) {
                    ends.take().get();
                }
            } finally {
                threads.shutdownNow();
                threads.awaitTermination(1, TimeUnit.MINUTES);
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CannotRunException("interrupted", e);
        }
    }

    private void work(Driver driver, int count, long total) {
        var cucumber = new CucumberRunner(spec);
        for (Part part = waiting.poll(); part != null; part = waiting.poll()) {
            ScenarioAttempt outcome = play(part, driver, cucumber);
            outcomes.put(part.scenario(), outcome);
            announce(outcome, count);
            refuseSilence(MOST_UNPLAYABLE);
            progress.at("Driving the player", played.addAndGet(part.script().duration()), total);
        }
    }

    /** A failure that depends on timing counts only in a run that went by the script. */
    private ScenarioAttempt play(Part part, Driver driver, CucumberRunner cucumber) {
        String trouble = "";
        for (int attempt = 1; attempt <= ATTEMPTS; attempt++) {
            if (attempt > 1) {
                setup.log().accept("Repeating " + part.scenario().label() + ": " + trouble);
            }
            try (MediaBackend backend = setup.backends().apply(part.script())) {
                var bench = new DriverEnvironment(driver, backend);
                try {
                    ScenarioAttempt outcome = cucumber.run(part.scenario(), bench);
                    bench.release();
                    trouble = outcome.certain() ? "" : bench.disturbance().orElse("");
                    if (trouble.isEmpty()) {
                        return outcome;
                    }
                } catch (InconclusiveException e) {
                    bench.release();
                    trouble = String.valueOf(e.getMessage());
                }
            }
        }
        if (unplayable.incrementAndGet() >= MOST_UNPLAYABLE) {
            throw new CannotRunException(
                    MOST_UNPLAYABLE + " scenarios could not be played, the last being "
                            + part.scenario().label() + ": " + trouble
                            + "\nSee that the player can reach and decode the test media, or lower --parallel on a busy machine.");
        }
        return ScenarioAttempt.without(part.scenario(), Status.NOT_RUN, trouble);
    }

    /** A player that never sends anything is pointed at the wrong endpoint far more often than it is that broken. */
    private void refuseSilence(int failures) {
        List<ScenarioAttempt> soFar = List.copyOf(outcomes.values());
        if (soFar.stream().noneMatch(ScenarioAttempt::played)
                && soFar.stream().filter(each -> !each.failures().isEmpty()).count() >= failures) {
            throw new CannotRunException(
                    "the player played, but no event arrived; it must post them to the events_url of \"create\", query included");
        }
    }

    private synchronized void announce(ScenarioAttempt outcome, int count) {
        ScenarioResult result = outcome.result();
        String broken = result.findings().stream().map(Finding::rule).distinct().collect(Collectors.joining(", "));
        setup.log()
                .accept("[%d/%d] %-7s %s%s"
                        .formatted(
                                ++finished,
                                count,
                                result.status().label(),
                                outcome.scenario().label(),
                                broken.isEmpty() ? "" : "  [" + broken + "]"));
    }
}
