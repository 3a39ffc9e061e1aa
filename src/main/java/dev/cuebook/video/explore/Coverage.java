package dev.cuebook.video.explore;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts how often each combination of states and actions has been tried. */
final class Coverage {
    enum Kind {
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

    record Combination(Kind kind, List<Object> parts) {}

    private final Map<Combination, Integer> counts = new HashMap<>();

    /** The combinations that a step completes, given the actions of its session so far. */
    static List<Combination> completedBy(Step step, Action action, String state, List<Action> earlier) {
        List<Combination> all = new ArrayList<>();
        all.add(new Combination(Kind.STATE_AND_ACTION, List.of(state, action)));
        all.add(new Combination(Kind.STATE_AND_STEP, List.of(state, step)));
        int size = earlier.size();
        if (size >= 2) {
            all.add(new Combination(
                    Kind.ADJACENT_TRIPLE, List.of(earlier.get(size - 2), earlier.get(size - 1), action)));
        }
        List<Action> before = new ArrayList<>();
        for (Action second : earlier) {
            before.forEach(first -> all.add(new Combination(Kind.TRIPLE, List.of(first, second, action))));
            if (!before.contains(second)) {
                all.add(new Combination(Kind.PAIR, List.of(second, action)));
                before.add(second);
            }
        }
        return all;
    }

    void add(List<Combination> combinations) {
        combinations.stream().distinct().forEach(each -> counts.merge(each, 1, Integer::sum));
    }

    /** From 1, if all of them are new, down towards 0. Each kind has the same say. */
    double novelty(List<Combination> combinations) {
        Map<Kind, List<Double>> byKind = new EnumMap<>(Kind.class);
        for (Combination each : combinations) {
            byKind.computeIfAbsent(each.kind(), kind -> new ArrayList<>())
                    .add(1.0 / (1 + counts.getOrDefault(each, 0)));
        }
        return mean(byKind.values().stream().map(Coverage::mean).toList());
    }

    long count(Kind kind) {
        return counts.keySet().stream().filter(each -> each.kind() == kind).count();
    }

    private static double mean(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    }
}
