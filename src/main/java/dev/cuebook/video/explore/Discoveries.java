package dev.cuebook.video.explore;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.scenario.InventedScenarios;
import dev.cuebook.scenario.KnownFailure;
import dev.cuebook.scenario.ScenarioResult;
import dev.cuebook.scenario.Status;
import dev.cuebook.scenario.exploration.Discovery;
import dev.cuebook.spec.Spec;
import dev.cuebook.video.explore.Failure.Symptom;
import dev.cuebook.video.reporting.ReferencePlayer;
import dev.cuebook.video.reporting.Reporting;
import dev.cuebook.video.steps.VideoScenarioEnvironment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The faults that are known or have been found, by which a further failure is either explained or new. All workers share it. */
final class Discoveries {
    /** A line of the known failures, with the actions of the scenario that the line names. A bare id has no actions. */
    private record Known(KnownFailure line, List<Action> actions) {}

    /**
     * A counterexample that has been shrunk.
     *
     * @param symptoms all that its script shows under its requirement
     * @param known the known failure that it turned out to be
     */
    private record Found(
            Counterexample example,
            Set<Symptom> symptoms,
            @Nullable Known known) {}

    private final List<Known> known = new ArrayList<>();
    private final Map<Known, Failure> seenAgain = new LinkedHashMap<>();
    private final List<Found> found = new ArrayList<>();
    private final Map<Symptom, Counterexample> beingShrunk = new HashMap<>();

    Discoveries(Spec spec, ReferencePlayer reference, InventedScenarios scenarios) {
        for (KnownFailure line : scenarios.knownFailures()) {
            List<ActionLog> logs = new ArrayList<>();
            scenarios.playScenariosOf(line, () -> {
                logs.add(new ActionLog(Reporting.NOTHING));
                return new VideoScenarioEnvironment(logs.get(logs.size() - 1), spec, reference);
            });
            logs.forEach(log -> known.add(new Known(line, log.actions())));
            if (line.scenarioName() == null) {
                known.add(new Known(line, List.of()));
            }
        }
    }

    /** The cause of a fault that is known or found already, if that accounts for this failure too. */
    synchronized Optional<Cause> explain(Failure failure) {
        List<Action> happened = failure.script().actions();
        for (Known each : known) {
            if (isUnder(each, failure) && Cause.of(each.actions()).isAmong(happened)) {
                seenAgain.merge(each, failure, Discoveries::shorter);
                return Optional.of(Cause.of(each.actions()));
            }
        }
        return found.stream()
                .filter(each -> each.symptoms().contains(failure.symptom()))
                .map(each -> each.example().cause())
                .filter(cause -> cause.isAmong(happened))
                .findFirst();
    }

    private static boolean isUnder(Known known, Failure failure) {
        return List.of(failure.finding().rule(), failure.symptom().requirement())
                .contains(known.line().id());
    }

    private static Failure shorter(Failure one, Failure other) {
        return other.script().steps().size() < one.script().steps().size() ? other : one;
    }

    synchronized boolean has(Symptom symptom) {
        return beingShrunk.containsKey(symptom)
                || found.stream().anyMatch(each -> each.symptoms().contains(symptom));
    }

    /** Keeps a counterexample for the report, in case the search ends before it is shrunk. */
    synchronized void hold(Counterexample example) {
        beingShrunk.put(example.failure().symptom(), example);
    }

    synchronized void release(Symptom symptom) {
        beingShrunk.remove(symptom);
    }

    /** Returns false if the counterexample's actions all occur in the scenario of a known failure, which then explains it. */
    synchronized boolean add(Counterexample example, Set<Symptom> symptoms) {
        Optional<Known> same = known.stream()
                .filter(each ->
                        isUnder(each, example.failure()) && example.cause().isAmong(each.actions()))
                .findFirst();
        same.ifPresent(each -> seenAgain.merge(each, example.failure(), Discoveries::shorter));
        found.removeIf(earlier -> symptoms.contains(earlier.example().failure().symptom())
                && example.cause().isAmong(earlier.example().failure().script().actions()));
        found.add(new Found(example, symptoms, same.orElse(null)));
        return same.isEmpty();
    }

    /** A discovery for each symptom, with all its counterexamples, and a note for each known failure that was seen again. */
    synchronized List<Discovery> all() {
        Map<List<Object>, List<Counterexample>> bySymptom = Stream.concat(
                        found.stream().filter(each -> each.known() == null).map(Found::example),
                        beingShrunk.values().stream())
                .sorted(Comparator.comparingInt(Counterexample::steps)
                        .thenComparing(example -> example.onPlayer().gherkin()))
                .collect(Collectors.groupingBy(
                        example -> List.of(
                                example.failure().finding().rule(),
                                example.failure().symptom()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return Stream.concat(
                        bySymptom.values().stream().map(this::discovery),
                        seenAgain.entrySet().stream()
                                .map(each -> note(each.getKey().line(), each.getValue())))
                .sorted(Comparator.comparing(Discovery::finding, Finding.ORDER))
                .toList();
    }

    private Discovery discovery(List<Counterexample> examples) {
        List<String> details = new ArrayList<>();
        for (Counterexample example : examples) {
            if (!details.isEmpty()) {
                details.add("also, perhaps for another reason: "
                        + example.failure().finding().message());
            }
            if (beingShrunk.containsValue(example)) {
                details.add("the search ended before this scenario was fully shrunk");
            }
            if (example.onSimulator() != Status.PASSED) {
                details.add("the simulator fails this scenario too, so `cuebook build` will refuse it");
            }
            details.addAll(Discovery.block(example.onPlayer()).lines().toList());
        }
        List<ScenarioResult> runs =
                examples.stream().map(Counterexample::onPlayer).toList();
        return new Discovery(examples.get(0).failure().finding().withDetails(details), runs);
    }

    private static Discovery note(KnownFailure line, Failure failure) {
        Finding finding = failure.finding();
        var note = new Finding(line.id(), Level.NOTE, finding.message(), line.location());
        return new Discovery(
                note.withDetails(List.of("a known failure, seen again in \""
                        + failure.script().cause().name() + '"')),
                List.of());
    }
}
