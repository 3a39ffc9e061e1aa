package dev.cuebook.expression;

import static dev.cuebook.expression.Values.describe;

import dev.cel.common.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** The operators that need the values of both sides. */
final class Operators {
    private Operators() {}

    static Object apply(Operator operator, Object a, Object b, Evaluation evaluation) {
        return switch (operator) {
            case EQUALS -> Values.same(a, b, evaluation);
            case NOT_EQUALS -> !Values.same(a, b, evaluation);
            case IN -> isIn(a, b, evaluation);
            case LESS -> compare(operator, a, b, order -> order < 0, evaluation);
            case LESS_EQUALS -> compare(operator, a, b, order -> order <= 0, evaluation);
            case GREATER -> compare(operator, a, b, order -> order > 0, evaluation);
            case GREATER_EQUALS -> compare(operator, a, b, order -> order >= 0, evaluation);
            default -> calculate(operator, a, b, evaluation);
        };
    }

    static Object negate(Object value) {
        if (value instanceof Number number) {
            return Numbers.calculate('-', 0L, number);
        }
        throw new Failure(describe(value) + " cannot be negated; only a number can");
    }

    /** {@code whole[key]} or {@code whole.key}. When {@code has()} asks, whatever is not there counts as absent. */
    static Object select(Object whole, Object key, boolean testsPresence, Evaluation evaluation) {
        if (whole instanceof Map<?, ?> map) {
            Object value = Values.get(map, key, evaluation);
            if (value == null) {
                throw Failure.absence();
            }
            return value;
        } else if (whole instanceof List<?> list && key instanceof Long index && index >= 0 && index < list.size()) {
            return list.get(index.intValue());
        } else if (testsPresence) {
            throw Failure.absence();
        } else if (whole instanceof List<?> list && key instanceof Number) {
            throw new Failure("a list of size " + list.size() + " has no item " + key
                    + "; items are counted in whole numbers from 0");
        }
        throw new Failure(describe(whole) + " has no key " + Values.show(key)
                + "; only an object has keys, so test with has() first");
    }

    private static boolean isIn(Object item, Object whole, Evaluation evaluation) {
        if (whole instanceof PartlyKnownList partly) {
            if (isIn(item, partly.known, evaluation)) {
                return true;
            }
            throw partly.gap;
        } else if (whole instanceof List<?> list) {
            return list.stream().anyMatch(each -> Values.same(item, each, evaluation));
        } else if (whole instanceof Map<?, ?> map) {
            return Values.isKey(item) && Values.get(map, item, evaluation) != null;
        }
        throw new Failure("`in` needs a list or an object after it, but found " + describe(whole)
                + (whole instanceof String ? "; for text, write whole.contains(part)" : ""));
    }

    private static Object compare(Operator operator, Object a, Object b, IntPredicate holds, Evaluation evaluation) {
        if (a instanceof Number x && b instanceof Number y) {
            return holds.test(Numbers.compare(x, y));
        }
        return fromLibrary(operator, a, b, evaluation);
    }

    private static Object calculate(Operator operator, Object a, Object b, Evaluation evaluation) {
        if (a instanceof Number x && b instanceof Number y) {
            return Numbers.calculate(symbol(operator).charAt(0), x, y);
        } else if (operator == Operator.ADD && a instanceof String x && b instanceof String y) {
            evaluation.spend((long) x.length() + y.length());
            return x + y;
        } else if (operator == Operator.ADD && a instanceof List<?> x && b instanceof List<?> y) {
            evaluation.spend(Evaluation.ITEM * ((long) x.size() + y.size()));
            var both = new ArrayList<Object>(x);
            both.addAll(y);
            return both;
        }
        return fromLibrary(operator, a, b, evaluation);
    }

    private static String symbol(Operator operator) {
        return Operator.lookupBinaryOperator(operator.getFunction()).orElseThrow();
    }

    /** CEL's library knows the rest, such as a timestamp less a duration. */
    private static Object fromLibrary(Operator operator, Object a, Object b, Evaluation evaluation) {
        evaluation.spend(Values.length(a) + Values.length(b));
        return Library.call(operator.getFunction(), List.of(a, b)).orElseThrow(() -> {
            String done = switch (operator) {
                case ADD -> "added";
                case SUBTRACT -> "subtracted";
                case MULTIPLY -> "multiplied";
                case DIVIDE, MODULO -> "divided";
                default -> "compared with " + symbol(operator);
            };
            String fix = a instanceof String || b instanceof String
                    ? "string(x) makes text, and double(x) makes a number"
                    : "test the values first, as in type(x) == number";
            return new Failure(describe(a) + " and " + describe(b) + " cannot be " + done + "; " + fix);
        });
    }
}
