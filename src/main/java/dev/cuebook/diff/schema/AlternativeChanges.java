package dev.cuebook.diff.schema;

import dev.cuebook.diff.change.ChangeKind;
import dev.cuebook.diff.change.Impact;
import dev.cuebook.schema.document.SchemaNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Compares the branches of {@code oneOf} and {@code anyOf}. A value that one branch no longer admits breaks nobody if another still does. */
final class AlternativeChanges {
    private record Pair(ComparedSchema then, ComparedSchema now, List<ValueChange> found) {}

    private final FieldChanges fieldChanges;
    private final List<ComparedSchema> former;
    private final List<ComparedSchema> present;
    private final List<ComparedSchema> removed;
    private final List<ComparedSchema> added;

    private AlternativeChanges(ComparedSchema before, ComparedSchema after, FieldChanges fieldChanges) {
        this.fieldChanges = fieldChanges;
        this.former = before.alternatives();
        this.present = after.alternatives();
        this.removed = new ArrayList<>(former);
        this.added = new ArrayList<>(present);
    }

    static List<ValueChange> between(ComparedSchema before, ComparedSchema after, FieldChanges fieldChanges) {
        var changes = new AlternativeChanges(before, after, fieldChanges);
        List<ValueChange> found = changes.withinPairs();
        List<SchemaNode> choice = after.all("oneOf", "anyOf");
        for (ComparedSchema now : changes.added.stream().filter(changes::isNew).toList()) {
            found.add(ValueChange.of(
                    ChangeKind.TYPE_CHANGED, "alternative added" + typeOf(now), Impact.CONSUMERS, choice, after));
        }
        for (ComparedSchema then :
                changes.removed.stream().filter(changes::isLost).toList()) {
            found.add(ValueChange.of(
                    ChangeKind.TYPE_CHANGED, "alternative removed" + typeOf(then), Impact.PLAYERS, choice, after));
        }
        boolean comparable =
                before.isExclusive() == after.isExclusive() && changes.added.isEmpty() && changes.removed.isEmpty();
        if (!comparable && before.refusesOverlap() != after.refusesOverlap()) {
            boolean strict = after.refusesOverlap();
            String message = (strict ? "now" : "no longer") + " refused if it fits several alternatives";
            found.add(
                    ValueChange.of(ChangeKind.CONSTRAINT_CHANGED, message, Impact.of(strict, !strict), choice, after));
        }
        return found;
    }

    /** Takes out of {@link #removed} and {@link #added} the branches that are each other's closest, and compares them. */
    private List<ValueChange> withinPairs() {
        // Most branches are unchanged and in their order, so this spares comparing all with all.
        added.removeIf(now -> removed.stream()
                .filter(then -> fieldChanges.between(then, now).isEmpty())
                .findFirst()
                .map(removed::remove)
                .orElse(false));
        boolean allChanged = added.size() == present.size() && removed.size() == former.size();
        List<Pair> pairs = removed.stream()
                .flatMap(then -> added.stream().map(now -> new Pair(then, now, fieldChanges.between(then, now))))
                .sorted(Comparator.comparing(pair -> pair.found().size()))
                .toList();
        List<ValueChange> found = new ArrayList<>();
        for (Pair pair : pairs) {
            if (removed.contains(pair.then())
                    && added.contains(pair.now())
                    && !Collections.disjoint(pair.then().types(), pair.now().types())) {
                removed.remove(pair.then());
                added.remove(pair.now());
                Impact exposed = Impact.of(isLost(pair.then()), isNew(pair.now()));
                for (ValueChange each : pair.found()) {
                    Impact left = each.impact().within(exposed);
                    boolean everywhere = allChanged
                            && pairs.stream()
                                    .allMatch(other -> other.found().stream().anyMatch(each::isSameAs));
                    if (left.breaking() || !each.impact().breaking()) {
                        found.add(each.with(each.message() + (everywhere ? "" : " in one alternative"), left));
                    }
                }
            }
        }
        return found;
    }

    private boolean isLost(ComparedSchema then) {
        return present.stream()
                .allMatch(now ->
                        FieldChanges.total(fieldChanges.between(then, now)).players());
    }

    private boolean isNew(ComparedSchema now) {
        return former.stream()
                .allMatch(then ->
                        FieldChanges.total(fieldChanges.between(then, now)).consumers());
    }

    private static String typeOf(ComparedSchema schema) {
        return schema.types().size() == ComparedSchema.TYPES.size() ? "" : " (" + ValueChanges.typesOf(schema) + ")";
    }
}
