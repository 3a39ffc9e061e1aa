package dev.cuebook.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HexFormat;
import tools.jackson.databind.JsonNode;

/**
 * The one definition of when two JSON values are the same: when their canonical texts are equal. The order of keys, the
 * layout, escapes and the spelling of a number make no difference, so {@code 1} is {@code 1.0}. The type does, so
 * {@code 1} is not {@code "1"}. No number is rounded.
 */
public final class CanonicalJson {
    /** A number with a greater exponent keeps its exponent, in place of that many zeros. */
    private static final BigInteger LONGEST_PLAIN = BigInteger.valueOf(30);

    private CanonicalJson() {}

    public static boolean same(JsonNode a, JsonNode b) {
        return of(a).equals(of(b));
    }

    /** For {@code { "b": 1.50, "a": [1e2] }} it is {@code {"a":[100],"b":1.5}}. */
    public static String of(JsonNode value) {
        if (value.isNumber()) {
            return value.isInt() || value.isLong() ? Long.toString(value.longValue()) : ofNumber(value.asString());
        }
        var text = new StringBuilder(value.isContainer() ? 128 : 16);
        write(value, text);
        return text.toString();
    }

    /** The canonical text of a number, given any spelling of it. */
    public static String ofNumber(String written) {
        if (written.endsWith("Infinity")) {
            return written; // what Jackson's own trees make of 1e999
        }
        // The exponent is kept apart, since it can be too great for a BigDecimal.
        int e = Math.max(written.indexOf('e'), written.indexOf('E'));
        BigDecimal mantissa = new BigDecimal(e < 0 ? written : written.substring(0, e)).stripTrailingZeros();
        BigInteger exponent =
                e < 0 || mantissa.signum() == 0 ? BigInteger.ZERO : new BigInteger(written.substring(e + 1));
        BigInteger scale = BigInteger.valueOf(mantissa.scale()).subtract(exponent);
        if (scale.abs().compareTo(LONGEST_PLAIN) <= 0) {
            return new BigDecimal(mantissa.unscaledValue(), scale.intValue()).toPlainString();
        }
        int decimals = mantissa.precision() - 1;
        return new BigDecimal(mantissa.unscaledValue(), decimals).toPlainString() + "e"
                + BigInteger.valueOf(decimals).subtract(scale);
    }

    private static void write(JsonNode value, StringBuilder text) {
        if (value.isObject()) {
            String[] keys = value.propertyNames().toArray(new String[0]);
            Arrays.sort(keys);
            text.append('{');
            for (int i = 0; i < keys.length; i++) {
                quote(keys[i], i == 0 ? text : text.append(','));
                write(value.get(keys[i]), text.append(':'));
            }
            text.append('}');
        } else if (value.isArray()) {
            text.append('[');
            for (int i = 0; i < value.size(); i++) {
                write(value.get(i), i == 0 ? text : text.append(','));
            }
            text.append(']');
        } else if (value.isString()) {
            quote(value.stringValue(), text);
        } else {
            text.append(value.isNumber() ? of(value) : value.isNull() ? "null" : value.asString(""));
        }
    }

    private static void quote(String string, StringBuilder text) {
        text.append('"');
        int plain = 0;
        while (plain < string.length() && isPlain(string.charAt(plain))) {
            plain++;
        }
        text.append(string.substring(0, plain));
        for (int i = plain; i < string.length(); i = string.offsetByCodePoints(i, 1)) {
            int c = string.codePointAt(i);
            if (isPlain(c)) {
                text.appendCodePoint(c);
            } else {
                text.append('\\')
                        .append(
                                c == '"' || c == '\\'
                                        ? Character.toString(c)
                                        : "u" + HexFormat.of().toHexDigits((char) c));
            }
        }
        text.append('"');
    }

    /** Half a surrogate pair needs an escape too, since UTF-8 would turn every such half into the same "?". */
    private static boolean isPlain(int c) {
        return c >= ' ' && c != '"' && c != '\\' && (c < Character.MIN_SURROGATE || c > Character.MAX_SURROGATE);
    }
}
