package dev.cuebook.conformance;

import dev.cuebook.conformance.analysis.BoundCheck;
import dev.cuebook.conformance.analysis.EventSummary;
import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts every finding, and keeps the first ones of each rule. The result owes nothing to the order of calls. */
final class FindingCollector {
    private static final Comparator<Finding> ORDER = Finding.ORDER
            .thenComparing(finding -> String.valueOf(finding.session()))
            .thenComparing(finding -> finding.details().toString());

    private record Key(String rule, Level level) {}

    private static final class Pile {
        final PriorityQueue<Finding> kept = new PriorityQueue<>(ORDER.reversed());
        long count;
    }

    /** A finding that is made once in a capture, at the earliest event that has it. */
    private record First(long time, String session, Finding finding) {}

    private final Map<Key, Pile> piles = new HashMap<>();
    private final Map<String, First> firsts = new HashMap<>();

    synchronized FindingCollector copy() {
        var copy = new FindingCollector();
        piles.forEach((key, pile) -> {
            Pile same = copy.pile(key);
            same.kept.addAll(pile.kept);
            same.count = pile.count;
        });
        copy.firsts.putAll(firsts);
        return copy;
    }

    void add(Finding finding) {
        add(new Key(finding.rule(), finding.level()), finding.location(), () -> finding);
    }

    void add(BoundCheck duty, CheckFailure fault, EventSummary event, @Nullable String session) {
        Supplier<Finding> finding = () -> duty.finding(fault, event.location(), session);
        if (fault.weight() == CheckFailure.Weight.ONCE_PER_CAPTURE) {
            once(duty.obligation().id() + " " + fault.pointer(), event.time(), String.valueOf(session), finding);
        } else {
            add(new Key(duty.obligation().id(), duty.level(fault)), event.location(), finding);
        }
    }

    private synchronized void once(String subject, long time, String session, Supplier<Finding> finding) {
        First known = firsts.get(subject);
        if (known == null
                ? firsts.size() < 2 * Limit.FINDINGS_LISTED.max()
                : time < known.time() || (time == known.time() && session.compareTo(known.session()) < 0)) {
            firsts.put(subject, new First(time, session, finding.get()));
        }
    }

    private synchronized void add(Key key, Location location, Supplier<Finding> finding) {
        Pile pile = pile(key);
        if (++pile.count <= Limit.FINDINGS_LISTED.max()) {
            pile.kept.add(finding.get());
        } else if (location.compareTo(pile.kept.element().location()) <= 0) {
            pile.kept.add(finding.get());
            pile.kept.remove();
        }
    }

    private Pile pile(Key key) {
        return piles.computeIfAbsent(key, unseen -> new Pile());
    }

    synchronized CheckResult close(long events, long sessions) {
        firsts.values().forEach(first -> add(first.finding()));
        firsts.clear();
        return new CheckResult(
                events,
                sessions,
                piles.values().stream()
                        .flatMap(pile -> pile.kept.stream())
                        .sorted(ORDER)
                        .toList(),
                piles.entrySet().stream()
                        .map(pile -> new UnlistedFindings(
                                pile.getKey().rule(),
                                pile.getKey().level(),
                                pile.getValue().count - pile.getValue().kept.size()))
                        .filter(unlisted -> unlisted.count() > 0)
                        .sorted(Comparator.comparing(UnlistedFindings::level).thenComparing(UnlistedFindings::rule))
                        .toList(),
                List.of());
    }
}
