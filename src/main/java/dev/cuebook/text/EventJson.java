package dev.cuebook.text;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.DoubleNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Parses the JSON of events and schemas. Unlike Jackson's own trees, these keep each number exact, and as it was written. */
public final class EventJson {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    /** An exponent of more digits could make a number too long to calculate with. */
    private static final Pattern HUGE_EXPONENT = Pattern.compile(".*[eE][-+]?0*[1-9]\\d{3,}");

    private EventJson() {}

    /** Parses text whose first line is at {@code start}, or throws an {@link InvalidInputException} at the line of the error. */
    public static JsonNode parse(String text, Location start) {
        try {
            JsonNode json = read(text);
            return json != null ? json : Json.parse(text, start);
        } catch (JacksonException e) {
            throw JacksonErrors.explain(e, text, start);
        }
    }

    /** Null if the text is not exactly one value. */
    public static @Nullable JsonNode parseOrNull(String text) {
        try {
            return read(text);
        } catch (JacksonException e) {
            return null;
        }
    }

    /** Null if the text holds no value, or several. */
    private static @Nullable JsonNode read(String text) {
        try (JsonParser parser = Json.MAPPER.tokenStreamFactory().createParser(ObjectReadContext.empty(), text)) {
            JsonToken first = parser.nextToken();
            JsonNode json = first == null ? null : value(first, parser);
            return parser.nextToken() == null ? json : null;
        }
    }

    private static JsonNode value(JsonToken token, JsonParser parser) {
        return switch (token) {
            case START_OBJECT -> {
                ObjectNode object = NODES.objectNode();
                for (String key = parser.nextName(); key != null; key = parser.nextName()) {
                    object.set(key, value(parser.nextToken(), parser));
                }
                yield object;
            }
            case START_ARRAY -> {
                ArrayNode array = NODES.arrayNode();
                for (JsonToken item = parser.nextToken(); item != JsonToken.END_ARRAY; item = parser.nextToken()) {
                    array.add(value(item, parser));
                }
                yield array;
            }
            case VALUE_STRING -> NODES.stringNode(parser.getString());
            case VALUE_NUMBER_INT -> integer(parser);
            case VALUE_NUMBER_FLOAT -> decimal(parser);
            case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(token == JsonToken.VALUE_TRUE);
            default -> NODES.nullNode();
        };
    }

    private static JsonNode integer(JsonParser parser) {
        return switch (parser.getNumberType()) {
            case INT -> NODES.numberNode(parser.getIntValue());
            case LONG -> NODES.numberNode(parser.getLongValue());
            default -> NODES.numberNode(parser.getBigIntegerValue());
        };
    }

    private static JsonNode decimal(JsonParser parser) {
        String written = parser.getString();
        boolean huge = (written.indexOf('e') >= 0 || written.indexOf('E') >= 0)
                && HUGE_EXPONENT.matcher(written).matches();
        return huge ? new RoundedNode(written) : new DecimalNode(new WrittenDecimal(written));
    }

    /** A number such as 1e5000. Calculations get the nearest double, while its text still tells it from 2e5000. */
    private static final class RoundedNode extends DoubleNode {
        private static final long serialVersionUID = 1L;

        private final String written;

        RoundedNode(String written) {
            super(Double.parseDouble(written));
            this.written = written;
        }

        @Override
        public String asString() {
            return written;
        }
    }
}
