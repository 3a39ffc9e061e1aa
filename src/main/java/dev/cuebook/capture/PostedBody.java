package dev.cuebook.capture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a player sent in one request. Nothing in it is noise: it is one record, or a batch in which every item is one. A
 * batch is an array, objects one after another, or an object that has such an array, and at least one item is an event.
 */
public final class PostedBody {
    /** How deep in a body the array of a batch may be. */
    private static final int MAX_DEPTH = 3;

    private final RawRecord body;
    private final EventRecognizer recognizer;
    private final byte[] json;
    private final List<JsonMember> batch;

    public PostedBody(RawRecord body, EventRecognizer recognizer) {
        this.body = body;
        this.recognizer = recognizer;
        this.json = body.bytes();
        List<JsonMember> values = new ArrayList<>(1);
        for (int i = JsonMember.afterSpace(json, 0); i < json.length; ) {
            values.add(new JsonMember("", i, JsonMember.endOfValue(json, i)));
            i = JsonMember.afterSpace(json, values.get(values.size() - 1).end());
        }
        if (values.size() == 1) {
            List<JsonMember> items = itemsIn(values.get(0), 0);
            // A mistake between the items of a batch must not be lost with its brackets.
            batch = items.isEmpty() || body.isDamaged() ? List.of() : items;
        } else {
            boolean objects = values.stream().allMatch(value -> value.startsWith('{', json));
            batch = objects && values.stream().anyMatch(this::isEvent) ? values : List.of();
        }
    }

    /** The items of a batch, all at the body's location; else the body itself. */
    public List<RawRecord> records() {
        return batch.isEmpty()
                ? List.of(body)
                : batch.stream()
                        .map(item -> new RawRecord(body.location(), bytesOf(item)))
                        .toList();
    }

    boolean isBatch() {
        return !batch.isEmpty();
    }

    boolean hasEvent() {
        return isBatch() || isEvent(new JsonMember("", JsonMember.afterSpace(json, 0), json.length));
    }

    private List<JsonMember> itemsIn(JsonMember value, int depth) {
        if (value.startsWith('[', json)) {
            List<JsonMember> items = JsonMember.allOf(json, value.start());
            return items.stream().anyMatch(this::isEvent) ? items : List.of();
        }
        if (!value.startsWith('{', json) || depth == MAX_DEPTH || isNeverBatch(value)) {
            return List.of();
        }
        return JsonMember.allOf(json, value.start()).stream()
                .flatMap(member -> itemsIn(member, depth + 1).stream())
                .toList();
    }

    private boolean isNeverBatch(JsonMember object) {
        return recognizer.isPlainlyEvent(json, object.start(), JsonObjectBounds.byBrackets(json, object.start()))
                || recognizer.likeness(bytesOf(object)).isNeverWrapper();
    }

    private boolean isEvent(JsonMember value) {
        return value.startsWith('{', json)
                && recognizer.likeness(bytesOf(value)).isSure();
    }

    private byte[] bytesOf(JsonMember value) {
        return Arrays.copyOfRange(json, value.start(), value.end());
    }
}
