package dev.cuebook.scenario;

import dev.cuebook.source.Finding;
import dev.cuebook.source.Location;
import dev.cuebook.source.Progress;
import dev.cuebook.source.Refusal;
import dev.cuebook.spec.Spec;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Cucumber, in this process and silent. It loads the steps once and then runs one scenario at a time, which makes the
 * proofs cheap. It reads no {@code cucumber.properties} or environment, so nothing can make it print or publish.
 */
final class Cucumber {
    private static final URI GLUE =
            URI.create("classpath:/" + Cucumber.class.getPackageName().replace('.', '/'));

    private final EventBus bus = new TimeServiceEventBus(Clock.systemUTC(), new IncrementingUuidGenerator());
    private final RuntimeOptions options =
            new RuntimeOptionsBuilder().addGlue(GLUE).build();
    private final StepFailures failures = new StepFailures();
    private final List<TestStepFinished> finished = new ArrayList<>();
    private final Spec spec;
    private final World world;
    private final Runner runner;
    private @Nullable Case running;

    Cucumber(Spec spec) {
        this.spec = spec;
        world = new World(spec);
        bus.registerHandlerFor(
                StepDefinedEvent.class,
                event -> failures.defined(event.getStepDefinition().getPattern()));
        bus.registerHandlerFor(TestStepStarted.class, this::started);
        bus.registerHandlerFor(TestStepFinished.class, finished::add);
        Backend java = new JavaBackendProviderService().create(world, world, Cucumber.class::getClassLoader);
        runner = new Runner(bus, List.of(java), world, options);
    }

    /** Runs scenarios as one test run, of which Cucumber can write its own HTML report. */
    List<Outcome> runAll(List<Case> cases, @Nullable String fault, @Nullable Path html, Progress progress) {
        if (html == null) {
            return runEach(cases, fault, progress);
        }
        try {
            var report = new ByteArrayOutputStream();
            new HtmlFormatter(report).setEventPublisher(bus);
            var context = new CucumberExecutionContext(bus, new ExitStatus(options), () -> runner);
            context.startTestRun();
            cases.stream().map(Case::feature).distinct().forEach(context::beforeFeature);
            List<Outcome> outcomes = runEach(cases, fault, progress);
            context.finishTestRun();
            Files.createDirectories(Objects.requireNonNullElse(html.getParent(), Path.of(".")));
            Files.write(html, report.toByteArray());
            return outcomes;
        } catch (IOException e) {
            throw Refusal.cannot("write", html, e);
        }
    }

    Outcome run(Case scenario, @Nullable String fault) {
        return play(scenario, fault).explained(failures);
    }

    /** Cucumber announces its steps only once a scenario runs, so this runs an empty one. */
    List<String> steps() {
        var origin = new FeatureFile.Origin(new Location("", 1), null, FeatureFile.Kind.SCENARIO);
        var file = new FeatureFile("Steps", "nothing", origin);
        file.add("Scenario: Nothing", origin);
        runner.runPickle(file.parse("steps.feature").getPickles().get(0));
        return List.copyOf(failures.patterns());
    }

    private List<Outcome> runEach(List<Case> cases, @Nullable String fault, Progress progress) {
        List<Played> played = new ArrayList<>();
        for (Case scenario : cases) {
            played.add(play(scenario, fault));
            progress.at("Running scenarios", played.size(), cases.size());
        }
        // Only now are all the well-spelt steps known, which make the best suggestions.
        return played.stream().map(each -> each.explained(failures)).toList();
    }

    private Played play(Case scenario, @Nullable String fault) {
        running = scenario;
        finished.clear();
        world.prepare(fault);
        runner.runPickle(scenario.pickle());
        finished.forEach(failures::learn);
        List<String> events = world.finish();
        return new Played(scenario, List.copyOf(finished), Breaches.in(events, spec), !events.isEmpty());
    }

    private void started(TestStepStarted event) {
        if (running != null && event.getTestStep() instanceof PickleStepTestStep step) {
            world.docStringAt(
                    running.file().origin(step.getStep().getLine() + 1).location());
        }
    }

    private record Played(Case scenario, List<TestStepFinished> steps, List<Finding> breaches, boolean sentEvents) {
        Outcome explained(StepFailures failures) {
            return new Outcome(
                    scenario,
                    steps.stream()
                            .flatMap(step -> failures.of(step, scenario).stream())
                            .toList(),
                    breaches,
                    sentEvents);
        }
    }
}
