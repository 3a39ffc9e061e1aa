package dev.cuebook.protocol;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Where an event keeps its time, and in which unit. */
public record TimeField(FieldPath path, Unit unit) {
    public enum Unit {
        MS,
        S,
        ISO;

        /** As the front matter writes it. */
        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Far enough from the ends of an {@link Instant} that adding any duration of a check cannot overflow. */
    private static final BigDecimal MAX_SECONDS = BigDecimal.TEN.pow(16);

    private static final BigDecimal NANOSECOND = BigDecimal.ONE.movePointLeft(9);

    /** The time that a value stands for, to the nanosecond; null if it is no time. */
    public @Nullable Instant parse(@Nullable JsonNode value) {
        if (value == null) {
            return null;
        }
        if (unit == Unit.ISO) {
            return value.isString() ? parseIso(value.stringValue()) : null;
        }
        if (unit == Unit.MS && (value.isLong() || value.isInt())) {
            return Instant.ofEpochMilli(value.longValue());
        }
        return value.isNumber()
                ? value.decimalValueOpt()
                        .map(number -> ofSeconds(number.scaleByPowerOfTen(unit == Unit.MS ? -3 : 0)))
                        .orElse(null)
                : null;
    }

    /** Makes an event a little later: by one of its unit, or by a millisecond where the time is text. */
    public void advance(ObjectNode event) {
        JsonNode value = path.in(event);
        Instant time = parse(value);
        if (value != null && time != null) {
            path.set(
                    event,
                    unit == Unit.ISO
                            ? event.stringNode(time.plusMillis(1).toString())
                            : event.numberNode(value.decimalValue().add(BigDecimal.ONE)));
        }
    }

    private static Instant ofSeconds(BigDecimal written) {
        // Rounding a number such as 1e-999999999 would take for ever.
        BigDecimal seconds = written.abs().compareTo(NANOSECOND) < 0
                ? BigDecimal.ZERO
                : written.min(MAX_SECONDS).max(MAX_SECONDS.negate());
        return Instant.ofEpochSecond(
                seconds.longValue(),
                seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue());
    }

    /** RFC 3339 also allows a space before the time, a leap second, and more digits than Java reads. */
    private static @Nullable Instant parseIso(String text) {
        try {
            return OffsetDateTime.parse(text).toInstant();
        } catch (DateTimeException unusual) {
            String usual = text.replace(' ', 'T')
                    .replaceFirst("(?<=:59:)60(\\.\\d+)?", "59.999999999")
                    .replaceFirst("(\\.\\d{9})\\d+", "$1");
            return usual.equals(text) ? null : parseIso(usual);
        }
    }
}
