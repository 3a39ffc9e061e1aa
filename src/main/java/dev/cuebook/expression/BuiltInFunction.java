package dev.cuebook.expression;

import dev.cuebook.expression.Values.ValueType;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.text.BoundedPattern;
import dev.cuebook.text.CanonicalJson;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.MeteredText;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;

/**
 * A function that an expression can call.
 *
 * @param usage how it is written, such as {@code TEXT.split(SEPARATOR[, MOST])}; " or " stands between two ways
 * @param takes what its arguments must be, for the message when they are not
 */
record BuiltInFunction(String name, String usage, String takes) {
    private static final Map<String, BuiltInFunction> ALL = new HashMap<>();
    private static final Pattern PRECISION = Pattern.compile("%\\.(\\d+)");

    static {
        // In each usage, * stands for the name.
        define("size", "*(VALUE) or VALUE.*()", "text, bytes, a list or an object");
        define("type dyn toJson", "*(VALUE)", "any value");
        define("json", "*(TEXT)", "text that holds one JSON value");
        define("int", "*(VALUE)", "a number of up to 18 digits, a whole number as text, or a timestamp");
        define("uint", "*(VALUE)", "a number from 0, or a whole one as text");
        define("double", "*(VALUE)", "a number, or a number as text");
        define("string", "*(VALUE)", "a number, true, false, text, bytes or a time; toJson() takes the rest");
        define("bool", "*(VALUE)", "true or false, also as text");
        define("bytes base64.decode strings.quote", "*(TEXT)", "text, which for decoding must be base64");
        define("base64.encode", "*(BYTES)", "bytes, as in base64.encode(bytes('a'))");
        define("timestamp", "*(VALUE)", "text such as '2030-01-31T12:00:00Z', or whole seconds since 1970");
        define("duration", "*(TEXT)", "text such as '1m30s'");
        define(
                "getFullYear getMonth getDate getDayOfMonth getDayOfWeek getDayOfYear",
                "TIME.*([ZONE])",
                "a timestamp, and a zone such as 'Europe/Paris'");
        define(
                "getHours getMinutes getSeconds getMilliseconds",
                "TIME.*([ZONE])",
                "a duration, or a timestamp and a zone such as 'Europe/Paris'");
        define("contains startsWith endsWith", "TEXT.*(PART)", "text; for a list, write ITEM in LIST");
        define("matches", "TEXT.*(PATTERN) or *(TEXT, PATTERN)", "text and a regular expression");
        define("lowerAscii upperAscii trim reverse", "TEXT.*()", "text");
        define("charAt", "TEXT.*(INDEX)", "text, and a position within it");
        define("substring", "TEXT.*(FROM[, TO])", "text, and positions within it");
        define("indexOf lastIndexOf", "TEXT.*(PART[, FROM])", "text, and a position within it");
        define("replace", "TEXT.*(OLD, NEW[, MOST])", "text, and a whole number for the most to replace");
        define("split", "TEXT.*(SEPARATOR[, MOST])", "text, and a whole number for the most pieces");
        define("join", "LIST.*([SEPARATOR])", "a list of texts, and text to put between them");
        define("format", "TEXT.*(LIST)", "text, and a list with a fitting value for each %s, %d or %.2f in it");
        define("math.greatest math.least", "*(NUMBER, ...)", "numbers, or one list of numbers that is not empty");
        define("math.ceil math.floor math.round math.trunc math.abs math.sign math.sqrt", "*(NUMBER)", "a number");
        define("math.isNaN math.isInf math.isFinite", "*(NUMBER)", "a number");
        define("math.bitNot", "*(NUMBER)", "a whole number");
        define("math.bitAnd math.bitOr math.bitXor math.bitShiftLeft math.bitShiftRight", "*(A, B)", "whole numbers");
    }

    private static void define(String names, String usage, String takes) {
        for (String name : names.split(" ")) {
            ALL.put(name, new BuiltInFunction(name, usage.replace("*", name), takes));
        }
    }

    static Optional<BuiltInFunction> named(String name) {
        return Optional.ofNullable(ALL.get(name));
    }

    static Collection<String> names() {
        return ALL.keySet();
    }

    /** Whether the usage allows a call with, or without, a value before the dot, and so many in the parentheses. */
    boolean allows(boolean afterDot, int count) {
        for (String way : usage.split(" or ")) {
            String parameters = way.substring(way.indexOf('(') + 1, way.length() - 1);
            int most = parameters.isEmpty() ? 0 : parameters.split(",").length;
            boolean fits =
                    way.contains("...") ? count > 0 : count == most || (count == most - 1 && parameters.contains("["));
            if (fits && afterDot != way.startsWith(name)) {
                return true;
            }
        }
        return false;
    }

    /** The type of its result; empty if that can be any. */
    Optional<ValueType> gives() {
        return Optional.ofNullable(
                switch (name) {
                    case "dyn", "json" -> null;
                    case "type" -> ValueType.TYPE;
                    case "bytes", "base64.decode" -> ValueType.BYTES;
                    case "timestamp" -> ValueType.TIMESTAMP;
                    case "duration" -> ValueType.DURATION;
                    case "split" -> ValueType.LIST;
                    case "size", "int", "uint", "double", "indexOf", "lastIndexOf" -> ValueType.NUMBER;
                    case "bool", "contains", "startsWith", "endsWith", "matches" -> ValueType.BOOL;
                    default ->
                        name.startsWith("math.is")
                                ? ValueType.BOOL
                                : name.startsWith("math.") || name.startsWith("get")
                                        ? ValueType.NUMBER
                                        : ValueType.STRING;
                });
    }

