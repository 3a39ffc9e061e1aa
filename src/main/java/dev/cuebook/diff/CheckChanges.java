package dev.cuebook.diff;

import dev.cuebook.conformance.check.Option;
import dev.cuebook.conformance.check.Strictness;
import dev.cuebook.conformance.check.WrittenCheck;
import dev.cuebook.diff.change.Change;
import dev.cuebook.diff.change.ChangeKind;
import dev.cuebook.diff.change.Impact;
import dev.cuebook.spec.Requirement;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Compares the checks of a requirement by what they say: the order of keys and lists, the split into blocks and the
 * unit of a duration make no difference.
 */
final class CheckChanges {

    private CheckChanges() {}

    /** @param exposed whom the requirement binds */
    static List<Change> between(Requirement before, Requirement after, Impact exposed) {
        List<WrittenCheck> removed = new ArrayList<>(before.writtenChecks());
        List<WrittenCheck> added = new ArrayList<>(after.writtenChecks());
        added.removeIf(check -> closest(check, removed)
                .filter(former -> options(after.id(), former, check, exposed).isEmpty())
                .map(removed::remove)
                .orElse(false));
        List<Change> changes = new ArrayList<>();
        for (WrittenCheck check : added) {
            Optional<WrittenCheck> former = closest(check, removed);
            former.ifPresent(removed::remove);
            changes.addAll(former.map(found -> options(after.id(), found, check, exposed))
                    .orElseGet(() -> List.of(new Change(
                            ChangeKind.CHECK_ADDED,
                            after.id(),
                            "check `" + check.kind().name() + "` added",
                            Impact.PLAYERS.within(exposed),
                            check.options().location()))));
        }
        for (WrittenCheck check : removed) {
            changes.add(new Change(
                    ChangeKind.CHECK_REMOVED,
                    after.id(),
                    "check `" + check.kind().name() + "` removed",
                    Impact.CONSUMERS.within(exposed),
                    after.location()));
        }
        return changes;
    }

    private static Optional<WrittenCheck> closest(WrittenCheck check, List<WrittenCheck> among) {
        return among.stream()
                .filter(other -> other.kind().name().equals(check.kind().name()))
                .min(Comparator.comparing(
                        other -> options("", other, check, Impact.BOTH).size()));
    }

    private static List<Change> options(String id, WrittenCheck before, WrittenCheck after, Impact exposed) {
        Set<String> keys = new LinkedHashSet<>(entries(after).keySet());
        keys.addAll(entries(before).keySet());
        List<Change> changes = new ArrayList<>();
        for (String key : keys) {
            var unknown = new Option(key, Option.ValueType.SET, Strictness.UNKNOWN);
            // Other sessions bring more events into a group, but also more restarts.
            Option option = key.equals("across") && keys.contains("restart")
                    ? unknown
                    : after.kind().options().getOrDefault(key, unknown);
            Yaml present = entries(after).get(key);
            var change = new OptionChange(option, entries(before).get(key), present);
            if (change.isChange()) {
                changes.add(new Change(
                        ChangeKind.CHECK_CHANGED,
                        id,
                        "check `" + after.kind().name() + "`: " + key + " " + change.wording(),
                        change.impact().within(exposed),
                        (present == null ? after.options() : present).location()));
            }
        }
        return changes;
    }

    /** Options that are no mapping are compared as none; {@code build} reports that mistake. */
    private static Map<String, Yaml> entries(WrittenCheck check) {
        return check.options() instanceof Yaml.Mapping mapping ? mapping.values() : Map.of();
    }
}
