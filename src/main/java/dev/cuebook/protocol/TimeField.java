package dev.cuebook.protocol;

import dev.cuebook.schema.FieldSchemas;
import dev.cuebook.text.Json;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Where an event keeps its time, and in which unit.
 *
 * @param takesDigits whether the number may stand in a string
 * @param optionalIn the types whose schemas have the field and do not require it
 */
public record TimeField(FieldPath path, Unit unit, boolean takesDigits, Set<String> optionalIn) {
    TimeField(FieldPath path, Unit unit) {
        this(path, unit, false, Set.of());
    }

    /**
     * Schemas that do not mention the field allow neither digits nor its absence, since they may leave both to the front matter.
     *
     * @param schemas by type, for those that have any
     */
    static TimeField declared(FieldPath path, Unit unit, DerivedFields derived, Map<String, FieldSchemas> schemas) {
        boolean takesDigits = schemas.isEmpty() || derived.at(path).isPresent();
        Set<String> optionalIn = new HashSet<>();
        List<FieldPath> sources = derived.sourcesOf(path);
        for (var type : schemas.entrySet()) {
            Optional<FieldSchemas> field = Optional.of(type.getValue()).filter(event -> sources.size() == 1);
            boolean isRequired = true;
            for (String key :
                    field.isEmpty() ? List.<String>of() : sources.get(0).keys()) {
                field = field.filter(parent -> parent.keys().contains(key));
                isRequired &= field.filter(parent -> parent.requires(key)).isPresent();
                field = field.flatMap(parent -> parent.child(key));
            }
            if (field.isPresent()) {
                // A field without a type may be anything, an object too.
                takesDigits |= !field.get().rulesOut("string") && field.get().rulesOut("object");
                if (!isRequired) {
                    optionalIn.add(type.getKey());
                }
            }
        }
        return new TimeField(path, unit, takesDigits, optionalIn);
    }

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

    private static final Pattern DIGITS = Pattern.compile("\\d{1,19}(\\.\\d{1,9})?");

    private static final BigDecimal NANOSECOND = BigDecimal.ONE.movePointLeft(9);

    /** The time that a value stands for, to the nanosecond; null if it is no time. */
    public @Nullable Instant parse(@Nullable JsonNode value) {
        if (value == null) {
            return null;
        }
        if (unit == Unit.ISO) {
            return value.isString() ? parseIso(value.stringValue()) : null;
        }
        if (takesDigits && isDigits(value)) {
            return parse(new DecimalNode(new BigDecimal(value.stringValue())));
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

    private static boolean isDigits(JsonNode value) {
        return value.isString() && DIGITS.matcher(value.stringValue()).matches();
    }

    /**
     * Makes a sent event a little later: by one of its unit, or by a millisecond where the time is ISO text. For a derived time,
     * the first of its sources that has this effect is changed.
     */
    public void advance(ObjectNode event, DerivedFields derived) {
        Instant before = parse(path.in(derived.addTo(event)));
        for (FieldPath source : derived.sourcesOf(path)) {
            JsonNode value = source.in(event);
            if (before != null && value != null) {
                source.set(event, next(value));
                Instant after = parse(path.in(derived.addTo(event)));
                if (after != null && after.isAfter(before)) {
                    return;
                }
                source.set(event, value);
            }
        }
    }

    private static JsonNode next(JsonNode value) {
        if (value.isNumber()) {
            return new DecimalNode(value.decimalValue().add(BigDecimal.ONE));
        } else if (isDigits(value)) {
            return Json.MAPPER.stringNode(
                    new BigDecimal(value.stringValue()).add(BigDecimal.ONE).toPlainString());
        }
        Instant time = value.isString() ? parseIso(value.stringValue()) : null;
        return time == null ? value : Json.MAPPER.stringNode(time.plusMillis(1).toString());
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
