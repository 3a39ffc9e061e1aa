package dev.cuebook.capture;

import dev.cuebook.capture.skim.JsonSkimmer;
import dev.cuebook.capture.skim.JsonValue;
import java.util.ArrayList;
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
    private final JsonValue first;
    private final List<JsonValue> batch;

    public PostedBody(RawRecord body, EventRecognizer recognizer) {
        this.body = body;
        this.recognizer = recognizer;
        this.first = JsonValue.of(body.bytes());
        if (startOfNext(first) < body.bytes().length) {
            List<JsonValue> objects = objectsOneAfterAnother();
            batch = objects.stream().anyMatch(this::isEvent) ? objects : List.of();
        } else {
            // A mistake between the items of a batch must not be lost with its brackets.
            List<JsonValue> items = !mayHoldBatch(first) || body.isDamaged() ? List.of() : itemsIn(first, 0);
            batch = items.contains(first) ? List.of() : items;
        }
    }

    /** The items of a batch, all at the body's location; else the body itself. */
    public List<RawRecord> records() {
        return batch.isEmpty()
                ? List.of(body)
                : batch.stream()
                        .map(item -> RawRecord.of(body.location(), item))
                        .toList();
    }

    public boolean isBatch() {
        return !batch.isEmpty();
    }

    public boolean hasEvent() {
        return isBatch() || isEvent(first);
    }

    /** None if the body has anything else. */
    private List<JsonValue> objectsOneAfterAnother() {
        byte[] json = body.bytes();
        List<JsonValue> objects = new ArrayList<>();
        JsonValue value = first;
        for (; value.isObject(); value = JsonValue.at(json, startOfNext(value), json.length, JsonValue.NO_LAYOUT)) {
            objects.add(value);
        }
        return value.start() == json.length ? objects : List.of();
    }

    private static int startOfNext(JsonValue value) {
        return JsonSkimmer.afterSpace(value.bytes(), value.end(), value.bytes().length);
    }

    /** An event that is no item must not be lost beside those that are, so the whole body stands in the list for it. */
    private List<JsonValue> itemsIn(JsonValue value, int depth) {
        List<JsonValue> inner = value.isArray()
                ? value.items()
                : value.members().stream().map(value::valueOf).toList();
        if (value.isArray() && inner.stream().anyMatch(this::isEvent)) {
            return inner;
        } else if (recognizer.recognize(value) == Recognition.EVENT) {
            return List.of(first);
        }
        List<JsonValue> items = depth == MAX_DEPTH || !mayHoldBatch(value)
                ? List.of()
                : inner.stream()
                        .flatMap(each -> itemsIn(each, depth + 1).stream())
                        .toList();
        return value.isArray() && !items.isEmpty() ? List.of(first) : items;
    }

    private boolean mayHoldBatch(JsonValue value) {
        Recognition recognition = recognizer.recognize(value);
        return recognition != Recognition.EVENT && recognition != Recognition.ONE_KEY;
    }

    private boolean isEvent(JsonValue value) {
        Recognition recognition = recognizer.recognize(value);
        return recognition != Recognition.OTHER && recognition != Recognition.FLATTENED;
    }
}
