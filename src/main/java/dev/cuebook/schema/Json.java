package dev.cuebook.schema;

import dev.cuebook.source.Limit;
import dev.cuebook.source.Location;
import dev.cuebook.source.Mistake;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** JSON within Cuebook's limits, with faults put in words and at lines. */
public final class Json {
    public static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(Limit.JSON_DEPTH.most())
                            .maxNumberLength(Limit.NUMBER_DIGITS.most())
                            .build())
                    .build())
            .build();
    private static final int LONGEST_SHOWN = 80;

    private Json() {}

    /** Parses text whose first line is at {@code start}, or throws a {@link Mistake} at the line of the fault. */
    public static JsonNode parse(String text, Location start) {
        try {
            return MAPPER.readTree(text);
        } catch (JacksonException e) {
            int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
            int at = e.getLocation() == null
                    ? 0
                    : (int) Math.max(0, Math.min(text.length(), e.getLocation().getCharOffset()));
            String before = text.substring(0, at).stripTrailing();
            if (before.endsWith(",") && (text.startsWith("}", at) || text.startsWith("]", at))) {
                throw new Mistake(
                        start.plus((int) before.lines().count() - 1),
                        "invalid JSON: a comma after the last entry; remove it");
            }
            throw new Mistake(
                    start.plus(line - 1),
                    "invalid JSON: "
                            + String.valueOf(e.getOriginalMessage())
                                    .replaceAll("(?s)( \\(start marker|, from `|: enable `|\n).*", ""));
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
