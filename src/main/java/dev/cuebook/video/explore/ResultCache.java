package dev.cuebook.video.explore;

import dev.cuebook.video.explore.Judge.ScriptResult;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;

/** Remembers how each script went, since shrinking comes to the same short ones again and again. All workers share it. */
final class ResultCache {
    private final Map<List<ScriptStep>, ScriptResult> bySteps = new ConcurrentHashMap<>();
    private final BiConsumer<Script, ScriptResult> afterRun;

    ResultCache(BiConsumer<Script, ScriptResult> afterRun) {
        this.afterRun = afterRun;
    }

    /** Has the judge run a script, unless it has been played before. */
    ScriptResult of(Script script, Judge judge) {
        ScriptResult result = bySteps.get(script.steps());
        if (result == null) {
            result = judge.run(script);
            if (result.obstacle().isEmpty()) {
                bySteps.put(script.steps(), result);
            }
            afterRun.accept(script, result);
        }
        return result;
    }

    /** Takes back a failure that did not come again. */
    void retract(Failure failure) {
        bySteps.computeIfPresent(
                failure.script().steps(),
                (steps, result) -> new ScriptResult(
                        result.failures().stream()
                                .filter(other -> !other.symptom().equals(failure.symptom()))
                                .toList(),
                        result.obstacle(),
                        result.events()));
    }
}
