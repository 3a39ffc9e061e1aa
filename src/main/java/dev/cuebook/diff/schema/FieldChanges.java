package dev.cuebook.diff.schema;

import dev.cuebook.diff.change.ChangeKind;
import dev.cuebook.diff.change.Impact;
import dev.cuebook.finding.Limit;
import dev.cuebook.schema.document.SchemaNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the changes between two revisions of a schema by walking both side by side, through fields, items, alternatives and conditions. */
public final class FieldChanges {
    /** A field in an alternative is compared with several others, so the limit on fields allows for that many pairs. */
    private static final int PAIRS_PER_FIELD = 5;

    /** The changes of each pair of schemas that has been compared. A pair that recurs within itself, through {@code $ref}, adds none. */
    private final Map<String, List<ValueChange>> compared = new HashMap<>();

    private final Object subject;

    /** @param subject what the error names if the schemas are too large to compare */
    public FieldChanges(Object subject) {
        this.subject = subject;
    }

    /** For a fragment of a check, in which naming a field can only ask more. */
    public static Impact impact(ComparedSchema before, ComparedSchema after) {
        return total(new FieldChanges("a check")
                .between(before, after).stream()
                        .map(each -> each.kind() == ChangeKind.FIELD_ADDED
                                ? each.with("", each.impact().and(Impact.PLAYERS))
                                : each)
                        .toList());
    }

