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
        return reported(EventCheck::reportsEnvelopeViolations, event);
    }

    public Reported schemaViolations(SelectorMatches event) {
        return reported(EventCheck::reportsSchemaViolations, event);
    }

    private Reported reported(Predicate<EventCheck> reportsThem, SelectorMatches event) {
        Predicate<Check> reports = check ->
                check.logic() instanceof EventCheck logic && reportsThem.test(logic) && event.includes(check.subject());
        if (reportingErrors.stream().anyMatch(reports)) {
            return Reported.AS_ERRORS;
        }
        return all.stream().anyMatch(reports) ? Reported.BELOW_ERRORS : Reported.BY_BUILT_IN_RULE;
    }

    /** Puts a question, such as {@link SessionCheck#repeats}, to every check that reports errors, and unites the answers. */
    Set<EventSummary> reportedAs(Function<SessionCheck, List<EventSummary>> question) {
        return union(reportingErrors, question);
    }

    /** The events that a check of any level allows after the last one, as an exception. */
    Set<EventSummary> tolerated(Session session) {
        return union(all, check -> check.tolerated(session));
    }

    /** Whether a session has an event that ends it, or after which nothing may come. */
    boolean isOver(Session session) {
        return session.allEvents().stream().anyMatch(EventSummary::endsSession)
                || all.stream().anyMatch(check -> check.logic() instanceof SessionCheck logic && logic.isOver(session));
    }

    private static Set<EventSummary> union(List<Check> checks, Function<SessionCheck, List<EventSummary>> question) {
        Set<EventSummary> union = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Check check : checks) {
            if (check.logic() instanceof SessionCheck logic) {
                union.addAll(question.apply(logic));
            }
        }
        return union;
    }
}
