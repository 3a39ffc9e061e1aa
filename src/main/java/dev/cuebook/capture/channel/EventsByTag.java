package dev.cuebook.capture.channel;

import dev.cuebook.finding.Location;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Under which log tags a channel has events, and how many times those were stringified. */
final class EventsByTag {
    private static final int MAX_TAGS = 1000;

    private final Map<String, SortedMap<Integer, Tally>> byQuoting = new HashMap<>();

    void add(String tag, int quoting, Location location) {
        if (byQuoting.size() < MAX_TAGS || byQuoting.containsKey(tag)) {
            byQuoting
                    .computeIfAbsent(tag, unseen -> new TreeMap<>())
                    .computeIfAbsent(quoting, unseen -> new Tally())
                    .add(location, 1);
        }
    }

    /** @param isText whether the tag is that of a line of mere text, and so has the words of its message too */
    boolean hasEventsUnder(String tag, boolean isText) {
        return byQuoting.size() == MAX_TAGS
                || byQuoting.keySet().stream().anyMatch(isText ? tag::startsWith : tag::equals);
    }

    boolean hasSomeInPlainStrings() {
        return byQuoting.values().stream().anyMatch(tallies -> tallies.containsKey(1));
    }

    /** The events that were stringified more often than others under their tag. */
    List<Tally> stringifiedTooOften() {
        return byQuoting.values().stream()
                .flatMap(tallies -> tallies.values().stream().skip(1))
                .toList();
    }
}
