package dev.cuebook.markdown.html;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The ids in use on one page, which keeps new ones unique. */
final class Anchors {
    private final Set<String> ids = new HashSet<>();
    /** Of raw {@code <a name>} tags, which take no id away from a heading. */
    private final Set<String> names = new HashSet<>();

    private final Map<String, Integer> repeats = new HashMap<>();

    /** Takes an id, and says whether it was free. */
    boolean take(String id) {
        return ids.add(id);
    }

    /** Takes an id, numbered if need be. */
    String takeUnique(String wanted) {
        String id = wanted;
        while (!ids.add(id)) {
            id = wanted + "-" + repeats.merge(wanted, 1, Integer::sum);
        }
        return id;
    }

    void addName(String name) {
        names.add(name);
    }

    /** For a field table, which adds the ids of its rows. */
    Set<String> ids() {
        return ids;
    }

    /** All that a link may name. */
    Set<String> all() {
        Set<String> all = new HashSet<>(ids);
        all.addAll(names);
        return Set.copyOf(all);
    }
}
