package dev.cuebook.diff.schema;

import dev.cuebook.diff.change.Change.Kind;
import dev.cuebook.diff.change.Impact;
import dev.cuebook.finding.Limit;
import dev.cuebook.schema.SchemaNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Walks two shapes side by side, through fields, items, alternatives and conditions. */
public final class FieldChanges {
    private static final List<String> OTHER_FIELDS = List.of("additionalProperties", "unevaluatedProperties");

    /** A field in an alternative is held against several others. */
    private static final int PAIRS_PER_FIELD = 5;

    /** Each pair is compared once. One that is met again within itself has nothing to add. */
    private final Map<String, List<ValueChange>> compared = new HashMap<>();

    private final Object subject;

    /** @param subject what a refusal names */
    public FieldChanges(Object subject) {
        this.subject = subject;
    }

    /** For a fragment of a check, in which naming a field can only ask more. */
    public static Impact impact(Shape before, Shape after) {
        return total(new FieldChanges("a check")
                .between(before, after).stream()
                        .map(each -> each.kind() == Kind.FIELD_ADDED
                                ? each.with("", each.impact().and(Impact.PLAYERS))
                                : each)
                        .toList());
    }

    public List<ValueChange> between(Shape before, Shape after) {
        if (before.parts().isEmpty() && after.parts().isEmpty()) {
            return List.of();
        }
        String pair = before.identity() + after.identity();
        List<ValueChange> found = compared.putIfAbsent(pair, List.of());
        if (found == null) {
            found = compare(before, after).stream().distinct().toList();
            if (Math.max(compared.size() / PAIRS_PER_FIELD, found.size()) > Limit.REF_EXPANSION.max()) {
                throw Limit.REF_EXPANSION.exceededAt(subject);
            }
            compared.put(pair, found);
        }
        return found;
    }

    private List<ValueChange> compare(Shape before, Shape after) {
        List<Condition> former = Condition.in(before);
        List<Condition> present = Condition.in(after);
        if (!former.isEmpty() || !present.isEmpty()) {
            return conditions(without(before, former), former, without(after, present), present);
        }
        if (before.hasAlternatives() || after.hasAlternatives()) {
            return AlternativeChanges.between(before, after, this);
        }
        var values = new ValueChanges(before, after);
        List<ValueChange> found = new ArrayList<>(values.find());
        if (!values.listed()) {
            if (values.share("object")) {
                found.addAll(fields(before, after));
            }
            if (values.share("array")) {
                found.addAll(items(before, after));
            }
            found.addAll(exclusions(before, after));
        }
        return found;
    }

    private List<ValueChange> fields(Shape before, Shape after) {
        Map<String, List<SchemaNode>> former = before.named("properties");
        Map<String, List<SchemaNode>> present = after.named("properties");
        Map<String, SchemaNode> wasRequired = before.required();
        Map<String, SchemaNode> isRequired = after.required();
        List<ValueChange> found = new ArrayList<>();
        for (String name :
                union(List.of(present.keySet(), former.keySet(), isRequired.keySet(), wasRequired.keySet()))) {
            Shape then = before.inner(former.getOrDefault(name, List.of()));
            Shape now = after.inner(present.getOrDefault(name, List.of()));
            boolean was = wasRequired.containsKey(name);
            boolean is = isRequired.containsKey(name);
            List<ValueChange> own = new ArrayList<>();
            if (!former.containsKey(name)
                    && !was
                    && present.containsKey(name)
                    && !now.types().isEmpty()) {
                // Players need not send it and consumers ignore what they do not know, unless other fields had a rule.
                Impact impact =
                        Impact.of(is, total(between(others(before), now)).consumers());
                own.add(ValueChange.of(
                        Kind.FIELD_ADDED, (is ? "required" : "optional") + " field added", impact, List.of(), now));
            } else if (!present.containsKey(name)
                    && !is
                    && former.containsKey(name)
                    && !then.types().isEmpty()) {
                Impact impact = Impact.of(total(between(then, others(after))).players(), true);
                own.add(ValueChange.of(
                        Kind.FIELD_REMOVED,
                        (was ? "required" : "optional") + " field removed",
                        impact,
                        successor(name, former, present),
                        now));
            } else {
                if (is && !was) {
                    own.add(ValueChange.of(
                            Kind.FIELD_REQUIRED,
                            "now required",
                            Impact.PLAYERS,
                            Stream.ofNullable(isRequired.get(name)).toList(),
                            now));
                } else if (was && !is) {
                    own.add(ValueChange.of(
                            Kind.FIELD_OPTIONAL, "no longer required", Impact.CONSUMERS, List.of(), now));
                }
                own.addAll(between(then, now));
            }
            own.forEach(difference -> found.add(difference.under("." + name, after)));
        }
        Map<String, List<SchemaNode>> formerPatterns = before.named("patternProperties");
        Map<String, List<SchemaNode>> presentPatterns = after.named("patternProperties");
        for (String pattern : union(List.of(presentPatterns.keySet(), formerPatterns.keySet()))) {
            found.addAll(inner(
                    "./" + pattern + "/",
                    formerPatterns.containsKey(pattern) ? before.inner(formerPatterns.get(pattern)) : others(before),
                    presentPatterns.containsKey(pattern) ? after.inner(presentPatterns.get(pattern)) : others(after),
                    after));
        }
        found.addAll(inner(".(other fields)", others(before), others(after), after));
        found.addAll(inner(
                ".(field names)",
                before.inner(before.all("propertyNames")),
                after.inner(after.all("propertyNames")),
                after));
        return found;
    }

