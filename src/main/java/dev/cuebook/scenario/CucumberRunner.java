package dev.cuebook.scenario;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Progress;
import dev.cuebook.spec.Spec;
import dev.cuebook.video.driver.InconclusiveException;
import dev.cuebook.video.player.PlayerEnvironment;
import dev.cuebook.video.steps.SentEvents;
import dev.cuebook.video.steps.WrongEvents;
import dev.cuebook.video.steps.WrongValue;
import io.cucumber.core.backend.Backend;
import io.cucumber.core.eventbus.EventBus;
import io.cucumber.core.eventbus.IncrementingUuidGenerator;
import io.cucumber.core.options.RuntimeOptions;
import io.cucumber.core.options.RuntimeOptionsBuilder;
import io.cucumber.core.plugin.HtmlFormatter;
import io.cucumber.core.runner.Runner;
import io.cucumber.core.runtime.CucumberExecutionContext;
import io.cucumber.core.runtime.ExitStatus;
import io.cucumber.core.runtime.TimeServiceEventBus;
import io.cucumber.java.JavaBackendProviderService;
import io.cucumber.messages.types.Envelope;
import io.cucumber.plugin.event.PickleStepTestStep;
import io.cucumber.plugin.event.StepDefinedEvent;
import io.cucumber.plugin.event.TestStepFinished;
import io.cucumber.plugin.event.TestStepStarted;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Cucumber, in this process and silent. It loads the steps once and then runs one scenario at a time, which makes the
 * proofs cheap. It reads no {@code cucumber.properties} or environment, so nothing can make it print or publish.
 */
final class CucumberRunner {
    private static final URI GLUE =
            URI.create("classpath:/" + CucumberRunner.class.getPackageName().replace('.', '/'));

    private final EventBus bus = newBus(Clock.systemUTC());
    private final Instant began = bus.getInstant();
    private final RuntimeOptions options = new RuntimeOptionsBuilder()
            .addGlue(GLUE)
            .addGlue(URI.create("classpath:/dev/cuebook/video/steps"))
            .build();
    private final List<TestStepFinished> finished = new ArrayList<>();
    private final List<Envelope> messages = new ArrayList<>();
    private final Set<Envelope> definitions = new LinkedHashSet<>();
    private final StepFailures failures;
    private final Spec spec;
    private final StepFactory world;
    private final Runner runner;
    private @Nullable RunnableScenario running;

    CucumberRunner(Spec spec) {
        this.spec = spec;
        failures = new StepFailures(spec);
        world = new StepFactory(spec);
        bus.registerHandlerFor(
                StepDefinedEvent.class,
                event -> failures.defined(event.getStepDefinition().getPattern()));
        bus.registerHandlerFor(TestStepStarted.class, this::started);
        bus.registerHandlerFor(TestStepFinished.class, finished::add);
        bus.registerHandlerFor(Envelope.class, message -> {
            boolean defines = message.getStepDefinition().isPresent()
                    || message.getParameterType().isPresent();
            (defines ? definitions : messages).add(message);
        });
        Backend java = new JavaBackendProviderService().create(world, world, CucumberRunner.class::getClassLoader);
        runner = new Runner(bus, List.of(java), world, options);
    }

    /** Runs each scenario on a bench of its own. */
    List<ScenarioAttempt> runAll(
            List<RunnableScenario> cases, Function<RunnableScenario, PlayerEnvironment> benches, Progress progress) {
        List<Supplier<ScenarioAttempt>> played = new ArrayList<>();
        for (RunnableScenario scenario : cases) {
            played.add(play(scenario, benches.apply(scenario)));
            progress.at("Running scenarios", played.size(), cases.size());
        }
        // Only now are all the well-spelt steps known, which make the best suggestions.
        return played.stream().map(Supplier::get).toList();
    }

    ScenarioAttempt run(RunnableScenario scenario, PlayerEnvironment environment) {
        return play(scenario, environment).get();
    }

