package dev.cuebook.video.explore;

import dev.cuebook.finding.Finding;
import dev.cuebook.scenario.InventedResult;
import dev.cuebook.scenario.InventedScenarios;
import dev.cuebook.scenario.InventedScenarios.About;
import dev.cuebook.scenario.InventedScenarios.Part;
import dev.cuebook.spec.Spec;
import dev.cuebook.video.reporting.ReferencePlayer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Runs a script and all its {@link Expectations} on one driver, and makes a {@link Failure} of each finding. */
record Judge(Spec spec, ReferencePlayer reference, InventedScenarios.Runner runner) {
    /**
     * How a script went.
     *
     * @param obstacle why it could not be played as it is written; else empty
     */
    record ScriptResult(List<Failure> failures, Optional<String> obstacle, int events) {
        Optional<Failure> failure(Failure.Symptom symptom) {
            return failures.stream()
                    .filter(failure -> failure.symptom().equals(symptom))
                    .findFirst();
        }
    }

    ScriptResult run(Script script) {
        List<Expectation> expectations = Expectations.of(script, spec, reference).stream()
                .filter(this::applies)
                .toList();
        List<Part> parts = new ArrayList<>(List.of(new Part(null, "Invented", script.lines(), About.COMMANDS)));
        expectations.forEach(each ->
                parts.add(new Part(each.requirement(), "Invented", List.of("Then " + each.text()), each.about())));
        InventedResult result = runner.runInParts(parts);
        List<Failure> failures = new ArrayList<>();
        result.ofChecks().forEach(finding -> failures.add(new Failure(script, finding, null)));
        result.ofSteps()
                .forEach((part, finding) ->
                        failures.add(new Failure(script, finding, part == 0 ? null : expectations.get(part - 1))));
        return new ScriptResult(
                failures, result.obstacle(), result.first().sent().bodies().size());
    }

    /** A real player may be unable to report a field. */
    private boolean applies(Expectation expectation) {
        return expectation.field() == null || runner.profile().reports(expectation.field());
    }

    /** Runs the scenario that shows a failure as {@code cuebook test} would. Empty if the player does not fail it. */
    Optional<Counterexample> repeat(Failure failure) {
        Part scenario = failure.asScenario();
        InventedResult result = runner.run(scenario);
        Collection<Finding> findings = failure.expectation() == null
                ? result.ofChecks()
                : result.ofSteps().values();
        return findings.stream()
                .filter(finding -> finding.rule().equals(failure.finding().rule()))
                .map(finding -> new Failure(failure.script(), finding, failure.expectation()))
                .filter(again -> again.symptom().equals(failure.symptom()))
                .findFirst()
                .map(again -> new Counterexample(
                        again, result.first(), runner.simulate(scenario).status()));
    }
}
