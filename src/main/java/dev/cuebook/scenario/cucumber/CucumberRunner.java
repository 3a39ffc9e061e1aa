package dev.cuebook.scenario.cucumber;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Progress;
import dev.cuebook.scenario.feature.FeatureFile;
import dev.cuebook.scenario.feature.FeatureFile.Origin;
import dev.cuebook.scenario.feature.FeatureFile.Source;
import dev.cuebook.scenario.feature.Scenario;
import dev.cuebook.scenario.run.InconclusiveException;
import dev.cuebook.scenario.run.ScenarioAttempt;
import dev.cuebook.scenario.run.ScenarioEnvironment;
import dev.cuebook.scenario.run.ScenarioEventChecker;
import dev.cuebook.scenario.run.SentEvents;
import dev.cuebook.scenario.run.StepFailure;
import dev.cuebook.spec.Spec;
import io.cucumber.core.backend.Backend;
import io.cucumber.core.eventbus.EventBus;
import io.cucumber.core.options.RuntimeOptions;
import io.cucumber.core.runner.Runner;
import io.cucumber.java.JavaBackendProviderService;
import io.cucumber.messages.types.Envelope;
import io.cucumber.plugin.event.PickleStepTestStep;
import io.cucumber.plugin.event.StepDefinedEvent;
import io.cucumber.plugin.event.TestStepFinished;
import io.cucumber.plugin.event.TestStepStarted;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs scenarios on one thread, passes their events through the checks, and records all that went wrong. It loads the
 * steps only once, which makes each further scenario cheap.
 */
public final class CucumberRunner {
    private final CucumberEngine engine;
    private final Spec spec;
    private final Function<Scenario, Set<String>> knownFailures;
    private final StepFailureReader failures;
    private final StepFactory factory;
    private final Runner runner;
    private final List<TestStepFinished> finishedSteps = new ArrayList<>();
    private final List<Envelope> messages = new ArrayList<>();
    private final Set<Envelope> definitions = new LinkedHashSet<>();
    private @Nullable FeatureFile runningFile;

    CucumberRunner(
            CucumberEngine engine, Spec spec, RuntimeOptions options, Function<Scenario, Set<String>> knownFailures) {
        this.knownFailures = knownFailures;
        this.engine = engine;
        this.spec = spec;
        failures = new StepFailureReader(spec);
        factory = new StepFactory(spec);
        EventBus bus = CucumberEngine.newBus(Clock.systemUTC());
        bus.registerHandlerFor(
                StepDefinedEvent.class,
                event -> failures.addPattern(event.getStepDefinition().getPattern()));
        bus.registerHandlerFor(TestStepStarted.class, this::stepStarted);
        bus.registerHandlerFor(TestStepFinished.class, finishedSteps::add);
        bus.registerHandlerFor(Envelope.class, message -> {
            boolean defines = message.getStepDefinition().isPresent()
                    || message.getParameterType().isPresent();
            (defines ? definitions : messages).add(message);
        });
        Backend java = new JavaBackendProviderService().create(factory, factory, CucumberRunner.class::getClassLoader);
        runner = new Runner(
                bus,
                List.of(new DeclaredStepBackend(java, spec.steps(), engine.textParameters(), factory)),
                factory,
                options);
    }

    /**
     * Makes one attempt at a scenario.
     *
     * @throws InconclusiveException if a step or the environment gives up the attempt
     */
    public ScenarioAttempt run(Scenario scenario, ScenarioEnvironment environment) {
        return runInTurn(List.of(scenario), environment).get(0);
    }

    /**
     * Runs scenarios as the parts of one: in the same environment, and each even if one before it fails. Every part gets
     * the same findings of the checks, which run with the known failures of the first part.
     */
    public List<ScenarioAttempt> runInTurn(List<Scenario> parts, ScenarioEnvironment environment) {
        return execute(parts, environment).get();
    }