    /** Cucumber announces its steps only once a scenario runs, so this runs an empty one. */
    List<String> steps() {
        var origin = new FeatureFile.Origin(new Location("", 1), null, FeatureFile.Kind.SCENARIO);
        var file = new FeatureFile("Steps", "nothing", origin);
        file.add("Scenario: Nothing", origin);
        runner.runPickle(file.parse("steps.feature").getPickles().get(0));
        return List.copyOf(failures.patterns());
    }

    /** Has Cucumber write its own report, as if these outcomes, of whichever instance, had been one test run. */
    void writeReport(List<ScenarioAttempt> outcomes, Path html) {
        var report = new ByteArrayOutputStream();
        var time = new AtomicReference<>(began);
        InstantSource clock = time::get;
        EventBus replay = newBus(clock.withZone(ZoneOffset.UTC));
        try {
            new HtmlFormatter(report).setEventPublisher(replay);
            var context = new CucumberExecutionContext(replay, new ExitStatus(options), () -> runner);
            context.startTestRun();
            outcomes.stream()
                    .map(outcome -> outcome.scenario().feature())
                    .distinct()
                    .forEach(context::beforeFeature);
            outcomes.stream()
                    .flatMap(outcome -> outcome.messages().stream())
                    .distinct()
                    .forEach(replay::send);
            time.set(bus.getInstant());
            context.finishTestRun();
            Files.createDirectories(Objects.requireNonNullElse(html.getParent(), Path.of(".")));
            Files.write(html, report.toByteArray());
        } catch (IOException e) {
            throw CannotRunException.cannot("write", html, e);
        }
    }

    private Supplier<ScenarioAttempt> play(RunnableScenario scenario, PlayerEnvironment environment) {
        running = scenario;
        finished.clear();
        messages.clear();
        world.prepare(environment);
        runner.runPickle(scenario.pickle());
        List<TestStepFinished> steps = List.copyOf(finished);
        steps.forEach(CucumberRunner::rethrowTrouble);
        steps.forEach(failures::learn);
        SentEvents sent = world.finish();
        List<Finding> breaches = ScenarioEventChecker.in(sent.bodies(), spec);
        List<Envelope> said =
                Stream.concat(definitions.stream(), messages.stream()).toList();
        // A missing START, say, trips the steps of every requirement, and breaks only one of them.
        boolean echo = steps.stream().anyMatch(step -> step.getResult().getError() instanceof WrongEvents)
                && breaches.stream().anyMatch(breach -> breach.pointer() == null)
                && breaches.stream().noneMatch(breach -> scenario.isUnder(breach.rule()));
        boolean certain = breaches.stream().allMatch(breach -> breach.pointer() != null)
                && steps.stream()
                        .map(step -> step.getResult().getError())
                        .allMatch(error -> error == null || error instanceof WrongValue);
        return () -> new ScenarioAttempt(
                scenario,
                echo
                        ? List.of()
                        : steps.stream()
                                .flatMap(step -> failures.of(step, scenario).stream())
                                .toList(),
                breaches,
                certain,
                sent,
                echo
                        ? new ScenarioAttempt.Gap(
                                Status.SKIPPED, "a breach of another requirement cut the scenario short")
                        : null,
                said);
    }

    /** Cucumber takes whatever a step throws for a failure of that step, which trouble with the driver is not. */
    private static void rethrowTrouble(TestStepFinished step) {
        for (Throwable cause = step.getResult().getError(); cause != null; cause = cause.getCause()) {
            if (cause instanceof CannotRunException || cause instanceof InconclusiveException) {
                throw (RuntimeException) cause;
            }
        }
    }

    private void started(TestStepStarted event) {
        if (running != null && event.getTestStep() instanceof PickleStepTestStep step) {
            world.docStringAt(
                    running.file().origin(step.getStep().getLine() + 1).location());
        }
    }

    private static EventBus newBus(Clock clock) {
        return new TimeServiceEventBus(clock, new IncrementingUuidGenerator());
    }
}
