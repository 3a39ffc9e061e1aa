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
 * Invents one script after another, preferring combinations of actions that no script has had. No result flows back
 * into the inventor, so a seed gives the same scripts for the same abilities, however many drivers run them.
 */
final class Inventor {
    /** In real time a script is short, in steps and in seconds. */
    private static final int MOST_ACTS_IN_REAL_TIME = 7;

    private static final long LONGEST_IN_REAL_TIME = 20_000;
    private static final int MOST_ACTS = 24;

    /** Steps can name only the first and the last event of a type, so the values of the sessions between go unjudged. */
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
        // Preloading shows only when one item follows the end of another, so half of such scripts play that far.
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

        /** The actions of the current session, including the action that began the session, such as a skip. */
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
            // Items and their traits are chosen by weight alone. "A live stream" is never new by itself, but a
            // later "stalls" in a live stream can be, so novelty counts only once the playlist is open.
            return action.weight() * (model.isOpen() ? invented.novelty(completedBy(step)) : 1);
        }

        /** A factor on a step's weight: 1 for "plays for 4 seconds" or a step that ends the item, and less for a longer step. */
        private double cheapness(ScriptStep step) {
            double ratio = Math.min(1, (double) ScriptStep.PLAY.millis() / (double) Math.max(1, step.millis()));
            if (model.actionOf(step) == Action.ITEM_ENDS && step != ScriptStep.PLAY_HALF_A_MINUTE) {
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
            // A wait of 35 seconds counts as 10, or no action would ever follow a timer of 30 seconds in real time.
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
