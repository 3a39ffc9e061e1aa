package dev.cuebook.video.explore;

import dev.cuebook.finding.Finding;
import dev.cuebook.scenario.InventedScenarios;
import dev.cuebook.scenario.InventedScenarios.Part;
import dev.cuebook.scenario.ScenarioResult;
import dev.cuebook.scenario.Status;
import dev.cuebook.spec.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Runs a script on one driver, and judges it by every check and by all its {@link Expectations}. */
record Judge(Spec spec, InventedScenarios.Runner runner) {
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
        List<Expectation> expectations =
                Expectations.of(script).stream().filter(this::applies).toList();
        List<Part> parts = new ArrayList<>(List.of(new Part(null, "Invented", script.lines())));
        expectations.forEach(
                each -> parts.add(new Part(each.requirement(), "Invented", List.of("Then " + each.text()))));
        List<ScenarioResult> results = runner.runInParts(parts);
        Optional<String> obstacle = results.stream()
                .filter(result -> result.status() == Status.NOT_RUN || result.status() == Status.SKIPPED)
                .map(ScenarioResult::reason)
                .findFirst();
        return obstacle.isPresent()
                ? new ScriptResult(List.of(), obstacle, 0)
                : new ScriptResult(
                        failures(script, expectations, results),
                        obstacle,
                        results.get(0).sent().bodies().size());
    }

    /** A team's specification may lack a requirement, and its player a field. */
    private boolean applies(Expectation expectation) {
        Topic topic = expectation.topic();
        return spec.find(expectation.requirement())
                        .filter(requirement -> requirement.manual() == null)
                        .isPresent()
                && (!topic.isValue() || runner.profile().reports(topic.field()));
    }

    /**
     * Once the sessions are not those of the simulator, "the last STOP" may be another one than is meant, and further
     * expectations say nothing. Neither do the checks, of sessions that have run together, nor the values of heartbeats
     * once a check has found events missing or mistimed.
     */
    private static List<Failure> failures(Script script, List<Expectation> expectations, List<ScenarioResult> results) {
        List<Finding> ofChecks = results.get(0).findings();
        boolean wrongEvents = ofChecks.stream().anyMatch(finding -> finding.pointer() == null);
        List<Failure> failures = new ArrayList<>();
        ofChecks.forEach(finding -> failures.add(new Failure(script, finding, null)));
        for (int i = 0; i < expectations.size(); i++) {
            Expectation expectation = expectations.get(i);
            ScenarioResult result = results.get(i + 1);
            // The finding of a step comes before those of the checks, which all parts share.
            Optional<Finding> own = result.findings().stream()
                    .limit(result.findings().size() - ofChecks.size())
                    .filter(finding -> finding.rule().equals(expectation.requirement()))
                    .findFirst();
            boolean isValue = expectation.topic().isValue();
            if (!(isValue && wrongEvents && List.of("START", "HEARTBEAT").contains(expectation.event()))) {
                own.ifPresent(finding -> failures.add(new Failure(script, finding, expectation)));
            }
            if (expectation.topic() == Topic.SESSIONS && own.isPresent() && script.sessions() > 1) {
                return List.of(new Failure(script, own.get(), expectation));
            }
            if (!isValue && (own.isPresent() || !result.reasons().isEmpty())) {
                break;
            }
        }
        return failures;
    }

    /** Runs the scenario that shows a failure as {@code cuebook test} would. Empty if the player does not fail it. */
    Optional<Counterexample> repeat(Failure failure) {
        Part scenario = failure.asScenario();
        ScenarioResult result = runner.run(scenario);
        return result.findings().stream()
                .filter(finding -> finding.rule().equals(failure.finding().rule()))
                .filter(finding -> failure.expectation() == null
                        ? new Failure(failure.script(), finding, null).symptom().equals(failure.symptom())
                        : finding.session() == null)
                .findFirst()
                .map(finding -> new Counterexample(
                        new Failure(failure.script(), finding, failure.expectation()),
                        result,
                        runner.simulate(scenario).status()));
    }
}
