package dev.cuebook.video.explore;

import dev.cuebook.video.explore.CombinationCounts.Combination;
import dev.cuebook.video.explore.ScriptStep.Role;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Invents one script after another, preferring combinations that it has not tried. It never learns how a script went, so
 * a seed gives the same scripts for the same abilities, however many drivers run them.
 */
final class Inventor {
    /** In real time a script is short, in steps and in seconds. */
    private static final int MOST_ACTS_IN_REAL_TIME = 7;

    private static final long LONGEST_IN_REAL_TIME = 20_000;
    private static final int MOST_ACTS = 24;

    /** Steps can speak only of the first and the last session, so that more would go unjudged. */
    private static final int MOST_SESSIONS = 3;

    /** A script, and the combinations that running it covers. */
    record Invention(Script script, List<Combination> covers) {}

    private final Supplier<Model> models;
    private final Abilities abilities;
    private final Random random;
    private final CombinationCounts invented = new CombinationCounts();
    private int count;

    Inventor(Supplier<Model> models, Abilities abilities, long seed) {
        this.models = models;
        this.abilities = abilities;
        // Random's first numbers are much alike for seeds that are close together.
        this.random = new Random(new SplittableRandom(seed).nextLong());
    }

    Invention next() {
        count++;
        var script = new GrowingScript();
        int items = 1 + (chance(0.35) ? 1 + (chance(0.15) ? 1 : 0) : 0);
        boolean preloads = items > 1 && abilities.canTake(ScriptStep.PRELOAD) && chance(0.5);
        for (int item = 0; item < items; item++) {
            script.addItem(item == items - 1 ? 0.15 : preloads ? 0.8 : 0.5);
        }
        if (preloads || chance(0.02)) {
            script.addOne(step -> step == (preloads ? ScriptStep.PRELOAD : ScriptStep.TRACKING_OFF));
        }
        while (chance(0.2)) {
            script.addOne(step -> step.role() == Role.CHOICE);
        }
        // The first scripts are the shortest, so that plain faults need little shrinking.
        int most = Math.min(2 + count, abilities.isRealTime() ? MOST_ACTS_IN_REAL_TIME : MOST_ACTS);
        int acts = chance(0.25) ? 1 + random.nextInt(3) : 1 + Math.max(random.nextInt(most), random.nextInt(most));
        // What preloading does shows once an item has played to its end.
        boolean playsOn = preloads && chance(0.5);
        script.addOne(step -> playsOn ? step == ScriptStep.PLAY_LONGER : step.role() == Role.ACT);
        for (int act = 1; act < acts && script.hasTimeLeft(); act++) {
            script.addOne(step -> step.role() == Role.ACT || step.role() == Role.CHOICE);
        }
        return new Invention(script.model.finish(), script.covers);
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private <T> Optional<T> draw(Map<T, Double> weights) {
        double left = random.nextDouble()
                * weights.values().stream().mapToDouble(Double::doubleValue).sum();
        for (Map.Entry<T, Double> each : weights.entrySet()) {
            left -= each.getValue();
            if (left <= 0) {
                return Optional.of(each.getKey());
            }
        }
        return Optional.empty();
    }

    /** The script that is being invented. */
    private final class GrowingScript {
        private final Model model = models.get();
        private final List<Combination> covers = new ArrayList<>();

        /** The actions of the current session, with the one that began it. */
        private final List<Action> session = new ArrayList<>();

        private long millis;
        private int sessions = 1;

        void addItem(double chanceOfShort) {
            boolean isShort = chance(chanceOfShort);
            addOne(step -> step.role() == Role.ITEM && (step == ScriptStep.SHORT_ITEM) == isShort);
            while (chance(0.3)) {
                addOne(step -> step.role() == Role.TRAIT);
            }
        }

        boolean hasTimeLeft() {
            return !abilities.isRealTime() || millis < LONGEST_IN_REAL_TIME;
        }

        /** Adds one of these steps, if any makes sense. */
        void addOne(Predicate<ScriptStep> among) {
            Map<Action, List<ScriptStep>> byAction = Stream.of(ScriptStep.values())
                    .filter(among.and(model::allows))
                    .collect(Collectors.groupingBy(model::actionOf, LinkedHashMap::new, Collectors.toList()));
            Map<ScriptStep, Double> weights = new LinkedHashMap<>();
            byAction.forEach((action, steps) -> {
                double shares =
                        Math.max(1, steps.stream().mapToDouble(this::cheapness).sum());
                if (sessions < MOST_SESSIONS || !beginsSession(action)) {
                    steps.forEach(step -> weights.put(step, appeal(step, action) * cheapness(step) / shares));
                }
            });
            draw(weights).ifPresent(this::add);
        }

        private boolean beginsSession(Action action) {
            return List.of(Action.SKIP, Action.REPLAY, Action.RETRY, Action.NETWORK_RETURNS)
                    .contains(action);
        }

        private double appeal(ScriptStep step, Action action) {
            // A playlist gets its share by weight alone: what is new in it comes of the actions that follow.
            return action.weight() * (model.isOpen() ? invented.novelty(completedBy(step)) : 1);
        }

        /** A long step is rare, and rarer in real time, unless it takes an item to its end. */
        private double cheapness(ScriptStep step) {
            double ratio = Math.min(1, (double) ScriptStep.PLAY.millis() / (double) Math.max(1, step.millis()));
            if (model.actionOf(step) == Action.ITEM_ENDS && step != ScriptStep.PLAY_PAST_HEARTBEAT) {
                return 1;
            }
            return abilities.isRealTime() ? ratio * Math.sqrt(ratio) : Math.sqrt(ratio);
        }

        private List<Combination> completedBy(ScriptStep step) {
            return CombinationCounts.completedBy(step, model.actionOf(step), model.situation(), session);
        }

        private void add(ScriptStep step) {
            List<Combination> completed = completedBy(step);
            Action action = model.actionOf(step);
            List<Long> before = model.session();
            invented.add(completed);
            covers.addAll(completed);
            model.take(step);
            // A script that has waited for a heartbeat should go on, to make the wait worth while.
            millis += Math.min(step.millis(), ScriptStep.PLAY_LONGER.millis());
            if (!before.isEmpty() && !before.equals(model.session())) {
                session.clear();
                sessions++;
            }
            if (step.role() == Role.ACT || step.role() == Role.CHOICE) {
                session.add(action);
            }
        }
    }
}
