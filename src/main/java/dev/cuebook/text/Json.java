package dev.cuebook.text;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.JsonRecyclerPools;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Parses JSON within Cuebook's limits, with errors at their lines, and writes values and pointers for messages. */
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

    private Json() {}

    public static JsonNode of(Yaml yaml) {
        return MAPPER.valueToTree(yaml.toJava());
    }

    /** Parses text whose first line is at {@code start}, or throws an {@link InvalidInputException} at the line of the error. */
    public static JsonNode parse(String text, Location start) {
        try {
            return MAPPER.readTree(text);
        } catch (JacksonException e) {
            throw JacksonErrors.explain(e, text, start);
        }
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

    /** An array's items, or any other value alone. */
    public static List<JsonNode> items(JsonNode node) {
        return node.isArray() ? node.valueStream().toList() : List.of(node);
    }

    /** A value as messages quote it. */
    public static String show(JsonNode value) {
        return Excerpt.of(value.isString() ? JsonString.of(value.stringValue()) : value.toString(), LONGEST_SHOWN);
    }

    /** A pointer as people write it: {@code item.size.unit}. */
    public static String dotted(String pointer) {
        return pointer.isEmpty()
                ? "the event"
                : pointer.substring(1).replace('/', '.').replace("~1", "/").replace("~0", "~");
    }

    /** The keys that a pointer is made of. */
    public static List<String> keys(String pointer) {
        return Stream.of(pointer.split("/", -1))
                .skip(1)
                .map(key -> key.replace("~1", "/").replace("~0", "~"))
                .toList();
    }

    /** The pointer to a key of the object at a pointer. */
    public static String child(String pointer, String key) {
        return pointer + "/" + key.replace("~", "~0").replace("/", "~1");
    }
}
