package dev.cuebook.conformance.check;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** An event's type, and the selectors that pick it. Events that are alike in both share one instance. */
public final class SelectorMatches {
    private final String type;
    private final int rank;
    private final Set<Selector> selectors;
    private final Set<CheckKind.Role> roles = EnumSet.noneOf(CheckKind.Role.class);

    /** @param rank the type's place in the order that breaks ties */
    public SelectorMatches(String type, int rank, Set<Selector> selectors, List<Check> checks) {
        this.type = type;
        this.rank = rank;
        this.selectors = Set.copyOf(selectors);
        checks.stream()
                .filter(check -> selectors.contains(check.subject()))
                .forEach(check -> roles.add(check.kind().role()));
    }

    String type() {
        return type;
    }

    int rank() {
        return rank;
    }

    public boolean includes(Selector selector) {
        return selectors.contains(selector);
    }

    /** Whether the event is a subject of some check with this role. */
    boolean hasRole(CheckKind.Role role) {
        return roles.contains(role);
    }
}
