package dev.cuebook.conformance;

import dev.cuebook.protocol.EventHash;
import dev.cuebook.protocol.Placement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The times of the malformed records that could not take their place in a session. They explain gaps there. */
final class UnplacedRecords {
    /** In place of a session: the record may belong to any. */
    private static final long ANYONE = 0;

    /** @param session a hash of the id that it names */
    private record Unplaced(long session, boolean idRejected, Instant time) {}

    private static final Comparator<Unplaced> ORDER =
            Comparator.comparingLong(Unplaced::session).thenComparing(Unplaced::time);

    private final List<Unplaced> records = new ArrayList<>();

    void add(Placement placement, Instant time) {
        String id = placement.session() != null ? placement.session() : placement.rejectedSession();
        records.add(new Unplaced(id == null ? ANYONE : EventHash.of(id), placement.rejectedSession() != null, time));
    }

    long bytes() {
        return 64L * records.size();
    }

    /** A copy with no more than so many, the latest to be added. */
    UnplacedRecords latest(int count) {
        var copy = new UnplacedRecords();
        copy.records.addAll(records.subList(Math.max(0, records.size() - count), records.size()));
        return copy;
    }

    /** Whether a session may have such a record within a span of time. */
    interface Index {
        boolean hasBetween(String session, Instant from, Instant to);
    }

    /** An id that is rejected and occurs once may be any session's, spoilt. One that recurs is a session of its own. */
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
                && (hasBetween(sorted, ANYONE, from, to) || hasBetween(sorted, EventHash.of(session), from, to));
    }

    private static boolean hasBetween(List<Unplaced> sorted, long session, Instant from, Instant to) {
        int found = Collections.binarySearch(sorted, new Unplaced(session, false, from), ORDER);
        int next = found < 0 ? -found - 1 : found;
        return next < sorted.size()
                && sorted.get(next).session == session
                && !sorted.get(next).time.isAfter(to);
    }
}
