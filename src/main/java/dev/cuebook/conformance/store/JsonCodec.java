package dev.cuebook.conformance.store;

import dev.cuebook.expression.Unknown;
import dev.cuebook.text.EventJson;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Writes what expressions read of an event, and reads it back. A common key is kept once, and written as its number. */
final class JsonCodec {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final int MOST_KEYS = 4_096;
    private static final int LONGEST_KEY = 100;

    /** The number before each value. */
    private enum Form {
        OBJECT,
        ARRAY,
        STRING,
        INTEGER,
        TRUE,
        UNKNOWN,
        JSON_TEXT
    }

    private static final List<Form> FORMS = List.of(Form.values());

    private final List<String> keys = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();

    /** Lets this one read what another has written so far. */
    void learnFrom(JsonCodec other) {
        keys.addAll(other.keys);
    }

    void write(JsonNode value, PagedByteBuffer out) {
        Form form = formOf(value);
        out.putVarLong(FORMS.indexOf(form));
        switch (form) {
            case OBJECT -> {
                out.putVarLong(value.size());
                value.forEachEntry((key, inner) -> {
                    writeKey(key, out);
                    write(inner, out);
                });
            }
            case ARRAY -> {
                out.putVarLong(value.size());
                value.forEach(item -> write(item, out));
            }
            case STRING -> out.putText(value.stringValue());
            case INTEGER -> out.putVarLong(value.longValue());
            case JSON_TEXT -> out.putText(value.isNull() ? "null" : value.asString());
            case TRUE, UNKNOWN -> {}
        }
    }

    private static Form formOf(JsonNode value) {
        return switch (value.getNodeType()) {
            case OBJECT -> Form.OBJECT;
            case ARRAY -> Form.ARRAY;
            case STRING -> Form.STRING;
            case POJO -> Form.UNKNOWN;
            case BOOLEAN -> value.booleanValue() ? Form.TRUE : Form.JSON_TEXT;
            default -> value.isInt() || value.isLong() ? Form.INTEGER : Form.JSON_TEXT;
        };
    }

    /** Its number from 1, or else 0 and the key itself. */
    private void writeKey(String key, PagedByteBuffer out) {
        if (!numbers.containsKey(key) && keys.size() < MOST_KEYS && key.length() <= LONGEST_KEY) {
            keys.add(key);
            numbers.put(key, keys.size());
        }
        int number = numbers.getOrDefault(key, 0);
        out.putVarLong(number);
        if (number == 0) {
            out.putText(key);
        }
    }

    JsonNode read(PagedByteBuffer.Reader in) {
        return switch (FORMS.get((int) in.varLong())) {
            case OBJECT -> {
                ObjectNode object = NODES.objectNode();
                for (long left = in.varLong(); left > 0; left--) {
                    int number = (int) in.varLong();
                    object.set(number == 0 ? in.text() : keys.get(number - 1), read(in));
                }
                yield object;
            }
            case ARRAY -> {
                ArrayNode array = NODES.arrayNode();
                for (long left = in.varLong(); left > 0; left--) {
                    array.add(read(in));
                }
                yield array;
            }
            case STRING -> NODES.stringNode(in.text());
            case INTEGER -> NODES.numberNode(in.varLong());
            case TRUE -> NODES.booleanNode(true);
            case UNKNOWN -> Unknown.VALUE;
            case JSON_TEXT -> Objects.requireNonNull(EventJson.parseOrNull(in.text()));
        };
    }
}
