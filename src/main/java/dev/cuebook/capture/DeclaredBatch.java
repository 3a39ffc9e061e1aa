package dev.cuebook.capture;

import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Location;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The {@code batch} of the front matter. Every item of the array at its path is an event, sound or broken.
 *
 * @param path the keys that lead to the array, where {@code *} is every item or member; none if the protocol has no batches
 * @param isEvent whether a value is plainly an event
 */
public record DeclaredBatch(List<String> path, Predicate<JsonValue> isEvent) {
    /** How much deeper than the declared arrays a misplaced one is looked for. */
    private static final int FURTHER_DEPTH = 2;

    /** Whether a value is an object that has an array at the path. */
    public boolean matches(JsonValue value) {
        return !path.isEmpty() && value.isObject() && valuesAtPath(value).anyMatch(JsonValue::isArray);
    }

    Stream<JsonValue> itemsIn(JsonValue batch) {
        return valuesAtPath(batch).filter(JsonValue::isArray).flatMap(array -> array.values().stream());
    }

    private Stream<JsonValue> valuesAtPath(JsonValue batch) {
        Stream<JsonValue> values = Stream.of(batch);
        for (String key : path) {
            values = values.flatMap(value -> under(key, value));
        }
        return values;
    }

    private static boolean isIndex(String key) {
        return key.matches("\\d{1,9}");
    }

    private static Stream<JsonValue> under(String key, JsonValue value) {
        if (key.equals("*")) {
            return value.values().stream();
        } else if (value.isArray() && isIndex(key)) {
            return value.values().stream().skip(Integer.parseInt(key)).limit(1);
        }
        String asSkimmed = new String(key.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
        return value.members().stream()
                .filter(member -> member.key().equals(asSkimmed))
                .map(value::valueOf);
    }

    /**
     * A key on the way may be absent. But for {@code groups.*.events}, no group may be {@code null}, a string or an array.
     *
     * @param depth how many keys of the path lead to the value
     */
    private boolean leadsOnlyToArrays(JsonValue value, int depth) {
        if (depth == path.size()) {
            return value.isArray();
        }
        String key = path.get(depth);
        boolean fits = value.isObject() || (value.isArray() && (key.equals("*") || isIndex(key)));
        // Beside the groups of an object may stand plain values: {"version":1,"a":{"events":[]}}
        boolean skipsPlainValues = key.equals("*") && value.isObject() && depth + 1 < path.size();
        return fits
                && under(key, value)
                        .filter(inner -> inner.isContainer() || !skipsPlainValues)
                        .allMatch(inner -> leadsOnlyToArrays(inner, depth + 1));
    }

    /**
     * Whether another array has an event, which would be lost: <code>{"events":[…],"evnets":[…]}</code>.
     *
     * @param declared where the arrays at the path start
     */
    private boolean hasEventOutside(Set<Integer> declared, JsonValue value, int depth) {
        if (declared.contains(value.start()) || depth > path.size() + FURTHER_DEPTH) {
            return false;
        }
        // A group on the way to the events is no event, whatever keys it shares with one.
        Predicate<JsonValue> isLost = item ->
                isEvent.test(item) && declared.stream().noneMatch(start -> item.start() < start && start < item.end());
        List<JsonValue> inner = value.values();
        return (value.isArray() && inner.stream().anyMatch(isLost))
                || inner.stream().anyMatch(each -> hasEventOutside(declared, each, depth + 1));
    }

    /**
     * The items of a batch; else the record itself. A batch that is empty or damaged stays one record, which is reported.
     *
     * @param hasOwnLines whether a line of the record is a line of its file, unlike in a string or a request's body
     */
    public List<RawRecord> open(RawRecord record, boolean hasOwnLines) {
        if (path.isEmpty()) {
            return List.of(record);
        }
        JsonValue batch = JsonValue.of(record.bytes());
        if (!matches(batch) || record.isDamaged()) {
            return List.of(record);
        }
        String dotted = String.join(".", path);
        if (!leadsOnlyToArrays(batch, 0)) {
            return List.of(record.withProblem("in this batch, not every " + dotted + " is an array of events"));
        }
        Set<Integer> declared = valuesAtPath(batch).map(JsonValue::start).collect(Collectors.toSet());
        if (hasEventOutside(declared, batch, 0)) {
            return List.of(record.withProblem("this batch has an event that is not in " + dotted));
        }
        List<RawRecord> items = new ArrayList<>();
        Location location = record.location();
        int counted = 0;
        for (JsonValue item : itemsIn(batch).toList()) {
            location = location.plus(hasOwnLines ? JsonValue.count('\n', record.bytes(), counted, item.start()) : 0);
            counted = item.start();
            items.add(RawRecord.of(location, item).withTime(record.time()));
        }
        return items.isEmpty()
                ? List.of(record.withProblem("this batch has no events: " + dotted + " is empty"))
                : items;
    }
}
