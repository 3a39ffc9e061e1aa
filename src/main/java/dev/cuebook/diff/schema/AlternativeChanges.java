package dev.cuebook.diff.schema;

import dev.cuebook.diff.change.Change.Kind;
import dev.cuebook.diff.change.Impact;
import dev.cuebook.schema.SchemaNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Compares the branches of {@code oneOf} and {@code anyOf}. What one lost breaks no one if another still admits it. */
final class AlternativeChanges {
    private record Pair(Shape then, Shape now, List<ValueChange> found) {}

    private final FieldChanges walk;
    private final List<Shape> former;
    private final List<Shape> present;
    private final List<Shape> gone;
    private final List<Shape> come;

    private AlternativeChanges(Shape before, Shape after, FieldChanges walk) {
        this.walk = walk;
        this.former = before.alternatives();
        this.present = after.alternatives();
        this.gone = new ArrayList<>(former);
        this.come = new ArrayList<>(present);
    }

    static List<ValueChange> between(Shape before, Shape after, FieldChanges walk) {
        var changes = new AlternativeChanges(before, after, walk);
        List<ValueChange> found = changes.withinPairs();
        List<SchemaNode> choice = Stream.concat(after.all("oneOf").stream(), after.all("anyOf").stream())
                .toList();
        for (Shape now : changes.come.stream().filter(changes::isNew).toList()) {
            found.add(ValueChange.of(
                    Kind.TYPE_CHANGED, "alternative added" + typeOf(now), Impact.CONSUMERS, choice, after));
        }
        for (Shape then : changes.gone.stream().filter(changes::isLost).toList()) {
            found.add(ValueChange.of(
                    Kind.TYPE_CHANGED, "alternative removed" + typeOf(then), Impact.PLAYERS, choice, after));
        }
        boolean comparable =
                before.isExclusive() == after.isExclusive() && changes.come.isEmpty() && changes.gone.isEmpty();
        if (!comparable && before.refusesOverlap() != after.refusesOverlap()) {
            boolean strict = after.refusesOverlap();
            String message = (strict ? "now" : "no longer") + " refused if it fits several alternatives";
            found.add(ValueChange.of(Kind.CONSTRAINT_CHANGED, message, Impact.of(strict, !strict), choice, after));
        }
        return found;
    }

    /** Takes out of {@link #gone} and {@link #come} the branches that are each other's closest, and compares them. */
    private List<ValueChange> withinPairs() {
        // Most branches are unchanged and in their order, so this spares comparing all with all.
        come.removeIf(now -> gone.stream()
                .filter(then -> walk.between(then, now).isEmpty())
                .findFirst()
                .map(gone::remove)
                .orElse(false));
        boolean allChanged = come.size() == present.size() && gone.size() == former.size();
        List<Pair> pairs = gone.stream()
                .flatMap(then -> come.stream().map(now -> new Pair(then, now, walk.between(then, now))))
                .sorted(Comparator.comparing(pair -> pair.found().size()))
                .toList();
        List<ValueChange> found = new ArrayList<>();
        for (Pair pair : pairs) {
            if (gone.contains(pair.then())
                    && come.contains(pair.now())
                    && !Collections.disjoint(pair.then().types(), pair.now().types())) {
                gone.remove(pair.then());
                come.remove(pair.now());
                Impact exposed = Impact.of(isLost(pair.then()), isNew(pair.now()));
                for (ValueChange each : pair.found()) {
                    Impact left = each.impact().within(exposed);
                    boolean everywhere = allChanged
                            && pairs.stream()
                                    .allMatch(other -> other.found().stream().anyMatch(each::says));
                    if (left.breaking() || !each.impact().breaking()) {
                        found.add(each.with(each.message() + (everywhere ? "" : " in one alternative"), left));
                    }
                }
            }
        }
        return found;
    }

    private boolean isLost(Shape then) {
        return present.stream()
                .allMatch(now -> FieldChanges.total(walk.between(then, now)).players());
    }

    private boolean isNew(Shape now) {
        return former.stream()
                .allMatch(then -> FieldChanges.total(walk.between(then, now)).consumers());
    }

    private static String typeOf(Shape shape) {
        return shape.types().size() == Shape.TYPES.size() ? "" : " (" + ValueChanges.typesOf(shape) + ")";
    }
}
