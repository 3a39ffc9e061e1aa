package dev.cuebook.conformance.store;

import dev.cuebook.protocol.SessionId;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/** Gives each session's id a number, from 0. A map of strings would take five times the memory. */
public final class SessionIds {
    /** Differs from run to run, so that no capture can be written whose ids all crowd into one slot. */
    private static final long SEED = ThreadLocalRandom.current().nextLong();

    private static final int BYTES_PER_ID = 32;

    private PagedByteBuffer texts = new PagedByteBuffer();
    /** By number: where the id stands among the texts. */
    private long[] positions = new long[8];

    /** Open addressing. A slot has an id's hash in its upper half, and its number plus one in the lower; 0 is a free one. */
    private long[] slots = new long[16];

    private int size;

    int size() {
        return size;
    }

    /** Roughly what it takes in memory. */
    public long bytes() {
        return texts.size() + (long) BYTES_PER_ID * size;
    }

    /** A copy that can give the {@link #id} of a number while this one grows. */
    SessionIds snapshot() {
        var copy = new SessionIds();
        copy.texts = texts.snapshot();
        copy.positions = positions;
        copy.size = size;
        return copy;
    }

    public SessionId id(int number) {
        PagedByteBuffer.Reader in = texts.readerAt(positions[number]);
        return new SessionId(in.text(), in.varLong());
    }

    /** The number of an id, or -1 if it has none. */
    public int find(SessionId id) {
        return (int) slots[slotOf(id, hash(id))] - 1;
    }

    /** A new id gets the next number. */
    public int numberOf(SessionId id) {
        int hash = hash(id);
        int slot = slotOf(id, hash);
        if (slots[slot] != 0) {
            return (int) slots[slot] - 1;
        }
        positions[size] = texts.size();
        texts.putText(id.name());
        texts.putVarLong(id.numberFields());
        slots[slot] = (long) hash << Integer.SIZE | ++size;
        if (size == positions.length) {
            grow();
        }
        return size - 1;
    }

    /** The slot that has an id, or else the free one where it belongs. */
    private int slotOf(SessionId id, int hash) {
        int slot = hash & (slots.length - 1);
        while (slots[slot] != 0 && !(hashIn(slots[slot]) == hash && isIdOf((int) slots[slot] - 1, id))) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private boolean isIdOf(int number, SessionId id) {
        PagedByteBuffer.Reader in = texts.readerAt(positions[number]);
        return in.textEquals(id.name()) && in.varLong() == id.numberFields();
    }

    private static int hash(SessionId id) {
        long hash = SEED;
        for (int i = 0; i < id.name().length(); i++) {
            hash = (Long.rotateLeft(hash, 29) ^ id.name().charAt(i)) * 0x9E3779B97F4A7C15L;
        }
        return (int) (hash >>> Integer.SIZE);
    }

    private void grow() {
        positions = Arrays.copyOf(positions, 2 * size);
        long[] old = slots;
        slots = new long[4 * size];
        for (long entry : old) {
            if (entry != 0) {
                int slot = hashIn(entry) & (slots.length - 1);
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }

    private static int hashIn(long entry) {
        return (int) (entry >>> Integer.SIZE);
    }
}