    /** The next field that remains stands where a removed one stood. */
    private static List<SchemaNode> successor(
            String name, Map<String, List<SchemaNode>> former, Map<String, List<SchemaNode>> present) {
        return former.keySet().stream()
                .dropWhile(each -> !each.equals(name))
                .flatMap(each -> present.getOrDefault(each, List.of()).stream())
                .toList();
    }

    private static Shape others(Shape shape) {
        return shape.inner(OTHER_FIELDS.stream()
                .flatMap(keyword -> shape.all(keyword).stream())
                .toList());
    }

    private List<ValueChange> items(Shape before, Shape after) {
        List<ValueChange> found = new ArrayList<>();
        int positions = Stream.of(before, after)
                .flatMap(FieldChanges::tuples)
                .mapToInt(List::size)
                .max()
                .orElse(0);
        for (int index = 0; index <= positions; index++) {
            found.addAll(inner(
                    index < positions ? "[" + index + "]" : "[]", item(before, index), item(after, index), after));
        }
        List<SchemaNode> former = before.all("contains");
        List<SchemaNode> present = after.all("contains");
        if (former.isEmpty() == present.isEmpty()) {
            found.addAll(inner("[some item]", before.inner(former), after.inner(present), after));
        } else {
            boolean added = former.isEmpty();
            found.add(ValueChange.of(
                    Kind.CONSTRAINT_CHANGED,
                    "`contains` " + (added ? "added" : "removed"),
                    Impact.of(added, !added),
                    present,
                    after));
        }
        return found;
    }

    /** Lists of schemas by position: {@code prefixItems}, which until draft 2020-12 was a form of {@code items}. */
    private static Stream<List<SchemaNode>> tuples(Shape shape) {
        return Stream.concat(shape.all("prefixItems").stream(), shape.all("items").stream())
                .map(Shape::items);
    }

    private static Shape item(Shape shape, int index) {
        List<SchemaNode> positional = tuples(shape)
                .filter(tuple -> index < tuple.size())
                .map(tuple -> tuple.get(index))
                .toList();
        return shape.inner(
                positional.isEmpty()
                        ? Stream.of("items", "additionalItems", "unevaluatedItems")
                                .flatMap(keyword -> shape.all(keyword).stream())
                                .toList()
                        : positional);
    }

    private List<ValueChange> inner(String step, Shape before, Shape after, Shape parent) {
        return between(before, after).stream()
                .map(difference -> difference.under(step, parent))
                .toList();
    }

    /** What {@code not} admits more of, the value admits less of. */
    private List<ValueChange> exclusions(Shape before, Shape after) {
        List<Shape> gone = new ArrayList<>(before.all("not").stream()
                .map(part -> before.inner(List.of(part)))
                .toList());
        List<Shape> come = new ArrayList<>(after.all("not").stream()
                .map(part -> after.inner(List.of(part)))
                .toList());
        come.removeIf(now -> gone.removeIf(then -> between(then, now).isEmpty()));
        if (gone.isEmpty() && come.isEmpty()) {
            return List.of();
        }
        Impact impact = Impact.of(!come.isEmpty(), !gone.isEmpty());
        if (gone.size() == 1 && come.size() == 1) {
            List<ValueChange> inside = between(gone.get(0), come.get(0));
            impact = inside.stream().allMatch(each -> each.impact().breaking())
                    ? total(inside).reversed()
                    : Impact.BOTH;
        }
        String how = gone.isEmpty() ? "added" : come.isEmpty() ? "removed" : "changed";
        return List.of(
                ValueChange.of(Kind.CONSTRAINT_CHANGED, "exclusion (`not`) " + how, impact, after.all("not"), after));
    }

    /** Compares what always holds, then what holds under each condition, less what was already said. */
    private List<ValueChange> conditions(Shape before, List<Condition> former, Shape after, List<Condition> present) {
        List<ValueChange> always = between(before, after);
        List<ValueChange> found = new ArrayList<>(always);
        List<Condition> all = Stream.concat(present.stream(), former.stream()).toList();
        for (Condition condition : all) {
            between(before.and(consequences(former, condition)), after.and(consequences(present, condition))).stream()
                    .filter(difference -> always.stream().noneMatch(difference::says))
                    .forEach(difference -> found.add(
                            difference.with(difference.message() + " " + condition.when(), difference.impact())));
        }
        return found;
    }

    private List<SchemaNode> consequences(List<Condition> conditions, Condition wanted) {
        Shape test = wanted.test();
        return conditions.stream()
                .filter(each -> each.when().equals(wanted.when()))
                .filter(each -> each.test() == null
                        || test == null
                        || between(each.test(), test).isEmpty())
                .map(Condition::consequence)
                .toList();
    }

    private static Shape without(Shape shape, List<Condition> conditions) {
        return shape.settling(conditions.stream().map(Condition::keyword).toList());
    }

    static Impact total(List<ValueChange> differences) {
        return differences.stream().map(ValueChange::impact).reduce(Impact.SAFE, Impact::and);
    }

    private static Set<String> union(List<Set<String>> sets) {
        Set<String> all = new LinkedHashSet<>();
        sets.forEach(all::addAll);
        return all;
    }
}
