package dev.cuebook.video.explore;

import dev.cuebook.video.explore.Failure.Symptom;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Decides what one failure is: a fault that is known or found already, a mere accident, or a new fault. A new one is
 * shrunk, confirmed, and added to the {@link Discoveries}.
 *
 * @param timeIsUp whether to stop shrinking
 */
record Investigation(
        Judge judge,
        ResultCache results,
        Supplier<Model> models,
        Abilities abilities,
        Discoveries discoveries,
        BooleanSupplier timeIsUp) {
    /** How many times in a row the shrunk scenario must fail, besides its failure during the shrinking. */
    private static final int CONFIRMATIONS_IN_REAL_TIME = 1;

    private static final int CONFIRMATIONS = 5;
    private static final int MOST_ROUNDS = 2;

    /** Returns the counterexample, if it is a new one. */
    Optional<Counterexample> of(Failure suspect) {
        Optional<Counterexample> repeated = unexplained(suspect).flatMap(judge::repeat);
        if (repeated.isEmpty()) {
            return repeated;
        }
        discoveries.hold(repeated.get());
        Optional<Counterexample> confirmed = shrinkAndConfirm(repeated.get().failure());
        discoveries.release(suspect.symptom());
        if (timeIsUp.getAsBoolean()) {
            confirmed.ifPresent(discoveries::hold);
            return confirmed;
        }
        return confirmed.filter(example -> discoveries.add(example, symptoms(example.failure())));
    }

    /** If the smallest script does not fail again, its failure was an accident, and the shrinking starts over without that script. */
    private Optional<Counterexample> shrinkAndConfirm(Failure failure) {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Failure smallest = new Shrinker(models, abilities).shrink(failure, new Attempts(failure.symptom()));
            if (discoveries.explain(smallest).isPresent()) {
                break;
            }
            Optional<Counterexample> confirmed = confirm(smallest);
            if (confirmed.isPresent() || smallest.equals(failure)) {
                return confirmed;
            }
            results.retract(smallest);
        }
        return Optional.empty();
    }

    /** Runs the smaller scripts, until time is up or one of them turns out to show a fault that is not new. */
    private final class Attempts implements Function<Script, Optional<Failure>> {
        private final Symptom symptom;
        private boolean explained;

        Attempts(Symptom symptom) {
            this.symptom = symptom;
        }

        @Override
        public Optional<Failure> apply(Script script) {
            if (explained || timeIsUp.getAsBoolean()) {
                return Optional.empty();
            }
            Optional<Failure> failure = results.of(script, judge).failure(symptom);
            explained = failure.flatMap(discoveries::explain).isPresent();
            return failure;
        }
    }

    /**
     * The failure, unless a fault that is known or found explains it. A known fault of seeks can hide a new one of stalls in
     * a script that has both, so the script is run again without its seeks. Not in real time, where runs are slow and
     * scripts short.
     */
    private Optional<Failure> unexplained(Failure failure) {
        Optional<Cause> cause = discoveries.explain(failure);
        if (cause.isEmpty() || abilities.isRealTime()) {
            return cause.isEmpty() ? Optional.of(failure) : Optional.empty();
        }
        return cause.get().actions().stream()
                .distinct()
                .flatMap(action -> models.get().scriptOf(without(action, failure.script())).stream())
                .filter(script -> !cause.get().isAmong(script.actions()))
                .flatMap(script -> results.of(script, judge).failure(failure.symptom()).stream())
                .findFirst()
                .flatMap(this::unexplained);
    }

    private static List<ScriptStep> without(Action action, Script script) {
        return script.steps().stream().filter(step -> !step.canCause(action)).toList();
    }

    private Optional<Counterexample> confirm(Failure failure) {
        Optional<Counterexample> example = judge.repeat(failure);
        int times = abilities.isRealTime() ? CONFIRMATIONS_IN_REAL_TIME : CONFIRMATIONS;
        for (int done = 1; done < times && example.isPresent(); done++) {
            example = judge.repeat(failure);
        }
        return example;
    }

    /** One fault often shows in several values, as in the number of stalls and in their time. */
    private Set<Symptom> symptoms(Failure failure) {
        return Stream.concat(Stream.of(failure), results.of(failure.script(), judge).failures().stream())
                .map(Failure::symptom)
                .filter(symptom ->
                        symptom.requirement().equals(failure.symptom().requirement()))
                .collect(Collectors.toSet());
    }
}
