package dev.cuebook.conformance.store;

import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.SessionId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import tools.jackson.databind.JsonNode;

/**
 * The events of a capture by session. They can come in any order, so all are kept until the last has been read: one
 * after another in a buffer, each with the distance back to the previous one of its session. Sessions go by number.
 */
public final class SessionStore {
    private static final int BYTES_PER_SESSION = 16;

    /** The events of a longer session are not all held in memory while it is judged. */
    private static final int LONG_SESSION = 50_000;
    /** In place of a position or an arrival; both are above it. */
    private static final long NONE = 0;

    private final SessionIds ids;
    private final SummaryCodec codec;
    private final PagedByteBuffer buffer;

    // By session.
    private long[] latestPositions = new long[8];
    private int[] lengths = new int[8];
    private long[] arrivals = new long[0];
    private final BitSet incomplete = new BitSet();
    private final BitSet dropped = new BitSet();

    private int longest;

    public SessionStore(List<FieldPath> keptFields) {
        this(new SessionIds(), new SummaryCodec(keptFields), new PagedByteBuffer());
        buffer.putVarLong(NONE); // so that no event stands at that position
    }

    private SessionStore(SessionIds ids, SummaryCodec codec, PagedByteBuffer buffer) {
        this.ids = ids;
        this.codec = codec;
        this.buffer = buffer;
    }

    /** A copy to read from, by session number, while this one grows. */
    public SessionStore snapshot() {
        var copy = new SessionStore(ids.snapshot(), codec.snapshot(), buffer.snapshot());
        copy.latestPositions = latestPositions.clone();
        copy.lengths = lengths.clone();
        copy.arrivals = arrivals.clone();
        copy.incomplete.or(incomplete);
        copy.dropped.or(dropped);
        return copy;
    }

    /** The number of a session, which is opened if it is new. */
    public int numberOf(SessionId id) {
        int session = ids.numberOf(id);
        if (session == lengths.length) {
            latestPositions = Arrays.copyOf(latestPositions, 2 * session);
            lengths = Arrays.copyOf(lengths, 2 * session);
        }
        return session;
    }

    public void add(int session, EventSummary event) {
        long position = buffer.size();
        buffer.putVarLong(position - latestPositions[session]);
        codec.write(event, buffer);
        latestPositions[session] = position;
        longest = Math.max(longest, ++lengths[session]);
    }

    /** A session's events, in the order in which they were added. */
    public List<EventSummary> events(int session) {
        return events(session, lengths[session] > LONG_SESSION);
    }

    /** The same, each as a {@link StoredSummary}. */
    public List<EventSummary> storedEvents(int session) {
        return events(session, true);
    }

    private List<EventSummary> events(int session, boolean stored) {
        List<EventSummary> events = new ArrayList<>(lengths[session]);
        for (long position = latestPositions[session]; position != NONE; ) {
            long own = position;
            PagedByteBuffer.Reader in = buffer.readerAt(position);
            position -= in.varLong();
            EventSummary event = codec.read(in, /* withJson= */ !stored);
            events.add(stored ? new StoredSummary(this, session, own, event.matches(), event.time()) : event);
        }
        Collections.reverse(events);
        return events;
    }

    /** All but what expressions read. */
    EventSummary eventAt(long position) {
        return read(position, /* withJson= */ false);
    }

    JsonNode keptAt(long position) {
        return read(position, /* withJson= */ true).kept();
    }

    private EventSummary read(long position, boolean withJson) {
        PagedByteBuffer.Reader in = buffer.readerAt(position);
        in.varLong(); // the distance to the previous event
        return codec.read(in, withJson);
    }

    public void copySession(SessionStore from, int session) {
        int copy = numberOf(from.id(session));
        from.events(session).forEach(event -> add(copy, event));
        from.latestArrival(session).ifPresent(arrival -> noteArrival(copy, arrival));
        incomplete.set(copy, from.isIncomplete(session));
        dropped.set(copy, from.wasDropped(session));
    }

    /** Notes that a session has an event which is not here, since it was too broken to be placed. */
    public void markIncomplete(int session) {
        incomplete.set(session);
    }

    public boolean isIncomplete(int session) {
        return incomplete.get(session);
    }

    /** Notes that a collector has dropped the earlier events of a session. */
    public void markDropped(int session) {
        dropped.set(session);
    }

    public boolean wasDropped(int session) {
        return dropped.get(session);
    }

    public boolean hasIncompleteSession() {
        return !incomplete.isEmpty();
    }

    /** No event that is added from now on has a lower {@link StoredSummary#position}. */
    public long nextPosition() {
        return buffer.size();
    }

    /** Notes when a collector received an event of a session, by its own clock. */
    public void noteArrival(int session, long millis) {
        arrivals = session < arrivals.length ? arrivals : Arrays.copyOf(arrivals, lengths.length);
        arrivals[session] = Math.max(arrivals[session], millis);
    }

    public OptionalLong latestArrival(int session) {
        return session < arrivals.length && arrivals[session] != NONE
                ? OptionalLong.of(arrivals[session])
                : OptionalLong.empty();
    }

    public int sessions() {
        return ids.size();
    }

    public SessionId id(int session) {
        return ids.id(session);
    }

    /** How many events a session has. */
    public int length(int session) {
        return lengths[session];
    }

    /** How many events the longest session has. */
    public int longest() {
        return longest;
    }

    /** Greater for a session whose latest event was added later. */
    public long recency(int session) {
        return latestPositions[session];
    }

    /** Roughly what it takes in memory. */
    public long bytes() {
        return buffer.size() + ids.bytes() + (long) BYTES_PER_SESSION * sessions();
    }
}
