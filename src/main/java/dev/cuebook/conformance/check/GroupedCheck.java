package dev.cuebook.conformance.check;

import dev.cuebook.conformance.check.GroupKeys.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/** The option {@code per}: puts another check to each group of a session's events that share a value. */
record GroupedCheck(SessionCheck check, GroupKeys keys) implements SessionCheck {
    private record Members(Group group, List<EventSummary> events) {}

    @Override
    public Optional<Map<String, List<String>>> transitions() {
        return check.transitions();
    }

    @Override
    public void check(Session session, Failures failures) {
        // A map of all groups would take too much memory. Sorting brings each group together, and keeps its order.
        List<EventSummary> events = session.judgedEvents();
        long[] entries = entries(events);
        Arrays.sort(entries);
        int from = 0;
        for (int to = 1; to <= entries.length; to++) {
            if (to == entries.length || hashIn(entries[to]) != hashIn(entries[from])) {
                for (Members members : groups(events, Arrays.copyOfRange(entries, from, to))) {
                    check.check(
                            session.group(members.events),
                            (failure, shown) -> failures.add(failure.inGroup(members.group.name()), shown));
                }
                from = to;
            }
        }
    }

    /** One for each group of each event: the hash of the group's identity in the upper half, the event's index in the lower. */
    private long[] entries(List<EventSummary> events) {
        LongStream.Builder entries = LongStream.builder();
        for (int i = 0; i < events.size(); i++) {
            for (Group group : keys.groupsOf(events.get(i))) {
                entries.add((long) group.identity().hashCode() << Integer.SIZE | i);
            }
        }
        return entries.build().toArray();
    }

    /** The groups of the entries that share a hash. That is nearly always one group. */
    private Iterable<Members> groups(List<EventSummary> events, long[] entries) {
        Map<String, Members> groups = new HashMap<>();
        for (int i = 0; i < entries.length; i++) {
            if (i > 0 && entries[i] == entries[i - 1]) {
                continue;
            }
            EventSummary event = events.get((int) entries[i]);
            for (Group group : keys.groupsOf(event)) {
                String identity = group.identity();
                if (identity.hashCode() == hashIn(entries[i])) {
                    groups.computeIfAbsent(identity, first -> new Members(group, new ArrayList<>()))
                            .events
                            .add(event);
                }
            }
        }
        return groups.values();
    }

    private static int hashIn(long entry) {
        return (int) (entry >> Integer.SIZE);
    }
}
