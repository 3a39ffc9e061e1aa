package dev.cuebook.conformance.analysis;

import dev.cuebook.conformance.check.Check;
import dev.cuebook.conformance.check.Selector;
import dev.cuebook.conformance.check.SelectorMatches;
import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.ValidatedEvent;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Finds the selectors that pick an event of one type. Those that the type alone decides are worked out once. */
final class SelectorEvaluator {
    private final EventType type;
    private final int rank;
    private final List<Check> checks;
    private final List<Selector> certain = new ArrayList<>();
    private final List<Selector> conditional = new ArrayList<>();
    private final Map<BitSet, SelectorMatches> byConditionsMet = new ConcurrentHashMap<>();

    /** @param rank the type's place in the order that breaks ties */
    SelectorEvaluator(EventType type, int rank, List<Check> checks) {
        this.type = type;
        this.rank = rank;
        this.checks = checks;
        checks.stream()
                .flatMap(check -> check.selectors().stream())
                .filter(selector -> selector.mayPick(type))
                .forEach(selector -> (selector.alwaysPicks(type) ? certain : conditional).add(selector));
    }

    SelectorMatches matches(ValidatedEvent event, boolean lacksTime) {
        // A bit for each conditional selector, and a last one for a lacking time.
        var met = new BitSet();
        met.set(conditional.size(), lacksTime);
        for (int i = 0; i < conditional.size(); i++) {
            met.set(i, conditional.get(i).picks(event));
        }
        SelectorMatches known = byConditionsMet.get(met);
        return known != null ? known : byConditionsMet.computeIfAbsent(met, this::matches);
    }

    private SelectorMatches matches(BitSet met) {
        Set<Selector> picking = new HashSet<>(certain);
        met.get(0, conditional.size()).stream().mapToObj(conditional::get).forEach(picking::add);
        return new SelectorMatches(type, rank, met.get(conditional.size()), picking, checks);
    }

    /** The fields that the conditions look at. */
    Stream<FieldPath> fieldsRead() {
        return conditional.stream().flatMap(selector -> selector.fieldsRead().stream());
    }
}
