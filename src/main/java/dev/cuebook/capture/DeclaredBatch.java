package dev.cuebook.capture;

import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Location;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The {@code batch} of the front matter. Every item of the array at its path is an event, sound or broken.
 *
 * @param path the keys that lead to the array, where {@code *} is every item or member; none if the protocol has no batches
 */
public record DeclaredBatch(List<String> path) {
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

    private static Stream<JsonValue> under(String key, JsonValue value) {
        if (key.equals("*")) {
            return value.values().stream();
        } else if (value.isArray() && key.matches("\\d{1,9}")) {
            return value.values().stream().skip(Integer.parseInt(key)).limit(1);
        }
        String asSkimmed = new String(key.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
        return value.members().stream()
                .filter(member -> member.key().equals(asSkimmed))
                .map(value::valueOf);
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
        if (!valuesAtPath(batch).allMatch(JsonValue::isArray)) {
            return List.of(record.withProblem("in this batch, not every " + dotted + " is an array of events"));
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
