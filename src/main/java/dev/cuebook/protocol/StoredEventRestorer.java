package dev.cuebook.protocol;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.Json;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.ObjectNode;

/** Undoes a protocol's {@link StoredForm}, so that a stored event is judged as it was sent. */
public final class StoredEventRestorer {
    /** An epoch number below this is in seconds: as milliseconds it would be before 1974. */
    private static final double LEAST_MILLISECONDS = 1e11;

    private final Protocol protocol;
    private final StoredForm form;
    private final List<StoredForm.Move> movesInAll;

    /** The fields of which a stored event has at least one. */
    private final List<FieldPath> marks;

    private final Map<String, String> renamedKeys = new HashMap<>();
    private final Set<String> addedKeys = new HashSet<>();

    public StoredEventRestorer(Protocol protocol) {
        this.protocol = protocol;
        this.form = protocol.stored();
        this.movesInAll =
                form.moves().stream().filter(move -> move.types().isEmpty()).toList();
        this.marks = form.moves().isEmpty()
                ? form.added()
                : (movesInAll.isEmpty() ? form.moves() : movesInAll)
                        .stream().map(StoredForm.Move::to).toList();
        for (StoredForm.Move move : form.moves()) {
            String stored = move.to().keys().get(0);
            if (move.types().isEmpty() && move.from().keys().size() == 1) {
                renamedKeys.putIfAbsent(stored, move.from().lastKey());
            } else {
                addedKeys.add(stored);
            }
        }
        form.added().forEach(field -> addedKeys.add(field.keys().get(0)));
    }

    Map<String, String> renamedKeys() {
        return renamedKeys;
    }

    Set<String> addedKeys() {
        return addedKeys;
    }

    /** The event as it was sent; empty unless the record is a stored event. */
    public Optional<RawRecord> restore(RawRecord record) {
        String text = marks.isEmpty() || record.isAsSent() ? "" : record.text();
        if (marks.stream().noneMatch(field -> text.contains(field.lastKey()))
                || !(EventJson.parseOrNull(text) instanceof ObjectNode event)
                || marks.stream().allMatch(field -> field.in(event) == null)
                || movesInAll.stream().anyMatch(move -> !isVacant(move.from().in(event)))) {
            return Optional.empty();
        }
        movesInAll.forEach(move -> undo(move, event));
        String type = protocol.typeOf(event).name();
        for (StoredForm.Move move : form.moves()) {
            if (move.types().contains(type)) {
                undo(move, event);
            } else if (move.copied()) {
                remove(move.to(), event, 0);
            }
        }
        form.added().forEach(field -> parentOf(field, event).ifPresent(parent -> parent.remove(field.lastKey())));
        if (protocol.time() != null
                && protocol.derived().at(protocol.time().path()).isEmpty()) {
            restoreTime(protocol.time(), event);
        }
        return Optional.of(RawRecord.of(record.location(), event.toString()));
    }

    /** A backend may leave an empty value where it took one away. */
    private static boolean isVacant(@Nullable JsonNode value) {
        return value == null || value.isNull() || (value.isObject() && value.isEmpty());
    }

    private static void undo(StoredForm.Move move, ObjectNode event) {
        JsonNode value = move.to().in(event);
        if (value != null && isVacant(move.from().in(event))) {
            remove(move.to(), event, 0);
            ObjectNode parent = event;
            for (String key : move.from().keys().subList(0, move.from().keys().size() - 1)) {
                parent = parent.get(key) instanceof ObjectNode child ? child : parent.putObject(key);
            }
            parent.set(move.from().lastKey(), value);
        }
    }

    /** Removes a field, and the objects that held nothing else. */
    private static void remove(FieldPath field, ObjectNode object, int depth) {
        String key = field.keys().get(depth);
        if (depth == field.keys().size() - 1) {
            object.remove(key);
        } else if (object.get(key) instanceof ObjectNode child && !child.isEmpty()) {
            remove(field, child, depth + 1);
            if (child.isEmpty()) {
                object.remove(key);
            }
        }
    }

    private static Optional<ObjectNode> parentOf(FieldPath field, ObjectNode event) {
        String pointer = field.pointer().substring(0, field.pointer().lastIndexOf('/'));
        return event.at(pointer) instanceof ObjectNode parent ? Optional.of(parent) : Optional.empty();
    }

    /** A store keeps a time as a number, as digits in a string, or as ISO text, whichever way it was sent. */
    private static void restoreTime(TimeField time, ObjectNode event) {
        JsonNode stored = time.path().in(event);
        if (stored != null) {
            boolean digits = !time.takesDigits()
                    && stored.isString()
                    && stored.stringValue().matches("[1-9]\\d{0,18}(\\.\\d{1,9})?");
            JsonNode value = digits ? new DecimalNode(new BigDecimal(stored.stringValue())) : stored;
            parentOf(time.path(), event)
                    .ifPresent(parent -> parent.set(time.path().lastKey(), inUnit(time, value)));
        }
    }

    /** A number stays as it is if numbers are sent, so that a player's wrong unit is still found. */
    private static JsonNode inUnit(TimeField time, JsonNode value) {
        if (time.unit() == TimeField.Unit.ISO) {
            boolean seconds = value.isNumber() && Json.number(value) < LEAST_MILLISECONDS;
            Instant instant = new TimeField(time.path(), seconds ? TimeField.Unit.S : TimeField.Unit.MS).parse(value);
            return instant == null ? value : Json.MAPPER.stringNode(instant.toString());
        }
        var iso = new TimeField(time.path(), TimeField.Unit.ISO);
        Instant instant = iso.parse(value);
        if (instant == null && value.isString()) {
            // Stores take a time without a zone for UTC.
            instant = iso.parse(Json.MAPPER.stringNode(value.stringValue() + "Z"));
        }
        if (instant == null) {
            return value;
        }
        BigDecimal number = BigDecimal.valueOf(instant.getEpochSecond())
                .add(BigDecimal.valueOf(instant.getNano(), 9))
                .movePointRight(time.unit() == TimeField.Unit.MS ? 3 : 0)
                .stripTrailingZeros();
        return new DecimalNode(number.setScale(Math.max(0, number.scale())));
    }
}
