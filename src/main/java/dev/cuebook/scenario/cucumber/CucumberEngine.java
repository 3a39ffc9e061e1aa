package dev.cuebook.scenario.cucumber;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.project.AtomicFile;
import dev.cuebook.scenario.feature.FeatureFile;
import dev.cuebook.scenario.feature.Scenario;
import dev.cuebook.scenario.run.ScenarioAttempt;
import dev.cuebook.scenario.run.ScenarioAttempt.Outcome;
import dev.cuebook.spec.Spec;
import io.cucumber.core.eventbus.EventBus;
import io.cucumber.core.eventbus.IncrementingUuidGenerator;
import io.cucumber.core.gherkin.Feature;
import io.cucumber.core.gherkin.Pickle;
import io.cucumber.core.gherkin.messages.GherkinMessagesFeatureParser;
import io.cucumber.core.options.RuntimeOptions;
import io.cucumber.core.options.RuntimeOptionsBuilder;
import io.cucumber.core.plugin.HtmlFormatter;
import io.cucumber.core.runtime.CucumberExecutionContext;
import io.cucumber.core.runtime.ExitStatus;
import io.cucumber.core.runtime.TimeServiceEventBus;
import io.cucumber.messages.types.Envelope;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Cucumber for one run, in this process and silent. It parses features, makes a runner for each thread, and writes
 * Cucumber's own report. It reads no {@code cucumber.properties} or environment, so nothing can make it print or publish.
 */
public final class CucumberEngine {
    /** A scenario as Cucumber knows it. */
    record Parsed(FeatureFile file, Feature feature, Pickle pickle) {}

    private final Spec spec;
    private final RuntimeOptions options;
    private final Map<String, String> textParameters;
    private final Instant began = Instant.now();
    private final Map<String, Parsed> parsedById = new ConcurrentHashMap<>();
    private final Map<String, List<Envelope>> lastMessagesById = new ConcurrentHashMap<>();

    /**
     * @param stepsPackage holds the steps of the protocol, to which those of this package and the declared ones are added
     * @param textParameters the regular expressions of further parameter types, by name
     */
    public CucumberEngine(Spec spec, String stepsPackage, Map<String, String> textParameters) {
        this.textParameters = textParameters;
        this.spec = spec;
        this.options = new RuntimeOptionsBuilder()
                .addGlue(glue(ExampleSteps.class.getPackageName()))
                .addGlue(glue(stepsPackage))
                .build();
    }

    /** Parses features, given by name, and returns their scenarios, which any runner of this engine can then run. */
    public List<Scenario> load(Map<String, FeatureFile> files) {
        List<Scenario> scenarios = new ArrayList<>();
        files.forEach((name, file) -> {
            Feature feature = parse(name, file);
            for (Pickle pickle : feature.getPickles()) {
                int line = pickle.getLocation().getLine();
                var scenario = new Scenario(
                        name + ":" + line,
                        pickle.getName(),
                        file.source(line),
                        pickle.getTags(),
                        gherkin(pickle),
                        BreakingSteps.brokenOnPurpose(pickle, file, spec));
                parsedById.put(scenario.id(), new Parsed(file, feature, pickle));
                scenarios.add(scenario);
            }
        });
        return scenarios;
    }

    /** Frees what is kept for a scenario that will not run again. */
    public void forget(Scenario scenario) {
        parsedById.remove(scenario.id());
        lastMessagesById.remove(scenario.id());
    }

    public CucumberRunner newRunner() {
        return newRunner(scenario -> Set.of());
    }

    /**
     * A runner for one thread.
     *
     * @param knownFailures gives the ids of the requirements that may fail in a scenario
     */
    public CucumberRunner newRunner(Function<Scenario, Set<String>> knownFailures) {
        return new CucumberRunner(this, spec, options, knownFailures);
    }

    /** Writes the report as if one runner had made these attempts, each of which was the last at its scenario. */
    public void writeReport(List<ScenarioAttempt> attempts, Path html) {
        var report = new ByteArrayOutputStream();
        var time = new AtomicReference<>(began);
        InstantSource clock = time::get;
        EventBus replay = newBus(clock.withZone(ZoneOffset.UTC));
        try {
            new HtmlFormatter(report).setEventPublisher(replay);
            var context = new CucumberExecutionContext(replay, new ExitStatus(options), () -> {
                throw new IllegalStateException("writing a report runs no scenario");
            });
            context.startTestRun();
            attempts.stream()
                    .map(attempt -> parsed(attempt.scenario()).feature())
                    .distinct()
                    .forEach(context::beforeFeature);
            attempts.stream()
                    .filter(attempt -> attempt.outcome() == Outcome.RAN)
                    .flatMap(attempt ->
                            lastMessagesById.getOrDefault(attempt.scenario().id(), List.of()).stream())
                    .distinct()
                    .forEach(replay::send);
            time.set(Instant.now());
            context.finishTestRun();
            AtomicFile.write(html, report.toByteArray());
        } catch (IOException e) {
            throw CannotRunException.cannot("write", html, e);
        }
    }

    Map<String, String> textParameters() {
        return textParameters;
    }

    Parsed parsed(Scenario scenario) {
        return Objects.requireNonNull(parsedById.get(scenario.id()));
    }

    void keepForReport(Scenario scenario, List<Envelope> messages) {
        lastMessagesById.put(scenario.id(), messages);
    }

    static EventBus newBus(Clock clock) {
        return new TimeServiceEventBus(clock, new IncrementingUuidGenerator());
    }

    static Feature parse(String name, FeatureFile file) {
        try {
            return new GherkinMessagesFeatureParser()
                    .parse(
                            new URI("classpath", "features/" + name, null),
                            new ByteArrayInputStream(file.text().getBytes(StandardCharsets.UTF_8)),
                            UUID::randomUUID)
                    .orElseThrow();
        } catch (IOException | URISyntaxException e) {
            throw new CannotRunException("cannot read the feature " + name + ": " + e.getMessage(), e);
        }
    }

    private static String gherkin(Pickle pickle) {
        return pickle.getSteps().stream()
                .map(step -> "\n  " + step.getKeyword() + step.getText())
                .collect(Collectors.joining("", "Scenario: " + pickle.getName(), ""));
    }

    private static URI glue(String javaPackage) {
        return URI.create("classpath:/" + javaPackage.replace('.', '/'));
    }
}
