package dev.cuebook.conformance.store;

import dev.cuebook.protocol.EventHash;
import java.util.Arrays;

/** Gives each session's id a number, from 0. A map of strings would take five times the memory. */
final class SessionIds {
    private PagedByteBuffer texts = new PagedByteBuffer();
    /** By number: where the id stands among the texts. */
    private long[] positions = new long[8];

    private int[] hashes = new int[8];
    /** Open addressing from a hash to a number plus one; 0 is a free slot. */
    private int[] slots = new int[16];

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
            int number = slots[slot] - 1;
            if (hashes[number] == hash && texts.readerAt(positions[number]).textEquals(id)) {
                return number;
            }
        }
        positions[size] = texts.size();
        hashes[size] = hash;
        texts.putText(id);
        slots[slot] = ++size;
        if (size == positions.length) {
            grow();
        }
        return size - 1;
    }

    private void grow() {
        positions = Arrays.copyOf(positions, 2 * size);
        hashes = Arrays.copyOf(hashes, 2 * size);
        slots = new int[4 * size];
        for (int number = 0; number < size; number++) {
            int slot = hashes[number] & (slots.length - 1);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = number + 1;
        }
    }
}
