package dev.cuebook.expression;

import dev.cel.common.values.CelByteString;
import dev.cel.common.values.NullValue;
import dev.cuebook.finding.Limit;
import dev.cuebook.text.Excerpt;
import dev.cuebook.text.JsonString;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * What an expression calculates with, in the classes that CEL's functions take: {@link Numbers}, String, Boolean, List,
 * Map, NullValue, CelByteString, Instant and Duration; and {@link ValueType}.
 */
final class Values {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final int LONGEST_SHOWN = 40;

    /** What {@code type(x)} gives. An expression names it in lower case. */
    enum ValueType {
        NUMBER("a number"),
        STRING("text"),
        BOOL("a truth value"),
        LIST("a list"),
        MAP("an object"),
        NULL_TYPE("null"),
        BYTES("bytes"),
        TIMESTAMP("a timestamp"),
        DURATION("a duration"),
        TYPE("a type");

        private final String description;

        ValueType(String description) {
            this.description = description;
        }

        String description() {
            return description;
        }
    }

    private Values() {}

    /** Arrays and objects are not copied. */
    static Object of(JsonNode json) {
        return switch (json.getNodeType()) {
            case STRING -> json.stringValue();
            case BOOLEAN -> json.booleanValue();
            case NUMBER -> number(json);
            case ARRAY -> new ArrayView(json);
            case OBJECT -> new ObjectView(json);
            case POJO -> Unknown.valueOf(json);
            case MISSING -> throw Failure.absence();
            default -> NullValue.NULL_VALUE;
        };
    }

    /** The array or object that a value is a view of; null for a value that was calculated. */
    static @Nullable JsonNode containerOf(Object value) {
        if (value instanceof PartlyKnownList partly) {
            return containerOf(partly.known);
        }
        return value instanceof ArrayView list ? list.array : value instanceof ObjectView map ? map.object : null;
    }

    private static Number number(JsonNode json) {
        if (json.isBigInteger()) {
            return Numbers.of(json.bigIntegerValue());
        }
        return json.isIntegralNumber()
                ? (Number) json.longValue()
                : Numbers.of(json.numberValue().doubleValue());
    }

    static JsonNode toJson(Object value, Evaluation evaluation) {
        spendOnAllOf(value, 0, evaluation);
        return toJson(value);
    }

    private static JsonNode toJson(Object value) {
        return switch (typeOf(value)) {
            case NUMBER ->
                value instanceof Long whole
                        ? NODES.numberNode(whole)
                        : value instanceof BigInteger large
                                ? NODES.numberNode(large)
                                : NODES.numberNode(((Number) value).doubleValue());
            case STRING, TIMESTAMP -> NODES.stringNode(value.toString());
            case BOOL -> NODES.booleanNode((Boolean) value);
            case NULL_TYPE -> NODES.nullNode();
            case LIST -> {
                ArrayNode array = NODES.arrayNode();
                ((List<?>) value).forEach(item -> array.add(toJson(item)));
                yield array;
            }
            case MAP -> {
                ObjectNode object = NODES.objectNode();
                ((Map<?, ?>) value).forEach((key, item) -> object.set(keyInJson(key), toJson(item)));
                yield object;
            }
            case BYTES -> throw new Failure("JSON cannot hold bytes; use string() or base64.encode()");
            case DURATION -> throw new Failure("JSON cannot hold a duration; use string() or .getSeconds()");
            case TYPE -> throw new Failure("JSON cannot hold a type; compare it, as in type(x) == string");
        };
    }

    private static String keyInJson(Object key) {
        if (key instanceof String text) {
            return text;
        }
        throw new Failure("JSON cannot hold " + describe(key) + " as a key; use string()");
    }

