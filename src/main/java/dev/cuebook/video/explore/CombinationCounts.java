package dev.cuebook.video.explore;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts how often each combination of states and actions has been tried. */
final class CombinationCounts {
    enum Measure {
        /** An action in a state of the player. */
        STATE_AND_ACTION,
        /** The same for a step, with its values. */
        STATE_AND_STEP,
        /** Two actions of one session in this order, whatever lies between them. */
        PAIR,
        TRIPLE,
        /** Three actions of one session, one straight after another. */
        ADJACENT_TRIPLE
    }

    record Combination(Measure measure, List<Object> parts) {}

    private final Map<Combination, Integer> counts = new HashMap<>();

    /** The combinations that a step completes, given the actions of its session so far. */
    static List<Combination> completedBy(ScriptStep step, Action action, String state, List<Action> earlier) {
        List<Combination> all = new ArrayList<>();
        all.add(new Combination(Measure.STATE_AND_ACTION, List.of(state, action)));
        all.add(new Combination(Measure.STATE_AND_STEP, List.of(state, step)));
        int size = earlier.size();
        if (size >= 2) {
            all.add(new Combination(
                    Measure.ADJACENT_TRIPLE, List.of(earlier.get(size - 2), earlier.get(size - 1), action)));
        }
        List<Action> before = new ArrayList<>();
        for (Action second : earlier) {
            before.forEach(first -> all.add(new Combination(Measure.TRIPLE, List.of(first, second, action))));
            if (!before.contains(second)) {
                all.add(new Combination(Measure.PAIR, List.of(second, action)));
                before.add(second);
            }
        }
        return all;
    }

    void add(List<Combination> combinations) {
        combinations.stream().distinct().forEach(each -> counts.merge(each, 1, Integer::sum));
    }

    /** 1 if no combination has been tried, and nearer to 0 the more often they have. Each measure weighs the same. */
    double novelty(List<Combination> combinations) {
        Map<Measure, List<Double>> byMeasure = new EnumMap<>(Measure.class);
        for (Combination each : combinations) {
            byMeasure
                    .computeIfAbsent(each.measure(), measure -> new ArrayList<>())
                    .add(1.0 / (1 + counts.getOrDefault(each, 0)));
        }
        return mean(byMeasure.values().stream().map(CombinationCounts::mean).toList());
    }

    long count(Measure measure) {
        return counts.keySet().stream()
                .filter(each -> each.measure() == measure)
                .count();
    }

    private static double mean(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    }
}
