package dev.cuebook.video.explore;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * The actions of a scenario that fails, in their order. A longer scenario that has them all, and fails in the same way,
 * is taken to show the same fault.
 */
record Cause(List<Action> actions) {
    /** Nearly every scenario ends by closing the player, so closing counts only if it is the scenario's only action. */
    static Cause of(List<Action> happened) {
        List<Action> others =
                happened.stream().filter(action -> action != Action.CLOSE).toList();
        return new Cause(others.isEmpty() ? happened : others);
    }

    boolean isAmong(List<Action> happened) {
        int found = 0;
        for (Action action : happened) {
            if (found < actions.size() && actions.get(found) == action) {
                found++;
            }
        }
        return found == actions.size();
    }

    /** Such as "A stall, then a seek". */
    String name() {
        String words = actions.stream().allMatch(action -> action == Action.CLOSE)
                ? "plain playback"
                : actions.stream().map(Action::label).collect(Collectors.joining(", then "));
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }
}
