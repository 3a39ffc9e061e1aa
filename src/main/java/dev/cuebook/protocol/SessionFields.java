package dev.cuebook.protocol;

import dev.cuebook.finding.Location;
import dev.cuebook.text.CanonicalJson;
import dev.cuebook.text.Excerpt;
import dev.cuebook.text.JsonDigest;
import dev.cuebook.text.JsonString;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The fields that together name an event's session. With none, each file is one session. Their values compare as in
 * {@link CanonicalJson}, except that a UUID is the same in either letter case.
 *
 * @param openedBy the types that open a session, to which the events without an id then belong; none if every event has its id
 */
public record SessionFields(List<FieldPath> paths, List<String> openedBy) {
    private static final int LONGEST_NAME = 200;
    private static final String SEPARATOR = " / ";
    private static final String LACKING = "-";
    private static final Pattern UUID = Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    public boolean isOpenedBy(EventType type) {
        return openedBy.contains(type.name());
    }

    boolean mayLackId(EventType type) {
        return !openedBy.isEmpty() && !isOpenedBy(type);
    }

    /** Whether an event names no session, and need not. One with an id that cannot be used, such as {@code true}, is malformed. */
    boolean joinsOpenSession(EventType type, JsonNode event) {
        return mayLackId(type) && paths.stream().map(path -> path.in(event)).allMatch(id -> id == null || id.isNull());
    }

    /**
     * The id of a session, or null if the values name none.
     *
     * @param values one for each path; null where the event lacks it
     */
    public @Nullable SessionId id(List<@Nullable JsonNode> values, Location event) {
        if (paths.size() <= 1) {
            return paths.isEmpty() ? new SessionId(event.file(), 0) : idOf(values.get(0));
        }
        List<String> parts = new ArrayList<>();
        long numberFields = 0;
        for (JsonNode value : values) {
            SessionId part = idOf(value);
            if (part == null && value != null && !value.isNull()) {
                return null;
            }
            parts.add(part == null ? LACKING : unambiguous(part.name()));
            numberFields = 2 * numberFields + (part == null ? 0 : part.numberFields());
        }
        return parts.stream().allMatch(LACKING::equals)
                ? null
                : new SessionId(String.join(SEPARATOR, parts), numberFields);
    }

    /** In quotes, if it could be taken for the separator or for a field that is lacking. */
    private static String unambiguous(String part) {
        return part.equals(LACKING) || part.contains(" ") || part.startsWith("\"") ? JsonString.of(part) : part;
    }

    /** The id that one value makes; null unless the value is a string or a number. */
    static @Nullable SessionId idOf(@Nullable JsonNode value) {
        if (value == null || !(value.isString() || value.isNumber())) {
            return null;
        }
        String name = value.isString() ? lowerCaseIfUuid(value.stringValue()) : CanonicalJson.of(value);
        if (name.length() > LONGEST_NAME) {
            // Every finding names its session, so an id as long as an event is cut short, and ends in its digest.
            name = Excerpt.of(name, LONGEST_NAME) + JsonDigest.of(value).hex();
        }
        return new SessionId(name, value.isNumber() ? 1 : 0);
    }

    private static String lowerCaseIfUuid(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        return lower.equals(text) || UUID.matcher(text).matches() ? lower : text;
    }
}
