package dev.cuebook.conformance.check;

import dev.cuebook.protocol.FieldPath;
import dev.cuebook.text.CanonicalJson;
import dev.cuebook.text.Json;
import dev.cuebook.text.JsonDigest;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The value of a field that a session check asked to have kept.
 *
 * @param pointer its own, which differs from the field's where that has a wildcard
 * @param integer the value, if {@code text} is null
 * @param text as it was written, cut short unless it is a number; null for an integer that fits a long
 * @param identityUnlessText its {@link #identity}; empty if that is just how messages quote it, as for most values
 */
public record FieldValue(
        FieldPath field,
        String pointer,
        long integer,
        @Nullable String text,
        String identityUnlessText) {
    private static final int LONGEST_IDENTITY = 80;

    public static FieldValue of(FieldPath field, String pointer, JsonNode value) {
        if (value.isInt() || value.isLong()) {
            return new FieldValue(field, pointer, value.longValue(), null, "");
        }
        String text = value.isNumber() ? value.toString() : Json.show(value);
        String canonical = CanonicalJson.of(value);
        // No canonical text begins with "#".
        String identity = canonical.length() <= LONGEST_IDENTITY
                ? canonical
                : "#" + JsonDigest.ofCanonical(canonical).hex();
        return new FieldValue(field, pointer, 0, text, identity.equals(text) ? "" : identity);
    }

    public boolean isOf(FieldPath other) {
        return field.pointer().equals(other.pointer());
    }

    /** Equal only for values that are the same: the {@link CanonicalJson canonical text} or, if that is long, its digest. */
    String identity() {
        return identityUnlessText.isEmpty() ? toString() : identityUnlessText;
    }

    public boolean isSameAs(FieldValue other) {
        return identity().equals(other.identity());
    }

    public boolean isNumber() {
        return text == null || text.startsWith("-") || Character.isDigit(text.charAt(0));
    }

    /** Whether it is a number that can be a total. A negative one stands for an unknown value. */
    public boolean isTotal() {
        return text == null ? integer >= 0 : isNumber() && number().signum() >= 0;
    }

    public BigDecimal number() {
        return text == null ? BigDecimal.valueOf(integer) : new BigDecimal(text);
    }

    public static int compareNumbers(FieldValue a, FieldValue b) {
        return a.text == null && b.text == null
                ? Long.compare(a.integer, b.integer)
                : a.number().compareTo(b.number());
    }

    /** As messages quote it. */
    @Override
    public String toString() {
        return text == null ? Long.toString(integer) : text;
    }
}
