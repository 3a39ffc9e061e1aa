package dev.cuebook.conformance.store;

import dev.cuebook.conformance.analysis.EventSummary;
import dev.cuebook.conformance.analysis.PendingFailure;
import dev.cuebook.conformance.analysis.SelectorMatches;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.protocol.EventHash;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A capture's events by session, at about 30 bytes each. Events can come in any order, so none can be judged before the
 * last has been read. Each is written to a tape with the distance back to its session's previous one.
 */
public final class SessionStore {
    /** Beyond what a report lists, the wording of a check's faults is not worth its memory. */
    private static final int MOST_WORDINGS = Limit.FINDINGS_LISTED.max() * 6 / 5;

    /** Values that many events share, each kept once under a number. */
    private static final class Shared<T> {
        final List<T> values = new ArrayList<>();
        final Map<T, Integer> numbers = new HashMap<>();

        int number(T value) {
            Integer number = numbers.putIfAbsent(value, values.size());
            if (number == null) {
                values.add(value);
                return values.size() - 1;
            }
            return number;
        }
    }

    private final int fields;
    private final Shared<String> files = new Shared<>();
    private final Shared<SelectorMatches> marks = new Shared<>();
    private final Shared<PendingFailure> charges = new Shared<>();
    private final Map<Integer, Integer> wordings = new HashMap<>();
    private PagedByteBuffer buffer = new PagedByteBuffer();

    // By session: where its id stands on the tape, where its latest event does (0 if it has none), the id's hash,
    // and how many events it has.
    private long[] ids = new long[8];
    private long[] latest = new long[8];
    private int[] hashes = new int[8];
    private int[] lengths = new int[8];
    private int sessions;
    private int longest;

    /** Open addressing from a hash to a session's number plus one; a map of strings would take five times the room. */
    private int[] slots = new int[16];

    /** @param fields how many numbers each event has */
    public SessionStore(int fields) {
        this.fields = fields;
    }

    public int sessions() {
        return sessions;
    }

    /** Roughly what it takes in memory. */
    public long bytes() {
        return buffer.size() + 40L * sessions;
    }

    /** A copy to read from, by session number, while this one grows. */
    public SessionStore snapshot() {
        var copy = new SessionStore(fields);
        copy.files.values.addAll(files.values);
        copy.marks.values.addAll(marks.values);
        copy.charges.values.addAll(charges.values);
        copy.buffer = buffer.snapshot();
        copy.ids = ids;
        copy.hashes = hashes;
        copy.lengths = lengths.clone();
        copy.latest = latest.clone();
        copy.sessions = sessions;
        return copy;
    }

    /** The number of a session, which is opened if it is new. */
    public int session(String id) {
        int hash = (int) EventHash.of(id);
        int slot = hash & (slots.length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int session = slots[slot] - 1;
            if (hashes[session] == hash && buffer.at(ids[session]).holds(id)) {
                return session;
            }
        }
        ids[sessions] = buffer.size();
        hashes[sessions] = hash;
        buffer.putText(id);
        slots[slot] = ++sessions;
        if (sessions == ids.length) {
            grow();
        }
        return sessions - 1;
    }

    private void grow() {
        ids = Arrays.copyOf(ids, 2 * sessions);
        latest = Arrays.copyOf(latest, 2 * sessions);
        hashes = Arrays.copyOf(hashes, 2 * sessions);
        lengths = Arrays.copyOf(lengths, 2 * sessions);
        slots = new int[4 * sessions];
        for (int session = 0; session < sessions; session++) {
            int slot = hashes[session] & (slots.length - 1);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = session + 1;
        }
    }

    public String id(int session) {
        return buffer.at(ids[session]).text();
    }

    public int length(int session) {
        return lengths[session];
    }

    /** How many events the longest session has. */
    public int longest() {
        return longest;
    }

    /** Greater for a session that was heard from later. */
    public long recency(int session) {
        return Math.max(ids[session], latest[session]);
    }

    public void add(int session, EventSummary event) {
        long position = buffer.size();
        buffer.putSmall(position - latest[session]);
        latest[session] = position;
        longest = Math.max(longest, ++lengths[session]);
        buffer.putSmall(files.number(event.location().file()));
        buffer.putSmall(event.location().line());
        buffer.putSmall(marks.number(event.marks()));
        buffer.putSmall(event.time());
        buffer.putLong(event.content());
        for (double number : event.numbers()) {
            // 0 is unknown, 1 announces a fraction, and the rest are whole numbers.
            boolean whole = number < 0x1p53 && number == Math.rint(number);
            buffer.putSmall(number < 0 ? 0 : whole ? (long) number + 2 : 1);
            if (number >= 0 && !whole) {
                buffer.putLong(Double.doubleToLongBits(number));
            }
        }
        buffer.putSmall(event.charges().size());
        for (int i = 0; i < event.charges().size(); i++) {
            buffer.putSmall(number(event.charges().get(i)));
        }
        buffer.putSmall(event.heard());
    }

    private int number(PendingFailure charge) {
        boolean room =
                charges.numbers.containsKey(charge) || wordings.merge(charge.duty(), 1, Integer::sum) <= MOST_WORDINGS;
        return charges.number(
                room ? charge : new PendingFailure(charge.duty(), charge.fault().blurred()));
    }

    /** A session's events, in the order of their arrival. */
    public List<EventSummary> events(int session) {
        List<EventSummary> events = new ArrayList<>(lengths[session]);
        for (long position = latest[session]; position > 0; ) {
            PagedByteBuffer.Reader in = buffer.at(position);
            position -= in.small();
            events.add(read(in));
        }
        Collections.reverse(events);
        return events;
    }

    private EventSummary read(PagedByteBuffer.Reader in) {
        var location = new Location(files.values.get((int) in.small()), (int) in.small());
        SelectorMatches marked = marks.values.get((int) in.small());
        long time = in.small();
        long content = in.whole();
        double[] numbers = new double[fields];
        for (int i = 0; i < fields; i++) {
            long code = in.small();
            numbers[i] = code == 1 ? Double.longBitsToDouble(in.whole()) : (double) (code - 2);
        }
        PendingFailure[] charged = new PendingFailure[(int) in.small()];
        for (int i = 0; i < charged.length; i++) {
            charged[i] = charges.values.get((int) in.small());
        }
        return new EventSummary(location, marked, time, content, numbers, List.of(charged), in.small());
    }
}
