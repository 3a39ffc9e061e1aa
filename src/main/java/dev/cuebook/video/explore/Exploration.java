package dev.cuebook.video.explore;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.project.Progress;
import dev.cuebook.scenario.InventedScenarios;
import dev.cuebook.scenario.StepLibrary;
import dev.cuebook.scenario.driver.DriverProfile;
import dev.cuebook.scenario.driver.DriverSetup;
import dev.cuebook.scenario.driver.Workers;
import dev.cuebook.scenario.exploration.Covered;
import dev.cuebook.scenario.exploration.ExplorationResult;
import dev.cuebook.spec.Spec;
import dev.cuebook.video.driver.CommandCodec;
import dev.cuebook.video.explore.Inventor.Invention;
import dev.cuebook.video.explore.Judge.ScriptResult;
import dev.cuebook.video.reporting.ReferencePlayer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches a real player for faults. Each worker has a driver, on which it investigates a failure if one is waiting, and
 * otherwise runs the next invented script.
 */
public final class Exploration {
    private static final Duration BETWEEN_LOG_LINES = Duration.ofSeconds(15);

    /**
     * The search ends with whichever of {@code runs} and {@code duration} is used up first.
     *
     * @param runs how many scenarios to invent
     * @param knownFailures the file that lists them
     */
    public record Options(
            DriverSetup driver,
            long seed,
            @Nullable Integer runs,
            @Nullable Duration duration,
            @Nullable Path knownFailures) {}

    private final Spec spec;
    private final ReferencePlayer reference;
    private final InventedScenarios scenarios;
    private final List<Finding> unjudged;
    private final Abilities abilities;
    private final Discoveries discoveries;
    private final SearchState search;
    private final Progress progress;
    private final Consumer<String> log;
    private final ResultCache results = new ResultCache(this::note);
    private Duration nextLogLine = BETWEEN_LOG_LINES;

    private Exploration(
            Spec spec, InventedScenarios scenarios, DriverProfile player, Options options, Progress progress) {
        this.spec = spec;
        reference = ReferencePlayer.of(spec);
        unjudged = UnjudgedTopics.of(spec, reference);
        this.scenarios = scenarios;
        this.progress = progress;
        log = options.driver().log();
        abilities = new Abilities(player);
        discoveries = new Discoveries(spec, reference, scenarios);
        search = new SearchState(options, new Inventor(this::newModel, abilities, options.seed()), discoveries);
    }

    /** If a driver stops before the search is over, the result has what was found until then. */
    public static ExplorationResult run(Spec spec, StepLibrary steps, Options options, Progress progress) {
        steps.requireSimulator(spec);
        try (var scenarios = new InventedScenarios(spec, steps, options.driver(), options.knownFailures());
                InventedScenarios.Runner first = scenarios.startRunner(1)) {
            var exploration = new Exploration(spec, scenarios, first.profile(), options, progress);
            try {
                exploration.runWorkers(first, options);
                return exploration.result(options, null);
            } catch (CannotRunException e) {
                return exploration.result(options, e);
            }
        }
    }

    private void runWorkers(InventedScenarios.Runner first, Options options) {
        log.accept("Exploring %s %s with the seed %d"
                .formatted(first.profile().name(), first.profile().version(), options.seed()));
        unjudged.forEach(note -> log.accept("Note: " + note.message()));
        Workers.run(options.driver().parallel(), first, scenarios::startRunner, this::work);
        requireWorkingSetup();
    }

    private void work(InventedScenarios.Runner runner) {
        var judge = new Judge(spec, reference, runner);
        var investigation = new Investigation(judge, results, this::newModel, abilities, discoveries, search::timeIsUp);
        while (true) {
            Optional<Failure> suspect = search.nextSuspect();
            if (suspect.isPresent()) {
                investigation.of(suspect.get()).ifPresent(this::announce);
                search.done(suspect.get());
                continue;
            }
            Optional<Invention> invention = search.nextInvention();
            if (invention.isEmpty()) {
                return;
            }
            search.record(invention.get(), results.of(invention.get().script(), judge));
            if (search.canJudgeSetup()) {
                requireWorkingSetup();
            }
        }
    }

    /** Whatever fails in a script is suspect, also while another failure is being shrunk. */
    private void note(Script script, ScriptResult result) {
        search.suspect(result.failures());
        result.obstacle()
                .ifPresent(reason ->
                        log.accept("Could not play \"" + script.cause().name() + "\": " + reason));
        showProgress();
    }

    private void requireWorkingSetup() {
        search.requireWorkingSetup(scenarios.setupAdvice(), scenarios.eventsAdvice());
    }

    private Model newModel() {
        return new Model(spec, reference, abilities);
    }

    private void announce(Counterexample example) {
        log.accept("Found %s in %d steps, after %d scenarios: \"%s\""
                .formatted(
                        example.failure().finding().rule(),
                        example.steps(),
                        search.invented().size(),
                        example.onPlayer().name()));
    }

    private synchronized void showProgress() {
        progress.at("Exploring", search.percentDone(), 100);
        if (search.elapsed().compareTo(nextLogLine) >= 0) {
            nextLogLine = search.elapsed().plus(BETWEEN_LOG_LINES);
            Covered covered = search.covered();
            log.accept("[%d%%] %d scenarios, %d combinations of state and action, %d findings"
                    .formatted(
                            search.percentDone(),
                            covered.played(),
                            covered.statesAndActions(),
                            discoveries.all().size()));
        }
    }

    private ExplorationResult result(Options options, @Nullable CannotRunException cutShortBy) {
        List<String> lacking = Stream.of(ScriptStep.values())
                .flatMap(step -> step.needs().stream())
                .filter(capability -> !abilities.has(capability))
                .distinct()
                .map(CommandCodec::name)
                .toList();
        return new ExplorationResult(
                abilities.profile(),
                options.seed(),
                discoveries.all(),
                search.covered(),
                search.invented().stream().map(Script::lines).toList(),
                lacking,
                unjudged,
                cutShortBy);
    }
}