    public List<ValueChange> between(ComparedSchema before, ComparedSchema after) {
        if (before.subschemas().isEmpty() && after.subschemas().isEmpty()) {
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

    private List<ValueChange> compare(ComparedSchema before, ComparedSchema after) {
        List<ConditionalRule> former = ConditionalRule.in(before);
        List<ConditionalRule> present = ConditionalRule.in(after);
        if (!former.isEmpty() || !present.isEmpty()) {
            return conditions(without(before, former), former, without(after, present), present);
        }
        if (before.hasAlternatives() || after.hasAlternatives()) {
            return AlternativeChanges.between(before, after, this);
        }
        var values = new ValueChanges(before, after);
        List<ValueChange> found = new ArrayList<>(values.find());
        if (!values.listsValues()) {
            if (values.bothAllow("object")) {
                found.addAll(fields(before, after));
            }
            if (values.bothAllow("array")) {
                found.addAll(items(before, after));
            }
            found.addAll(exclusions(before, after));
        }
        return found;
    }

    /** The fields that one revision of an object's schema names. */
    private record NamedFields(
            ComparedSchema object, Map<String, List<SchemaNode>> defined, Map<String, SchemaNode> required) {
        NamedFields(ComparedSchema object) {
            this(object, object.named("properties"), object.flat().required());
        }

        ComparedSchema field(String name) {
            return object.inner(defined.getOrDefault(name, List.of()));
        }

        /** Whether this revision defines a field with a type, and the other does not even require it. */
        boolean aloneHas(String name, NamedFields other) {
            return defined.containsKey(name)
                    && !other.defined.containsKey(name)
                    && !other.required.containsKey(name)
                    && !field(name).types().isEmpty();
        }
    }

    private List<ValueChange> fields(ComparedSchema before, ComparedSchema after) {
        var former = new NamedFields(before);
        var present = new NamedFields(after);
        List<ValueChange> found = new ArrayList<>();
        for (String name : union(List.of(
                present.defined.keySet(),
                former.defined.keySet(),
                present.required.keySet(),
                former.required.keySet()))) {
            namedField(name, former, present).forEach(change -> found.add(change.under("." + name, after)));
        }
        found.addAll(unnamedFields(before, after));
        return found;
    }

    private List<ValueChange> namedField(String name, NamedFields former, NamedFields present) {
        ComparedSchema formerField = former.field(name);
        ComparedSchema presentField = present.field(name);
        boolean wasRequired = former.required.containsKey(name);
        boolean isRequired = present.required.containsKey(name);
        if (present.aloneHas(name, former)) {
            // A new field breaks consumers only if it breaks the rule that "additionalProperties" had for it.
            Impact impact = Impact.of(
                    isRequired,
                    total(between(otherFields(former.object), presentField)).consumers());
            String message = (isRequired ? "required" : "optional") + " field added";
            return List.of(ValueChange.of(ChangeKind.FIELD_ADDED, message, impact, List.of(), presentField));
        }
        if (former.aloneHas(name, present)) {
            Impact impact = Impact.of(
                    total(between(formerField, otherFields(present.object))).players(), true);
            String message = (wasRequired ? "required" : "optional") + " field removed";
            return List.of(ValueChange.of(
                    ChangeKind.FIELD_REMOVED,
                    message,
                    impact,
                    successor(name, former.defined, present.defined),
                    presentField));
        }
        List<ValueChange> found = new ArrayList<>();
        if (isRequired && !wasRequired) {
            List<SchemaNode> where =
                    Stream.ofNullable(present.required.get(name)).toList();
            found.add(ValueChange.of(ChangeKind.FIELD_REQUIRED, "now required", Impact.PLAYERS, where, presentField));
        } else if (wasRequired && !isRequired) {
            found.add(ValueChange.of(
                    ChangeKind.FIELD_OPTIONAL, "no longer required", Impact.CONSUMERS, List.of(), presentField));
        }
        found.addAll(between(formerField, presentField));
        return found;
    }

    /** The fields that match a pattern, all other fields, and the rule for the names of fields. */
    private List<ValueChange> unnamedFields(ComparedSchema before, ComparedSchema after) {
        List<ValueChange> found = new ArrayList<>();
        Map<String, List<SchemaNode>> formerPatterns = before.named("patternProperties");
        Map<String, List<SchemaNode>> presentPatterns = after.named("patternProperties");
        for (String pattern : union(List.of(presentPatterns.keySet(), formerPatterns.keySet()))) {
            found.addAll(inner(
                    "./" + pattern + "/",
                    formerPatterns.containsKey(pattern)
                            ? before.inner(formerPatterns.get(pattern))
                            : otherFields(before),
                    presentPatterns.containsKey(pattern)
                            ? after.inner(presentPatterns.get(pattern))
                            : otherFields(after),
                    after));
        }
        found.addAll(inner(".(other fields)", otherFields(before), otherFields(after), after));
        found.addAll(inner(
                ".(field names)",
                before.inner(before.all("propertyNames")),
                after.inner(after.all("propertyNames")),
                after));
        return found;
    }

    /** Where to report a removed field: at the next one that remains. */
    private static List<SchemaNode> successor(
            String name, Map<String, List<SchemaNode>> former, Map<String, List<SchemaNode>> present) {
        return former.keySet().stream()
                .dropWhile(each -> !each.equals(name))
                .flatMap(each -> present.getOrDefault(each, List.of()).stream())
                .toList();
    }

    private static ComparedSchema otherFields(ComparedSchema schema) {
        return schema.inner(schema.all("additionalProperties", "unevaluatedProperties"));
    }

    private List<ValueChange> items(ComparedSchema before, ComparedSchema after) {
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
                    ChangeKind.CONSTRAINT_CHANGED,
                    "`contains` " + (added ? "added" : "removed"),
                    Impact.of(added, !added),
                    present,
                    after));
        }
        return found;
    }

    /** Lists of schemas by position: {@code prefixItems}, which until draft 2020-12 was a form of {@code items}. */
    private static Stream<List<SchemaNode>> tuples(ComparedSchema schema) {
        return schema.all("prefixItems", "items").stream().map(SchemaNode::items);
    }

    private static ComparedSchema item(ComparedSchema schema, int index) {
        List<SchemaNode> positional = tuples(schema)
                .filter(tuple -> index < tuple.size())
                .map(tuple -> tuple.get(index))
                .toList();
        return schema.inner(
                positional.isEmpty() ? schema.all("items", "additionalItems", "unevaluatedItems") : positional);
    }

    private List<ValueChange> inner(String step, ComparedSchema before, ComparedSchema after, ComparedSchema parent) {
        return between(before, after).stream()
                .map(change -> change.under(step, parent))
                .toList();
    }

    /** Compares the uses of {@code not}, within which the impact of a change is reversed. */
    private List<ValueChange> exclusions(ComparedSchema before, ComparedSchema after) {
        List<ComparedSchema> former = new ArrayList<>(before.all("not").stream()
                .map(subschema -> before.inner(List.of(subschema)))
                .toList());
        List<ComparedSchema> present = new ArrayList<>(after.all("not").stream()
                .map(subschema -> after.inner(List.of(subschema)))
                .toList());
        present.removeIf(now -> former.removeIf(then -> between(then, now).isEmpty()));
        if (former.isEmpty() && present.isEmpty()) {
            return List.of();
        }
        Impact impact = Impact.of(!present.isEmpty(), !former.isEmpty());
        if (former.size() == 1 && present.size() == 1) {
            List<ValueChange> inside = between(former.get(0), present.get(0));
            impact = inside.stream().allMatch(each -> each.impact().breaking())
                    ? total(inside).reversed()
                    : Impact.BOTH;
        }
        String how = former.isEmpty() ? "added" : present.isEmpty() ? "removed" : "changed";
        return List.of(ValueChange.of(
                ChangeKind.CONSTRAINT_CHANGED, "exclusion (`not`) " + how, impact, after.all("not"), after));
    }

    /** Compares what always holds, then what holds under each condition, less what was already said. */
    private List<ValueChange> conditions(
            ComparedSchema before, List<ConditionalRule> former, ComparedSchema after, List<ConditionalRule> present) {
        List<ValueChange> always = between(before, after);
        List<ValueChange> found = new ArrayList<>(always);
        List<ConditionalRule> all =
                Stream.concat(present.stream(), former.stream()).toList();
        for (ConditionalRule condition : all) {
            between(before.and(consequences(former, condition)), after.and(consequences(present, condition))).stream()
                    .filter(change -> always.stream().noneMatch(change::isSameAs))
                    .forEach(change ->
                            found.add(change.with(change.message() + " " + condition.when(), change.impact())));
        }
        return found;
    }

    private List<SchemaNode> consequences(List<ConditionalRule> conditions, ConditionalRule wanted) {
        ComparedSchema test = wanted.test();
        return conditions.stream()
                .filter(each -> each.when().equals(wanted.when()))
                .filter(each -> each.test() == null
                        || test == null
                        || between(each.test(), test).isEmpty())
                .map(ConditionalRule::consequence)
                .toList();
    }

    private static ComparedSchema without(ComparedSchema schema, List<ConditionalRule> conditions) {
        return schema.withSettled(
                conditions.stream().map(ConditionalRule::keyword).toList());
    }

    static Impact total(List<ValueChange> changes) {
        return changes.stream().map(ValueChange::impact).reduce(Impact.SAFE, Impact::and);
    }

    private static Set<String> union(List<Set<String>> sets) {
        Set<String> all = new LinkedHashSet<>();
        sets.forEach(all::addAll);
        return all;
    }
}
