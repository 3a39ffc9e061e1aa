package dev.cuebook.conformance.analysis;

import dev.cuebook.conformance.check.Check;
import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.RequirementChecks;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.finding.Message;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A check, with the requirement that it serves and its place among a specification's checks. */
public record BoundCheck(int index, RequirementChecks obligation, Check check) {
    public Level level(CheckFailure fault) {
        return fault.weight() == CheckFailure.Weight.REMARK ? Level.NOTE : obligation.level();
    }

    public Finding finding(CheckFailure fault, Location at, @Nullable String session) {
        Message message =
                fault.weight() == CheckFailure.Weight.REMARK ? fault.message() : check.message.orElse(fault.message());
        List<String> context = fault.schema() == null
                ? List.of(obligation.sentence())
                : List.of("by the schema at " + fault.schema(), obligation.sentence());
        return new Finding(
                obligation.id(),
                level(fault),
                message,
                at,
                session,
                fault.pointer(),
                fault.evidence().get(),
                context);
    }
}
