package dev.cuebook.video.explore;

import dev.cuebook.video.explore.ScriptStep.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Leaves steps out of a script, and replaces others by simpler ones, for as long as it still fails. */
record Shrinker(Supplier<Model> models, Abilities abilities) {
    /**
     * Cuts a failing script down for as long as it fails in the same way.
     *
     * @param fails runs a script, and gives its failure if that is the same one
     * @return the smallest that failed
     */
    Failure shrink(Failure failure, Function<Script, Optional<Failure>> fails) {
        Failure smallest = failure;
        Set<List<ScriptStep>> tried = new HashSet<>(Set.of(failure.script().steps()));
        for (boolean shrunk = true; shrunk; ) {
            shrunk = false;
            for (Function<List<ScriptStep>, List<List<ScriptStep>>> kind : kindsOfChange()) {
                // Once a step is gone, the next candidate has the same index, so "next" stays as it is.
                List<List<ScriptStep>> changes = kind.apply(smallest.script().steps());
                for (int next = 0; next < changes.size(); ) {
                    int size = smallest.script().steps().size();
                    Optional<Failure> smaller = models.get()
                            .scriptOf(changes.get(next))
                            .filter(script -> script.steps().size() <= size && tried.add(script.steps()))
                            .flatMap(fails);
                    if (smaller.isPresent()) {
                        smallest = smaller.get();
                        changes = kind.apply(smallest.script().steps());
                        shrunk = true;
                    } else {
                        next++;
                    }
                }
            }
        }
        return smallest;
    }

    /** The changes that remove the most steps come first. The last two kinds take too many runs for real time. */
    private List<Function<List<ScriptStep>, List<List<ScriptStep>>>> kindsOfChange() {
        List<Function<List<ScriptStep>, List<List<ScriptStep>>>> kinds = new ArrayList<>(
                List.of(Shrinker::withoutLargeParts, Shrinker::withoutOneStep, Shrinker::withOneSimplerStep));
        if (!abilities.isRealTime()) {
            kinds.add(Shrinker::withoutTwoSteps);
            kinds.add(Shrinker::withOneLongStep);
        }
        return kinds;
    }

    /** The script without one of: traits and choices, later items, all acts, first sessions, a seek near the end, the later acts. */
    private static List<List<ScriptStep>> withoutLargeParts(List<ScriptStep> steps) {
        int firstAct = IntStream.range(0, steps.size())
                .filter(at -> steps.get(at).role() == Role.ACT)
                .findFirst()
                .orElse(steps.size());
        int secondItem = IntStream.range(1, firstAct)
                .filter(at -> steps.get(at).role() == Role.ITEM)
                .findFirst()
                .orElse(firstAct);
        List<List<ScriptStep>> changes = new ArrayList<>();
        changes.add(steps.stream()
                .filter(step -> step.role() == Role.ITEM || step.role() == Role.ACT)
                .toList());
        changes.add(without(steps, secondItem, firstAct));
        changes.add(without(steps, firstAct, steps.size()));
        for (int at = firstAct; at < steps.size(); at++) {
            if (List.of(ScriptStep.SKIP, ScriptStep.RESTART, ScriptStep.REGAIN_NETWORK, ScriptStep.PLAY_LONGER)
                    .contains(steps.get(at))) {
                List<ScriptStep> later = without(steps, firstAct, at + 1);
                changes.add(secondItem < firstAct ? without(later, 0, secondItem) : later);
            }
        }
        if (steps.contains(ScriptStep.SEEK_NEAR_END)) {
            changes.add(steps.stream()
                    .filter(step -> step != ScriptStep.SEEK_NEAR_END)
                    .map(step -> step == ScriptStep.LONG_ITEM ? ScriptStep.SHORT_ITEM : step)
                    .toList());
        }
        changes.add(without(steps, (firstAct + steps.size() + 1) / 2, steps.size()));
        return changes;
    }

    private static List<List<ScriptStep>> withoutOneStep(List<ScriptStep> steps) {
        return IntStream.range(0, steps.size())
                .map(fromEnd -> steps.size() - 1 - fromEnd)
                .mapToObj(at -> without(steps, at, at + 1))
                .toList();
    }

    private static List<List<ScriptStep>> withoutTwoSteps(List<ScriptStep> steps) {
        return withoutOneStep(steps).stream()
                .flatMap(fewer -> withoutOneStep(fewer).stream())
                .distinct()
                .toList();
    }

    private static List<List<ScriptStep>> withOneSimplerStep(List<ScriptStep> steps) {
        List<List<ScriptStep>> changes = new ArrayList<>();
        for (int at = 0; at < steps.size(); at++) {
            for (ScriptStep simpler : steps.get(at).simpler()) {
                changes.add(replacing(steps, at, at + 1, simpler));
            }
        }
        return changes;
    }

    /** Several acts may only serve to reach a timer or the end of an item, which one long "plays" does too. */
    private static List<List<ScriptStep>> withOneLongStep(List<ScriptStep> steps) {
        List<List<ScriptStep>> changes = new ArrayList<>();
        for (int from = 0; from < steps.size(); from++) {
            for (int to = steps.size(); to > from + 1 && steps.get(from).role() == Role.ACT; to--) {
                changes.add(replacing(steps, from, to, ScriptStep.PLAY_HALF_A_MINUTE));
                changes.add(replacing(steps, from, to, ScriptStep.PLAY_LONGER));
            }
        }
        return changes;
    }

    private static List<ScriptStep> replacing(List<ScriptStep> steps, int from, int to, ScriptStep other) {
        List<ScriptStep> changed = without(steps, from, to);
        changed.add(from, other);
        return changed;
    }

    private static List<ScriptStep> without(List<ScriptStep> steps, int from, int to) {
        List<ScriptStep> fewer = new ArrayList<>(steps);
        fewer.subList(from, to).clear();
        return fewer;
    }
}
