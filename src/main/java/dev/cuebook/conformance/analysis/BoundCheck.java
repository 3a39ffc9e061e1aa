package dev.cuebook.conformance.analysis;

import dev.cuebook.conformance.check.Check;
import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.RequirementChecks;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A check together with its requirement, and its place among all checks of the specification. */
public record BoundCheck(int index, RequirementChecks requirement, Check check) {
    public Level level(CheckFailure failure) {
        return switch (failure.reporting()) {
            case AS_NOTE -> Level.NOTE;
            case AS_ERROR -> Level.ERROR;
            default -> requirement.level();
        };
    }

    public Finding finding(
            CheckFailure failure, Location at, @Nullable String session, List<Finding.Evidence> evidence) {
        boolean note = failure.reporting() == CheckFailure.Reporting.AS_NOTE;

        List<String> context = failure.schema() == null
                ? List.of(requirement.quotation())
                : List.of("by the schema at " + failure.schema(), requirement.quotation());
        return new Finding(
                requirement.id(),
                level(failure),
                check.wording(failure),
                at,
                session,
                failure.pointer(),
                note ? List.of() : evidence,
                context);
    }
}
