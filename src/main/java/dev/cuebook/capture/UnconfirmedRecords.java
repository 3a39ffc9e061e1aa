package dev.cuebook.capture;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Records that count only if real events turn up in the same place: under one log tag, or at one address. */
final class UnconfirmedRecords {
    private static final int MOST_BYTES = 8 << 20;
    private static final int OVERHEAD = 200;

    private record Held(String place, RawRecord record) {}

    private final Consumer<RawRecord> entries;
    private final List<Held> held = new ArrayList<>();
    private final Set<String> confirmed = new HashSet<>();
    private long bytes;

    UnconfirmedRecords(Consumer<RawRecord> entries) {
        this.entries = entries;
    }

    void addAndConfirm(String place, RawRecord record) {
        confirm(place);
        entries.accept(record);
    }

    void confirm(String place) {
        if (confirmed.size() < 10_000) {
            confirmed.add(place);
        }
    }

    boolean confirmed(String place) {
        return confirmed.contains(place);
    }

    void addIfConfirmed(String place, RawRecord record) {
        if (confirmed(place)) {
            entries.accept(record);
        } else if (bytes < MOST_BYTES) {
            bytes += OVERHEAD + place.length() + record.bytes().length;
            held.add(new Held(place, record));
        }
    }

    void releaseConfirmed() {
        held.stream()
                .filter(doubt -> confirmed(doubt.place()))
                .map(Held::record)
                .forEach(entries);
        held.clear();
    }
}