    /** Whether its first argument can be of a type, as far as the usage tells. */
    boolean takesFirst(ValueType type) {
        if (name.equals("size")) {
            return type == ValueType.STRING
                    || type == ValueType.BYTES
                    || type == ValueType.LIST
                    || type == ValueType.MAP;
        } else if (usage.startsWith("TEXT.")) {
            return type == ValueType.STRING;
        } else if (usage.startsWith("TIME.")) {
            return type == ValueType.TIMESTAMP || type == ValueType.DURATION;
        }
        return !usage.endsWith("(NUMBER)") || type == ValueType.NUMBER;
    }

    /** A value before the dot is the first argument. */
    Object call(List<Object> arguments, Evaluation evaluation) {
        spendAhead(arguments, evaluation);
        return result(arguments, evaluation).orElseThrow(() -> {
            String given = arguments.stream().map(Values::describe).collect(Collectors.joining(" and "));
            return new Failure(name + " cannot take " + given + "; it takes " + takes);
        });
    }

    private Optional<Object> result(List<Object> arguments, Evaluation evaluation) {
        Object first = arguments.get(0);
        return switch (name) {
            case "type" -> Optional.of(Values.typeOf(first));
            case "toJson" -> Optional.of(Values.toJson(first, evaluation).toString());
            case "json" ->
                Optional.ofNullable(first instanceof String text ? EventJson.parseOrNull(text) : null)
                        .map(Values::of);
            case "matches" ->
                first instanceof String text && arguments.get(1) instanceof String pattern
                        ? Optional.of(matches(text, pattern, evaluation))
                        : Optional.empty();
            case "math.greatest", "math.least" -> {
                List<?> numbers = arguments.size() == 1 && first instanceof List<?> list ? list : arguments;
                evaluation.spend(numbers.size());
                int sign = name.equals("math.greatest") ? 1 : -1;
                yield numbers.stream().allMatch(Number.class::isInstance)
                        ? numbers.stream()
                                .map(Object.class::cast)
                                .max((a, b) -> sign * Numbers.compare((Number) a, (Number) b))
                        : Optional.empty();
            }
            // The library would join any values, as Java prints them.
            case "join" ->
                first instanceof List<?> list && list.stream().allMatch(String.class::isInstance)
                        ? Library.call(name, arguments)
                        : Optional.empty();
            // The library reads only the standard alphabet, and not the one for URLs.
            case "base64.decode" ->
                Library.call(
                        name,
                        List.of(
                                first instanceof String text
                                        ? text.replace('-', '+').replace('_', '/')
                                        : first));
            // The library would write 0.0001 as 1.0E-4.
            case "string" ->
                first instanceof Number
                        ? Optional.of(CanonicalJson.ofNumber(first.toString()))
                        : Library.call(name, arguments);
            default -> Library.call(name, arguments);
        };
    }

    private static boolean matches(String text, String pattern, Evaluation evaluation) {
        try {
            return new BoundedPattern(pattern).foundIn(new MeteredText(text) {
                @Override
                protected void step() {
                    evaluation.spend(1);
                }
            });
        } catch (PatternSyntaxException e) {
            throw new Failure(Values.describe(pattern) + " is no regular expression: " + e.getDescription());
        } catch (CannotRunException tooSlow) {
            throw evaluation.exhaust();
        }
    }

    /** Pays before the call, since one call can take long or make a huge value. */
    private void spendAhead(List<Object> arguments, Evaluation evaluation) {
        arguments.forEach(each -> evaluation.spend(Evaluation.ITEM + Values.length(each)));
        String text = textAt(0, arguments);
        String part = textAt(1, arguments);
        switch (name) {
            case "contains", "indexOf", "lastIndexOf" -> evaluation.spend(search(text, part));
            case "split", "replace" -> {
                evaluation.spend(search(text, part));
                long each = name.equals("split")
                        ? Evaluation.ITEM
                        : textAt(2, arguments).length();
                evaluation.spend(each * occurrences(text, part));
            }
            case "json" ->
                evaluation.spend(
                        Evaluation.ITEM * (occurrences(text, ",") + occurrences(text, "[") + occurrences(text, "{")));
            case "matches" -> evaluation.spend(Evaluation.ITEM * part.length());
            case "join", "format" -> {
                arguments.forEach(each -> Values.spendOnAllOf(each, 0, evaluation));
                evaluation.spend(arguments.get(0) instanceof List<?> list ? (long) list.size() * part.length() : 0);
                PRECISION
                        .matcher(text)
                        .results()
                        .forEach(digits ->
                                evaluation.spend(Evaluation.ITEM * (int) Double.parseDouble(digits.group(1))));
            }
            default -> {}
        }
    }

    private static String textAt(int index, List<Object> arguments) {
        return index < arguments.size() && arguments.get(index) instanceof String text ? text : "";
    }

    /** The steps of a search at its slowest. Comparing 32 characters takes about as long as evaluating a term. */
    private static long search(String text, String part) {
        return (long) text.length() * part.length() / 32;
    }

    private static long occurrences(String text, String part) {
        return part.isEmpty()
                ? text.length() + 1L
                : (text.length() - text.replace(part, "").length()) / part.length();
    }
}
