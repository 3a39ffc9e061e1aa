package dev.cuebook.conformance.check;

import dev.cuebook.finding.Level;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Knows which checks report errors, and so what other checks may pass over as an echo. Nothing is held back for the sake
 * of a warning or a known failure: that would let a capture pass which should fail.
 */
public final class Echoes {
    /** How the violations of an event are reported. */
    public enum Reported {
        /** No requirement checks for them, so they are errors of the rule {@code malformed-event}. */
        BY_BUILT_IN_RULE,
        AS_ERRORS,
        BELOW_ERRORS
    }

    private final List<Check> all = new ArrayList<>();
    private final List<Check> reportingErrors = new ArrayList<>();

    /** @param knownFailures the ids of requirements whose findings will not count as errors */
    public Echoes(List<RequirementChecks> requirements, Set<String> knownFailures) {
        for (RequirementChecks requirement : requirements) {
            all.addAll(requirement.checks());
            if (requirement.level() == Level.ERROR && !knownFailures.contains(requirement.id())) {
                reportingErrors.addAll(requirement.checks());
            }
        }
    }

    public Reported envelopeViolations(SelectorMatches event) {
        return reported(WellFormedCheck.class, event);
    }

    public Reported schemaViolations(SelectorMatches event) {
        return reported(FitsSchemaCheck.class, event);
    }

    private Reported reported(Class<? extends EventCheck> kind, SelectorMatches event) {
        Predicate<Check> reports = check -> kind.isInstance(check.kind()) && event.includes(check.subject());
        if (reportingErrors.stream().anyMatch(reports)) {
            return Reported.AS_ERRORS;
        }
        return all.stream().anyMatch(reports) ? Reported.BELOW_ERRORS : Reported.BY_BUILT_IN_RULE;
    }

    /** The events that {@code nothing-after} reports as an error. */
    Set<EventSummary> reportedAsTooLate(Session session) {
        return union(reportingErrors, NothingAfterCheck.class, check -> check.tooLate(session));
    }

    /** The events that {@code nothing-after} allows as its one exception. */
    Set<EventSummary> tolerated(Session session) {
        return union(
                all,
                NothingAfterCheck.class,
                check -> check.tolerated(session).stream().toList());
    }

    /** The events that {@code at-most-once} reports as an error. */
    Set<EventSummary> reportedAsRepeats(Session session) {
        return union(reportingErrors, AtMostOnceCheck.class, check -> check.repeats(session));
    }

    /** Whether {@code first} reports as an error that another event stands before this one. */
    boolean isReportedAsNotFirst(EventSummary event, Session session) {
        return reportingErrors.stream()
                .anyMatch(check -> check.kind() instanceof FirstCheck first
                        && event.is(check.subject())
                        && first.misplaced(session).isPresent());
    }

    /** Whether a session has an event that ends it, or after which nothing may come. */
    boolean isOver(Session session) {
        return session.allEvents().stream().anyMatch(EventSummary::endsSession)
                || all.stream()
                        .anyMatch(check -> check.kind() instanceof NothingAfterCheck
                                && !session.events(check.subject()).isEmpty());
    }

    private static <K> Set<EventSummary> union(
            List<Check> checks, Class<K> kind, Function<K, List<EventSummary>> events) {
        Set<EventSummary> union = Collections.newSetFromMap(new IdentityHashMap<>());
        checks.stream()
                .map(Check::kind)
                .filter(kind::isInstance)
                .map(kind::cast)
                .map(events)
                .forEach(union::addAll);
        return union;
    }
}
