package dev.cuebook.video.explore;

import dev.cuebook.video.explore.Judge.Outcome;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;

/** Remembers how each script went, since shrinking comes to the same short ones again and again. All workers share it. */
final class Outcomes {
    private final Map<List<Step>, Outcome> bySteps = new ConcurrentHashMap<>();
    private final BiConsumer<Script, Outcome> afterRun;

    Outcomes(BiConsumer<Script, Outcome> afterRun) {
        this.afterRun = afterRun;
    }

    /** Has the judge run a script, unless it has been played before. */
    Outcome of(Script script, Judge judge) {
        Outcome outcome = bySteps.get(script.steps());
        if (outcome == null) {
            outcome = judge.run(script);
            if (outcome.obstacle().isEmpty()) {
                bySteps.put(script.steps(), outcome);
            }
            afterRun.accept(script, outcome);
        }
        return outcome;
    }

    /** Takes back a failure that did not come again. */
    void retract(Failure failure) {
        bySteps.computeIfPresent(
                failure.script().steps(),
                (steps, outcome) -> new Outcome(
                        outcome.failures().stream()
                                .filter(other -> !other.symptom().equals(failure.symptom()))
                                .toList(),
                        outcome.obstacle(),
                        outcome.events()));
    }
}
