package dev.cuebook.protocol;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** A 64-bit hash of JSON that ignores the order of keys, the encoding and the layout: a sum over its values. */
public final class EventHash {
    private static final long ODD = 0x9E3779B97F4A7C15L;

    private EventHash() {}

    public static long of(JsonNode event) {
        return of(event, 0);
    }

    /** What a value adds to the sum when it stands at a {@link #place}. */
    public static long of(JsonNode node, long place) {
        if (node.isNumber()) {
            return mix(place + (node.isInt() || node.isLong() ? node.longValue() : ofOtherNumber(node)));
        }
        if (!node.isContainer()) {
            return mix(place
                    + (node.isString()
                            ? of(node.stringValue())
                            : ODD * (node.isNull() ? 3 : node.asBoolean(false) ? 5 : 9)));
        }
        long sum = mix(place + ODD * (node.isArray() ? 7 : 11));
        for (var member : node.properties()) {
            sum += of(member.getValue(), place(place, member.getKey()));
        }
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            sum += of(node.get(i), place(place, String.valueOf(i)));
        }
        return sum;
    }

    /** What {@link #of(JsonNode)} gives for an integer. */
    public static long ofInteger(long value) {
        return mix(value);
    }

    /** The same for every spelling of a number, and different for the slightest difference. */
    private static long ofOtherNumber(JsonNode number) {
        Optional<BigDecimal> exact = number.decimalValueOpt().map(BigDecimal::stripTrailingZeros);
        if (exact.isEmpty()) {
            return of(number.toString());
        }
        BigInteger digits = exact.get().unscaledValue();
        int scale = exact.get().scale();
        if (scale <= 0 && scale > -19 && exact.get().toBigInteger().bitLength() < Long.SIZE) {
            return exact.get().longValue();
        }
        return mix((digits.bitLength() < Long.SIZE ? mix(digits.longValue()) : of(digits.toString())) + scale * ODD);
    }

    /** The place of a key or index within another; the event's own is 0. */
    public static long place(long outer, String key) {
        return mix(outer + of(key) + ODD);
    }

    public static long of(String text) {
        long hash = text.length();
        int i = 0;
        for (; i + 3 < text.length(); i += 4) {
            long four = text.charAt(i)
                    | (long) text.charAt(i + 1) << 16
                    | (long) text.charAt(i + 2) << 32
                    | (long) text.charAt(i + 3) << 48;
            hash = Long.rotateLeft((hash ^ four) * ODD, 29);
        }
        for (; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * ODD;
        }
        return mix(hash);
    }

    private static long mix(long value) {
        long mixed = (value ^ (value >>> 31)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 29)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 32);
    }
}
