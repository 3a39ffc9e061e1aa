package dev.cuebook.protocol;

import dev.cuebook.finding.Location;
import dev.cuebook.schema.fastpath.FastFormats;
import dev.cuebook.text.Excerpt;
import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The fields that together name an event's session. With none, each file is one session. */
public record SessionFields(List<FieldPath> paths) {
    private static final int LONGEST_ID = 200;
    private static final String SEPARATOR = " / ";
    private static final String LACKING = "-";

    /**
     * The id of a session, or null if the values name none.
     *
     * @param values one for each path; null where the event lacks it
     */
    public @Nullable String id(List<@Nullable JsonNode> values, Location event) {
        if (paths.size() <= 1) {
            return paths.isEmpty() ? event.file() : idOf(values.get(0));
        }
        List<String> parts = new ArrayList<>();
        for (JsonNode value : values) {
            String part = idOf(value);
            if (part == null && value != null && !value.isNull()) {
                return null;
            }
            parts.add(part == null ? LACKING : unambiguous(part));
        }
        return parts.stream().allMatch(LACKING::equals) ? null : String.join(SEPARATOR, parts);
    }

    /** In quotes, if it could be taken for the separator or for a field that is lacking. */
    private static String unambiguous(String part) {
        return part.equals(LACKING) || part.contains(" ") || part.startsWith("\"")
                ? Json.MAPPER.stringNode(part).toString()
                : part;
    }

    /** A UUID is the same in either letter case. */
    static @Nullable String idOf(@Nullable JsonNode value) {
        if (value == null || !(value.isString() || value.isNumber())) {
            return null;
        }
        String id = value.asString();
        if (id.length() > LONGEST_ID) {
            // Every finding names its session, so an id as long as an event is cut short, and kept apart by its hash.
            return Excerpt.of(id, LONGEST_ID) + Long.toHexString(EventHash.of(id));
        }
        String lower = id.toLowerCase(Locale.ROOT);
        return lower.equals(id) || FastFormats.isUuid(id) ? lower : id;
    }
}
