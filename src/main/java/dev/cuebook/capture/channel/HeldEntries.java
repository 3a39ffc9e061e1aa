package dev.cuebook.capture.channel;

import dev.cuebook.capture.Sign;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The entries of a channel that wait for its verdict. Those for which there is no room are counted, and never lost. */
final class HeldEntries {
    /** An entry, and how many it stands for, itself included. */
    record Held(Entry entry, long count) {}

    private record Sort(Entry.Form form, Sign sign) {}

    private final List<Held> kept = new ArrayList<>();
    private final Map<Sort, Held> counted = new LinkedHashMap<>();

    int size() {
        return kept.size();
    }

    void keep(Entry entry) {
        kept.add(new Held(entry, 1));
    }

    /** Keeps only the first entry of each form and sign. */
    void count(Entry entry) {
        counted.merge(
                new Sort(entry.form(), entry.sign()),
                new Held(entry, 1),
                (first, next) -> new Held(first.entry(), first.count() + 1));
    }

    /** Removes and returns some of the entries. */
    List<Held> take(Predicate<Entry> which) {
        List<Held> taken = new ArrayList<>();
        Predicate<Held> moves = held -> which.test(held.entry()) && taken.add(held);
        kept.removeIf(moves);
        counted.values().removeIf(moves);
        return taken;
    }
}
