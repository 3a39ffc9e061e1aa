package dev.cuebook.conformance;

import dev.cuebook.conformance.store.SessionIds;
import dev.cuebook.protocol.Placement;
import dev.cuebook.protocol.SessionId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The times of the malformed records that could not take their place in a session. They explain gaps there. */
final class UnplacedRecords {
    /** In place of a session: the record may belong to any. */
    private static final int ANYONE = -1;

    /** @param session the number of the id that it names */
    private record Unplaced(int session, boolean idRejected, Instant time) {}

    private static final Comparator<Unplaced> ORDER =
            Comparator.comparingInt(Unplaced::session).thenComparing(Unplaced::time);

    private final List<Unplaced> records = new ArrayList<>();

    private final SessionIds ids = new SessionIds();

    void add(Placement placement, Instant time) {
        SessionId rejected = placement.rejectedSession();
        add(rejected != null ? rejected : placement.session(), rejected != null, time);
    }

    private void add(@Nullable SessionId id, boolean idRejected, Instant time) {
        records.add(new Unplaced(id == null ? ANYONE : ids.numberOf(id), idRejected, time));
    }

    long bytes() {
        return 56L * records.size() + ids.bytes();
    }

    /** A copy with no more than so many, the latest to be added. */
    UnplacedRecords latest(int count) {
        var copy = new UnplacedRecords();
        for (Unplaced record : records.subList(Math.max(0, records.size() - count), records.size())) {
            copy.add(record.session == ANYONE ? null : ids.id(record.session), record.idRejected, record.time);
        }
        return copy;
    }

    /** The times of all, whatever their session. */
    NavigableSet<Instant> times() {
        return records.stream().map(Unplaced::time).collect(Collectors.toCollection(TreeSet::new));
    }

    /** Whether a session may have such a record within a span of time. */
    interface Index {
        boolean hasBetween(SessionId session, Instant from, Instant to);
    }

    /**
     * A record whose id the envelope rejects, such as {@code "order": "5c0f8a5"}, counts for every session: the id may be
     * a damaged copy of any. If several records have that same id, they are a session of their own, and count for no other.
     */
    Index index() {
        List<Unplaced> byId = records.stream().sorted(ORDER).toList();
        List<Unplaced> sorted = new ArrayList<>(byId);
        for (int i = 0; i < byId.size(); i++) {
            Unplaced record = byId.get(i);
            boolean recurs = (i > 0 && byId.get(i - 1).session == record.session)
                    || (i + 1 < byId.size() && byId.get(i + 1).session == record.session);
            if (record.idRejected && !recurs) {
                sorted.set(i, new Unplaced(ANYONE, true, record.time));
            }
        }
        sorted.sort(ORDER);
        return (session, from, to) -> !sorted.isEmpty()
                && (hasBetween(sorted, ANYONE, from, to) || hasBetween(sorted, ids.find(session), from, to));
    }

    private static boolean hasBetween(List<Unplaced> sorted, int session, Instant from, Instant to) {
        int found = Collections.binarySearch(sorted, new Unplaced(session, false, from), ORDER);
        int next = found < 0 ? -found - 1 : found;
        return next < sorted.size()
                && sorted.get(next).session == session
                && !sorted.get(next).time.isAfter(to);
    }
}