    /** Runs each scenario in an environment of its own. */
    public List<ScenarioAttempt> runAll(
            List<Scenario> scenarios, Function<Scenario, ScenarioEnvironment> environments, Progress progress) {
        List<Supplier<List<ScenarioAttempt>>> attempts = new ArrayList<>();
        for (Scenario scenario : scenarios) {
            attempts.add(execute(List.of(scenario), environments.apply(scenario)));
            progress.at("Running scenarios", attempts.size(), scenarios.size());
        }
        return attempts.stream().flatMap(each -> each.get().stream()).toList();
    }

    /** The patterns of all steps. Cucumber announces them only once a scenario runs, so this runs an empty one. */
    public List<String> stepPatterns() {
        var source = new Source(new Location("", 1), null, Origin.GHERKIN);
        var file = new FeatureFile("Steps", "nothing", source);
        file.add("Scenario: Nothing", source);
        runner.runPickle(
                CucumberEngine.parse("steps.feature", file).getPickles().get(0));
        return failures.patterns();
    }

    /**
     * Runs a scenario now, and words its failures only when the supplier is asked. By then later scenarios have shown more
     * well-spelt steps, which make the best suggestions for a misspelt step.
     */
    private Supplier<List<ScenarioAttempt>> execute(List<Scenario> parts, ScenarioEnvironment environment) {
        Map<Scenario, Supplier<List<StepFailure>>> failed = new LinkedHashMap<>();
        parts.forEach(part -> failed.put(part, runSteps(part, environment)));
        Set<String> broken = parts.get(0).brokenOnPurpose().keySet();
        environment.expectFindingsOf(broken);
        SentEvents sent = environment.finish();
        Set<String> excused = new HashSet<>(knownFailures.apply(parts.get(0)));
        excused.addAll(broken);
        ScenarioEventChecker.Result checked = ScenarioEventChecker.check(sent.bodies(), spec, excused);
        return () -> failed.entrySet().stream()
                .map(part -> ScenarioAttempt.ran(part.getKey(), part.getValue().get(), checked, sent))
                .map(attempt -> attempt.stepFailures().isEmpty() && environment.lackedDriver()
                        ? ScenarioAttempt.withoutDriver(attempt.scenario())
                        : attempt)
                .toList();
    }

    private Supplier<List<StepFailure>> runSteps(Scenario scenario, ScenarioEnvironment environment) {
        CucumberEngine.Parsed parsed = engine.parsed(scenario);
        runningFile = parsed.file();
        finishedSteps.clear();
        messages.clear();
        factory.use(environment);
        runner.runPickle(parsed.pickle());
        List<TestStepFinished> steps = List.copyOf(finishedSteps);
        steps.forEach(CucumberRunner::rethrowUnlessFailure);
        steps.forEach(failures::noteSpelling);
        engine.keepForReport(
                scenario, Stream.concat(definitions.stream(), messages.stream()).toList());
        boolean expectedSomething = factory.hasMadeThenSteps();
        return () -> {
            List<StepFailure> failed = steps.stream()
                    .flatMap(step -> failures.read(step, parsed.file(), scenario).stream())
                    .toList();
            return failed.isEmpty() && !expectedSomething ? failures.ofExpectingNothing(scenario) : failed;
        };
    }

    /** Cucumber takes whatever a step throws for a failure of that step. A broken driver or a disturbed attempt is none. */
    private static void rethrowUnlessFailure(TestStepFinished step) {
        for (Throwable cause = step.getResult().getError(); cause != null; cause = cause.getCause()) {
            if (cause instanceof CannotRunException || cause instanceof InconclusiveException) {
                throw (RuntimeException) cause;
            }
        }
    }

    private void stepStarted(TestStepStarted event) {
        if (runningFile != null && event.getTestStep() instanceof PickleStepTestStep step) {
            factory.startStep(
                    step.getStep().getText(),
                    runningFile.source(step.getStep().getLine() + 1).location());
        }
    }
}
