package dev.cuebook.schema;

import dev.cuebook.schema.document.Draft;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Gives equal numbers one form, since networknt tells 1.0 from 1 within arrays and objects, and rounds long integers. */
final class ExactNumbers {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** Stands for a number whose exponent is too long to calculate with. */
    private static final BigDecimal HUGE = BigDecimal.ONE.scaleByPowerOfTen(1000);

    private ExactNumbers() {}

    static boolean isAmong(JsonNode value, List<JsonNode> values) {
        JsonNode wanted = in(value, Draft.V2020);
        return values.stream().anyMatch(each -> in(each, Draft.V2020).equals(wanted));
    }

    /**
     * A copy in which each number is an {@code int}, a big integer if no {@code long} could hold it, or else a decimal
     * without trailing zeros. In draft 4 whole numbers keep their form, since there 1.0 is no integer.
     */
    static JsonNode in(JsonNode value, Draft draft) {
        if (value.isObject()) {
            var object = NODES.objectNode();
            value.forEachEntry((key, member) -> object.set(key, in(member, draft)));
            return object;
        }
        if (value.isArray()) {
            var array = NODES.arrayNode(value.size());
            value.forEach(item -> array.add(in(item, draft)));
            return array;
        }
        if (!value.isNumber() || value.isInt()) {
            return value;
        }
        BigDecimal number = value.decimalValueOpt()
                .orElseGet(() -> value.doubleValue() > 0 ? HUGE : HUGE.negate())
                .stripTrailingZeros();
        if (number.scale() > 0) {
            return new DecimalNode(number);
        }
        BigInteger whole = number.toBigInteger();
        if (whole.bitLength() >= Long.SIZE) {
            return NODES.numberNode(whole);
        }
        if (draft == Draft.V4) {
            return value;
        }
        return whole.bitLength() < Integer.SIZE ? NODES.numberNode(whole.intValue()) : new DecimalNode(number);
    }
}
