package dev.cuebook.diff;

import dev.cuebook.diff.change.Impact;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.spec.Requirement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the former ids that no longer lead to their requirement, or that now lead to another. */
final class AliasFindings {
    private AliasFindings() {}

    static List<Finding> between(SpecRevision then, SpecRevision now) {
        Map<String, Requirement> earlier = RequirementChanges.earlierVersions(then, now);
        List<Finding> findings = new ArrayList<>();
        for (Requirement after : now.spec().requirements()) {
            Requirement before = earlier.get(after.id());
            Optional.ofNullable(before)
                    .or(() -> removedWithSameChecks(after, then, earlier))
                    .flatMap(former -> missing(former, after, now))
                    .ifPresent(findings::add);
            for (String name : after.names()) {
                if (then.spec()
                        .find(name)
                        .filter(owner -> !owner.equals(before))
                        .isPresent()) {
                    findings.add(BuiltInRule.MERGED_ALIAS.at(
                            after.location(),
                            name
                                    + " named another requirement, so its known failures would now excuse every failure of "
                                    + after.id()
                                    + (name.equals(after.id()) ? "; choose another id" : "; remove the alias")));
                }
            }
        }
        return findings;
    }

    /** A requirement that was both renamed and reworded can still be told by its checks. */
    private static Optional<Requirement> removedWithSameChecks(
            Requirement added, SpecRevision then, Map<String, Requirement> earlier) {
        return then.spec().requirements().stream()
                .filter(before -> !before.writtenChecks().isEmpty() && !earlier.containsValue(before))
                .filter(before ->
                        CheckChanges.between(before, added, Impact.BOTH).isEmpty())
                .findFirst();
    }

    private static Optional<Finding> missing(Requirement before, Requirement after, SpecRevision now) {
        List<String> lost = before.names().stream()
                .filter(name -> now.spec().find(name).isEmpty())
                .toList();
        if (lost.isEmpty()) {
            return Optional.empty();
        }
        List<String> aliases =
                Stream.concat(after.aliases().stream(), lost.stream()).toList();
        return Optional.of(BuiltInRule.MISSING_ALIAS.at(
                after.location(),
                "links, known failures and saved results that name " + String.join(" or ", lost)
                        + " no longer lead to " + after.id() + "; keep an alias: {#" + after.id() + " formerly "
                        + String.join(", ", aliases) + "}"));
    }
}
