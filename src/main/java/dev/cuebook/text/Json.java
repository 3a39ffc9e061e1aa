package dev.cuebook.text;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.JsonRecyclerPools;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;

/** JSON within Cuebook's limits, with faults put in words and at lines. */
public final class Json {
    public static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    // Jackson would copy its whole table of known keys for each event that has a new one.
                    .disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
                    .recyclerPool(JsonRecyclerPools.threadLocalPool())
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(Limit.JSON_DEPTH.max())
                            .maxNameLength(Limit.PAGE_SIZE.max())
                            .maxNumberLength(Limit.NUMBER_DIGITS.max())
                            .build())
                    .build())
            .build();
    private static final int LONGEST_SHOWN = 80;

    /** What Jackson says to programmers. */
    private static final Pattern ASIDES = Pattern.compile(
            "(?s)( \\(start marker| \\(for \\w+ starting|, from `|: enable `| \\(not recognized as one|\n).*");

    private Json() {}

    public static JsonNode of(Yaml yaml) {
        return tree(yaml.toJava());
    }

    /** By hand, since a mapper that first learns to serialise maps costs a short command a tenth of a second. */
    private static JsonNode tree(@Nullable Object value) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        if (value instanceof Map<?, ?> map) {
            var object = nodes.objectNode();
            map.forEach((key, member) -> object.set(String.valueOf(key), tree(member)));
            return object;
        }
        if (value instanceof List<?> list) {
            return nodes.arrayNode().addAll(list.stream().map(Json::tree).toList());
        }
        if (value instanceof BigInteger whole) {
            return whole.bitLength() < Integer.SIZE ? nodes.numberNode(whole.intValue()) : nodes.numberNode(whole);
        }
        if (value instanceof BigDecimal decimal) {
            return nodes.numberNode(decimal);
        }
        if (value instanceof Boolean flag) {
            return nodes.booleanNode(flag);
        }
        return value == null ? nodes.nullNode() : nodes.stringNode(value.toString());
    }

    /** Parses text whose first line is at {@code start}, or throws a {@link InvalidInputException} at the line of the fault. */
    public static JsonNode parse(String text, Location start) {
        try {
            return MAPPER.readTree(text);
        } catch (JacksonException e) {
            throw mistake(e, text, start);
        }
    }

    private static InvalidInputException mistake(JacksonException complaint, String text, Location start) {
        String cause = String.valueOf(complaint.getOriginalMessage());
        if (complaint instanceof StreamConstraintsException) {
            Limit limit = cause.contains("nesting")
                    ? Limit.JSON_DEPTH
                    : cause.startsWith("Number") ? Limit.NUMBER_DIGITS : Limit.PAGE_SIZE;
            return new InvalidInputException(
                    start, String.valueOf(limit.exceededAt("").getMessage()).substring(": ".length()));
        }
        TokenStreamLocation where = Objects.requireNonNullElse(complaint.getLocation(), TokenStreamLocation.NA);
        int at = (int) Math.max(0, Math.min(text.length(), where.getCharOffset()));
        String before = text.substring(0, at).stripTrailing();
        if (before.endsWith(",") && (text.startsWith("}", at) || text.startsWith("]", at))) {
            return new InvalidInputException(
                    start.plus((int) before.lines().count() - 1),
                    "invalid JSON: a comma after the last entry; remove it");
        }
        String problem = cause.startsWith("Unexpected end-of-input")
                ? "it breaks off before its brackets or quotes are closed"
                : cause.startsWith("Trailing token")
                        ? "more follows after the value has ended"
                        : ASIDES.matcher(cause).replaceAll("");
        return new InvalidInputException(start.plus(Math.max(1, where.getLineNr()) - 1), "invalid JSON: " + problem);
    }

    /** The line, from 1, of the value at a pointer in valid JSON; the first line if there is none. */
    public static int lineOf(String pointer, String json) {
        try (JsonParser parser = MAPPER.createParser(json)) {
            while (parser.nextToken() != null) {
                if (parser.streamReadContext().pathAsPointer().toString().equals(pointer)) {
                    return parser.currentTokenLocation().getLineNr();
                }
            }
        }
        return 1;
    }

    /** The nearest double to a number, however large. */
    public static double number(JsonNode node) {
        return node.isInt() || node.isLong()
                ? (double) node.longValue()
                : node.numberValue().doubleValue();
    }

    /** A string as it is, any other value as JSON, and nothing for a missing one. */
    public static String text(JsonNode node) {
        return node.isString() ? node.stringValue() : node.isMissingNode() ? "" : node.toString();
    }

    /** A value as messages quote it. */
    public static String show(JsonNode value) {
        String text = value.toString();
        return text.length() <= LONGEST_SHOWN ? text : text.substring(0, LONGEST_SHOWN) + "…";
    }

    /** A pointer as people write it: {@code data.stall.count}. */
    public static String dotted(String pointer) {
        return pointer.isEmpty()
                ? "the event"
                : pointer.substring(1).replace('/', '.').replace("~1", "/").replace("~0", "~");
    }

    public static String child(String pointer, String key) {
        return pointer + "/" + key.replace("~", "~0").replace("/", "~1");
    }
}
