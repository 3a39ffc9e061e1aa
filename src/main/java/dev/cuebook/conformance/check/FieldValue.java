package dev.cuebook.conformance.check;

import dev.cuebook.protocol.EventHash;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.text.Json;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The value of a field that a session check asked to have kept.
 *
 * @param pointer its own, which differs from the field's where that has a wildcard
 * @param code the number itself if {@code text} is null, else a hash of the value
 * @param text as it was written, cut short unless it is a number; null for an integer that fits a long
 */
public record FieldValue(
        FieldPath field,
        String pointer,
        long code,
        @Nullable String text) {
    public static FieldValue of(FieldPath field, String pointer, JsonNode value) {
        return value.isInt() || value.isLong()
                ? new FieldValue(field, pointer, value.longValue(), null)
                : new FieldValue(
                        field, pointer, EventHash.of(value), value.isNumber() ? value.toString() : Json.show(value));
    }

    boolean isOf(FieldPath other) {
        return field.pointer().equals(other.pointer());
    }

    /** Equal for equal JSON, whatever the order of its keys or the spelling of its numbers. */
    long hash() {
        return text == null ? EventHash.ofInteger(code) : code;
    }

    boolean isNumber() {
        return text == null || text.startsWith("-") || Character.isDigit(text.charAt(0));
    }

    /** Whether it is a number that can be a total. A negative one stands for an unknown value. */
    boolean isTotal() {
        return text == null ? code >= 0 : isNumber() && number().signum() >= 0;
    }

    BigDecimal number() {
        return text == null ? BigDecimal.valueOf(code) : new BigDecimal(text);
    }

    static int compareNumbers(FieldValue a, FieldValue b) {
        return a.text == null && b.text == null
                ? Long.compare(a.code, b.code)
                : a.number().compareTo(b.number());
    }

    /** As messages quote it. */
    @Override
    public String toString() {
        return text == null ? Long.toString(code) : text;
    }
}
