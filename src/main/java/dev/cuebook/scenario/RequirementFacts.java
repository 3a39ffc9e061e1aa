package dev.cuebook.scenario;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.Fence;
import dev.cuebook.scenario.feature.Features;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import java.util.EnumSet;
import java.util.Set;

/** As much of a requirement as its verdict depends on. */
record RequirementFacts(String id, Level level, Location location, Set<Trait> traits) {
    enum Trait {
        /** It has a check, which the events of any scenario can break. */
        CHECKED,
        MANUAL,
        /** One of its blocks has a mistake, and was left out. */
        UNREADABLE
    }

    static RequirementFacts of(Requirement requirement, Spec spec, Features features) {
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        if (!requirement.checks().isEmpty()) {
            traits.add(Trait.CHECKED);
        }
        if (requirement.manual() != null) {
            traits.add(Trait.MANUAL);
        }
        if (features.hasUnreadableBlock(requirement.id())
                || requirement.checkBlocks().stream().anyMatch(block -> hasFinding(block, spec))) {
            traits.add(Trait.UNREADABLE);
        }
        return new RequirementFacts(requirement.id(), requirement.level(), requirement.location(), traits);
    }

    boolean is(Trait trait) {
        return traits.contains(trait);
    }

    private static boolean hasFinding(Fence block, Spec spec) {
        Location end = block.location().plus((int) block.text().lines().count() + 1);
        return spec.findings().stream()
                .map(Finding::location)
                .anyMatch(at -> at.compareTo(block.location()) >= 0 && at.compareTo(end) <= 0);
    }
}
