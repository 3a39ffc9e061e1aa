package dev.cuebook.scenario;

import dev.cuebook.conformance.check.CheckExpression;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.scenario.feature.Features;
import dev.cuebook.spec.Requirement;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * As much of a requirement as its verdict depends on.
 *
 * @param neverEvaluated those of its expressions that had no value in any example or scenario of a build
 */
record RequirementFacts(
        String id, Level level, Location location, Set<Trait> traits, List<CheckExpression> neverEvaluated) {
    enum Trait {
        /** It has a check, which the events of any scenario can break. */
        CHECKED,
        MANUAL,
        /** It has a {@code yaml fault} block. */
        WITH_FAULT,
        /** One of its blocks has a mistake, and was left out. */
        UNREADABLE
    }

    static RequirementFacts of(Requirement requirement, Features features, List<CheckExpression> neverEvaluated) {
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        if (!requirement.checks().isEmpty()) {
            traits.add(Trait.CHECKED);
        }
        if (!requirement.faultBlocks().isEmpty()) {
            traits.add(Trait.WITH_FAULT);
        }
        if (requirement.manual() != null) {
            traits.add(Trait.MANUAL);
        }
        if (features.hasUnreadableBlock(requirement.id()) || requirement.hasUnreadableCheck()) {
            traits.add(Trait.UNREADABLE);
        }
        List<CheckExpression> own = requirement.checks().stream()
                .flatMap(check -> check.expressions().stream())
                .filter(neverEvaluated::contains)
                .toList();
        return new RequirementFacts(requirement.id(), requirement.level(), requirement.location(), traits, own);
    }

    boolean is(Trait trait) {
        return traits.contains(trait);
    }
}
