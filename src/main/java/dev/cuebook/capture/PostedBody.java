package dev.cuebook.capture;

import dev.cuebook.capture.skim.JsonValue;
import java.util.ArrayList;
import java.util.List;

/**
 * What a player sent in one request. Nothing in it is noise: it is one record, or a batch in which every item is one. A
 * batch is an array, objects one after another, or an object that has such an array, and at least one item is an event.
 * A {@link DeclaredBatch} needs no event.
 */
public record PostedBody(RawRecord body, EventRecognizer recognizer) {
    /** How deep in a body the array of a batch may be. */
    private static final int MAX_DEPTH = 3;

    /** The items of a batch, all at the body's location; else the body itself. */
    public List<RawRecord> records() {
        List<RawRecord> records = recordsIfAnyIsEvent();
        return records.isEmpty() ? recognizer.batch().open(body, false) : records;
    }

    /** The same, but none if the body is neither a batch nor an event. */
    public List<RawRecord> recordsIfAnyIsEvent() {
        return outerRecords().stream()
                .flatMap(record -> recognizer.batch().open(record, false).stream())
                .toList();
    }

    private List<RawRecord> outerRecords() {
        byte[] json = body.bytes();
        JsonValue first = JsonValue.of(json);
        List<JsonValue> items = new ArrayList<>();
        boolean isBatch = JsonValue.from(json, first.end(), json.length).start() < json.length
                ? collectObjectsFrom(first, items)
                // A mistake between the items of a batch must not be lost with its brackets.
                : !recognizer.recognize(first).isEventByItself()
                        && !recognizer.batch().matches(first)
                        && !body.isDamaged()
                        && collectItems(first, 0, items);
        if (isBatch && items.stream().anyMatch(recognizer::mayBeEvent)) {
            return items.stream()
                    .map(item -> RawRecord.of(body.location(), item))
                    .toList();
        }
        return recognizer.mayBeEvent(first) ? List.of(body) : List.of();
    }

    /** Collects objects that follow one another. Returns false if the body has anything else. */
    private boolean collectObjectsFrom(JsonValue first, List<JsonValue> objects) {
        JsonValue value = first;
        for (; value.isObject(); value = JsonValue.from(body.bytes(), value.end(), body.bytes().length)) {
            objects.add(value);
        }
        return value.start() == body.bytes().length;
    }

    /**
     * Collects the items of the arrays that have an event. Returns false if an event that is no item would be lost beside them:
     * <code>{"events":[…],"last":{"type":"shipped"}}</code>.
     */
    private boolean collectItems(JsonValue value, int depth, List<JsonValue> items) {
        List<JsonValue> inner = value.values();
        if (value.isArray() && inner.stream().anyMatch(recognizer::mayBeEvent)) {
            return items.addAll(inner);
        }
        Recognition recognition = recognizer.recognize(value);
        boolean isSearched = !recognition.isEventByItself() && depth < MAX_DEPTH;
        int before = items.size();
        if (isSearched && !inner.stream().allMatch(each -> collectItems(each, depth + 1, items))) {
            return false;
        }
        // No array may be around a batch, as in [{"events":[…]},{}]. A damaged event may, since it is then a wrapper.
        boolean isEvent = recognition == Recognition.EVENT || recognition == Recognition.DAMAGED;
        return items.size() > before ? value.isObject() : !isEvent;
    }
}
