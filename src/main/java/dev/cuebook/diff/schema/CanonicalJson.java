package dev.cuebook.diff.schema;

import dev.cuebook.finding.Limit;
import dev.cuebook.text.Json;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Writes JSON values so that equal ones read the same: keys in order, and {@code 1.0} as {@code 1}. */
public final class CanonicalJson {
    private static final int LONGEST_PLAIN = 30;

    private CanonicalJson() {}

    static String of(JsonNode value) {
        return write(value, UnaryOperator.identity());
    }

    /** For the options of checks, whose lists are sets. */
    public static String unordered(JsonNode value) {
        return write(value, Stream::sorted);
    }

    static String of(BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        return Math.abs(bare.scale()) <= LONGEST_PLAIN ? bare.toPlainString() : bare.toString();
    }

    /** A number's exact value; nothing for other values, and for one too long to write out. */
    static Optional<BigDecimal> number(JsonNode value) {
        return value.isNumber()
                ? value.decimalValueOpt().filter(number -> Math.abs(number.scale()) <= Limit.NUMBER_DIGITS.max())
                : Optional.empty();
    }

    private static String write(JsonNode value, UnaryOperator<Stream<String>> itemOrder) {
        if (value.isObject()) {
            return value.properties().stream()
                    .map(member ->
                            Json.MAPPER.writeValueAsString(member.getKey()) + ":" + write(member.getValue(), itemOrder))
                    .sorted()
                    .collect(Collectors.joining(",", "{", "}"));
        }
        if (value.isArray()) {
            Stream<String> items = value.valueStream().map(item -> write(item, itemOrder));
            return itemOrder.apply(items).collect(Collectors.joining(",", "[", "]"));
        }
        return number(value).map(CanonicalJson::of).orElseGet(value::toString);
    }
}