    /** Pays for writing a value out. A list that holds one list twice is small in memory, but not when written. */
    static void spendOnAllOf(Object value, int depth, Evaluation evaluation) {
        if (depth > Limit.JSON_DEPTH.max()) {
            throw new Failure("the value is " + Limit.JSON_DEPTH.problem());
        }
        evaluation.spend(Evaluation.ITEM + length(value));
        if (value instanceof List<?> list) {
            list.forEach(item -> spendOnAllOf(item, depth + 1, evaluation));
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> {
                evaluation.spend(length(key));
                spendOnAllOf(item, depth + 1, evaluation);
            });
        }
    }

    /** The length of text or bytes, and 0 for any other value. */
    static long length(Object value) {
        return value instanceof String text ? text.length() : value instanceof CelByteString bytes ? bytes.size() : 0;
    }

    static boolean same(Object a, @Nullable Object b, Evaluation evaluation) {
        evaluation.spend(1 + (b == null ? 0 : Math.min(length(a), length(b))));
        if (a instanceof Number x && b instanceof Number y) {
            return Numbers.compare(x, y) == 0;
        } else if (a instanceof List<?> x && b instanceof List<?> y) {
            boolean same = x.size() == y.size();
            for (int i = 0; same && i < x.size(); i++) {
                same = same(x.get(i), y.get(i), evaluation);
            }
            return same;
        } else if (a instanceof Map<?, ?> x && b instanceof Map<?, ?> y) {
            boolean same = x.size() == y.size();
            for (Iterator<? extends Map.Entry<?, ?>> entries = x.entrySet().iterator(); same && entries.hasNext(); ) {
                Map.Entry<?, ?> entry = entries.next();
                same = same(entry.getValue(), get(y, entry.getKey(), evaluation), evaluation);
            }
            return same;
        }
        return a.equals(b);
    }

    static boolean isKey(Object value) {
        return value instanceof String || value instanceof Number || value instanceof Boolean;
    }

    static @Nullable Object get(Map<?, ?> map, Object key, Evaluation evaluation) {
        evaluation.spend(length(key));
        return map.get(key(key));
    }

    static Object key(Object value) {
        if (!isKey(value)) {
            throw new Failure(describe(value) + " cannot be a key; use text");
        }
        return value;
    }

    static boolean truth(Object value) {
        if (value instanceof Boolean truth) {
            return truth;
        }
        throw new Failure("expected true or false, but found " + describe(value) + "; compare it, as in x != 0");
    }

    static ValueType typeOf(Object value) {
        if (value instanceof Number) {
            return ValueType.NUMBER;
        } else if (value instanceof String) {
            return ValueType.STRING;
        } else if (value instanceof Boolean) {
            return ValueType.BOOL;
        } else if (value instanceof List) {
            return ValueType.LIST;
        } else if (value instanceof Map) {
            return ValueType.MAP;
        } else if (value instanceof Instant) {
            return ValueType.TIMESTAMP;
        } else if (value instanceof Duration) {
            return ValueType.DURATION;
        } else if (value instanceof ValueType) {
            return ValueType.TYPE;
        }
        return value instanceof CelByteString ? ValueType.BYTES : ValueType.NULL_TYPE;
    }

    /** Text or a number as it is written, and any other value as it is described. */
    static String show(Object value) {
        if (value instanceof String text) {
            return JsonString.of(Excerpt.of(text, LONGEST_SHOWN));
        }
        return value instanceof Number ? Excerpt.of(value.toString(), LONGEST_SHOWN) : describe(value);
    }

    /** A value as a message names it, such as {@code the number 5}. */
    static String describe(Object value) {
        return switch (typeOf(value)) {
            case NUMBER -> "the number " + show(value);
            case STRING -> "the text " + show(value);
            case BOOL -> value.toString();
            default -> typeOf(value).description();
        };
    }

    private static final class ArrayView extends AbstractList<Object> {
        private final JsonNode array;

        ArrayView(JsonNode array) {
            this.array = array;
        }

        @Override
        public Object get(int index) {
            return Values.of(array.get(index));
        }

        @Override
        public int size() {
            return array.size();
        }
    }

    private static final class ObjectView extends AbstractMap<String, Object> {
        private final JsonNode object;

        ObjectView(JsonNode object) {
            this.object = object;
        }

        @Override
        public @Nullable Object get(Object key) {
            return key instanceof String name && !object.path(name).isMissingNode()
                    ? Values.of(object.get(name))
                    : null;
        }

        @Override
        public Set<String> keySet() {
            return new LinkedHashSet<>(object.propertyNames());
        }

        @Override
        public Set<Entry<String, Object>> entrySet() {
            return new AbstractSet<>() {
                @Override
                public Iterator<Entry<String, Object>> iterator() {
                    return object.propertyStream()
                            .map(each -> Map.entry(each.getKey(), Values.of(each.getValue())))
                            .iterator();
                }

                @Override
                public int size() {
                    return object.size();
                }
            };
        }
    }
}
