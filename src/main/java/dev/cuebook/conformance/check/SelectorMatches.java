package dev.cuebook.conformance.check;

import dev.cuebook.protocol.EventType;
import java.util.List;
import java.util.Set;

/** An event's type, whether it lacks its time, and the selectors that pick it. Events that are alike in these share one instance. */
public final class SelectorMatches {
    private final EventType type;
    private final int rank;
    private final boolean lacksTime;
    private final Set<Selector> selectors;
    private final boolean endsSession;
    private final List<Check> checks;

    /** @param rank the type's place in the order that breaks ties */
    public SelectorMatches(EventType type, int rank, boolean lacksTime, Set<Selector> selectors, List<Check> checks) {
        this.type = type;
        this.rank = rank;
        this.lacksTime = lacksTime;
        this.checks = checks;
        this.selectors = Set.copyOf(selectors);
        this.endsSession = checks.stream()
                .anyMatch(check -> check.logic() instanceof SessionCheck logic
                        && logic.subjectEndsSession()
                        && selectors.contains(check.subject()));
    }

    EventType type() {
        return type;
    }

    boolean lacksTime() {
        return lacksTime;
    }

    int rank() {
        return rank;
    }

    public boolean includes(Selector selector) {
        return selectors.contains(selector);
    }

    /** The check that has found a failure. */
    Check checkOf(PendingFailure failure) {
        return checks.get(failure.check());
    }

    boolean endsSession() {
        return endsSession;
    }
}
