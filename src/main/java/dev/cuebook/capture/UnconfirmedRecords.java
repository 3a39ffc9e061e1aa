package dev.cuebook.capture;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Holds back possible events until a sure one comes from the same file, log tag or address. */
final class UnconfirmedRecords {
    private static final int MAX_BYTES_HELD = 8 << 20;
    private static final int MAX_PLACES = 10_000;
    private static final int BYTES_PER_RECORD = 200;

    private record Held(String place, RawRecord record) {}

    private final Consumer<RawRecord> records;
    private final List<Held> held = new ArrayList<>();
    private final Set<String> confirmed = new HashSet<>();
    private long bytes;

    UnconfirmedRecords(Consumer<RawRecord> records) {
        this.records = records;
    }

    /** Hands over a record that surely is an event. */
    void addAndConfirm(String place, RawRecord record) {
        confirm(place);
        records.accept(record);
    }

    void confirm(String place) {
        if (confirmed.size() < MAX_PLACES) {
            confirmed.add(place);
        }
    }

    boolean confirmed(String place) {
        return confirmed.contains(place);
    }

    /** Hands it over now if its place is confirmed, and else holds it for {@link #releaseConfirmed}. */
    void addIfConfirmed(String place, RawRecord record) {
        if (confirmed(place)) {
            records.accept(record);
        } else if (bytes < MAX_BYTES_HELD) {
            bytes += BYTES_PER_RECORD + place.length() + record.bytes().length;
            held.add(new Held(place, record));
        }
    }

    void releaseConfirmed() {
        held.stream().filter(each -> confirmed(each.place())).map(Held::record).forEach(records);
        held.clear();
    }
}
