package dev.cuebook.expression;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * JSON's one kind of number. A whole number is a Long wherever it fits, so {@code 1.0} is {@code 1}. A longer integer of
 * the input stays a BigInteger, so that two long ids compare exactly. Every other number is a finite Double.
 */
final class Numbers {
    private Numbers() {}

    static Number of(double value) {
        if (!Double.isFinite(value)) {
            throw new Failure(
                    Double.isNaN(value)
                            ? "the result is not a number; test the value first"
                            : "the number is too large; the most is about 1.8e308");
        }
        if (value == Math.rint(value) && Math.abs(value) < 0x1p63) {
            return (long) value;
        }
        return value;
    }

    static Number of(BigInteger value) {
        return value.bitLength() < Long.SIZE ? (Number) value.longValue() : value;
    }

    static int compare(Number a, Number b) {
        if (a instanceof Long x && b instanceof Long y) {
            return Long.compare(x, y);
        }
        int rounded = Double.compare(a.doubleValue(), b.doubleValue());
        return rounded != 0 || a.equals(b) ? rounded : exact(a).compareTo(exact(b));
    }

    private static BigDecimal exact(Number number) {
        if (number instanceof BigInteger integer) {
            return new BigDecimal(integer);
        }
        return number instanceof Long ? new BigDecimal(number.longValue()) : new BigDecimal(number.doubleValue());
    }

    /** Applies one of {@code + - * / %}: exactly where two Longs give a Long, and else as doubles do. */
    static Number calculate(char operator, Number a, Number b) {
        double x = a.doubleValue();
        double y = b.doubleValue();
        if (y == 0 && (operator == '/' || operator == '%')) {
            throw new Failure("division by zero; test the divisor first, as in b == 0 ? 0 : a / b");
        }
        double rounded = switch (operator) {
            case '+' -> x + y;
            case '-' -> x - y;
            case '*' -> x * y;
            case '/' -> x / y;
            default -> x % y;
        };
        if (a instanceof Long i && b instanceof Long j) {
            try {
                return switch (operator) {
                    case '+' -> Math.addExact(i, j);
                    case '-' -> Math.subtractExact(i, j);
                    case '*' -> Math.multiplyExact(i, j);
                    case '/' -> j == -1 ? Math.negateExact(i) : i % j == 0 ? i / j : of(rounded);
                    default -> i % j;
                };
            } catch (ArithmeticException overflow) {
                return of(rounded);
            }
        }
        return of(rounded);
    }
}
