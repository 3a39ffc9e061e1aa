package dev.cuebook.conformance.store;

import dev.cuebook.protocol.EventHash;
import java.util.Arrays;

/** Gives each session's id a number, from 0. A map of strings would take five times the memory. */
final class SessionIds {
    private PagedByteBuffer texts = new PagedByteBuffer();
    /** By number: where the id stands among the texts. */
    private long[] positions = new long[8];

    /** Open addressing. A slot has an id's hash in its upper half, and its number plus one in the lower; 0 is a free one. */
    private long[] slots = new long[16];

    private int size;

    int size() {
        return size;
    }

    long textBytes() {
        return texts.size();
    }

    /** A copy that can give the {@link #id} of a number while this one grows. */
    SessionIds snapshot() {
        var copy = new SessionIds();
        copy.texts = texts.snapshot();
        copy.positions = positions;
        copy.size = size;
        return copy;
    }

    String id(int number) {
        return texts.readerAt(positions[number]).text();
    }

    /** A new id gets the next number. */
    int numberOf(String id) {
        int hash = (int) EventHash.of(id);
        int slot = hash & (slots.length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int number = (int) slots[slot] - 1;
            if (hashIn(slots[slot]) == hash && texts.readerAt(positions[number]).textEquals(id)) {
                return number;
            }
        }
        positions[size] = texts.size();
        texts.putText(id);
        slots[slot] = (long) hash << Integer.SIZE | ++size;
        if (size == positions.length) {
            grow();
        }
        return size - 1;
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
