package dev.cuebook.capture.read;

import dev.cuebook.capture.channel.Channel;
import dev.cuebook.capture.skim.JsonValue;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP request, as a browser, a proxy or a server's log records it: an object with a method and an address, as its own
 * members or as those of its {@code request}.
 *
 * @param bodies the channel of its address; null if its method sends no body
 * @param body its body, if it has one
 * @param time when it was sent, in Unix milliseconds
 */
record RecordedRequest(
        @Nullable Channel bodies,
        String body,
        boolean lacksBody,
        @Nullable Long time) {
    /** As servers log it: {@code POST /api/events?key=1 HTTP/1.1}. */
    static final String REQUEST_LINE = "([A-Z]++) ([^\\s?]++)\\S*+ HTTP/[\\d.]++";

    private static final Pattern REQUEST = Pattern.compile(REQUEST_LINE);
    private static final Set<String> METHODS_WITH_BODY = Set.of("POST", "PUT", "PATCH");
    private static final List<String> METHOD_KEYS = List.of("method", "request_method", "httpMethod");
    private static final List<String> ADDRESS_KEYS = List.of("url", "uri", "path", "request_uri");

    /** HAR and Charles have the body within an object: <code>"postData":{"text":"…"}</code>. */
    static final List<String> BODY_HOLDERS = List.of("postData", "body");

    /** The keys of the body in such an object. Charles has base64 under the second. */
    static final List<String> HELD_BODY_KEYS = List.of("text", "encoded");

    /** @param channel where the object stands */
    static Optional<RecordedRequest> in(JsonValue object, Channel channel) {
        JsonValue request = object.get("request").orElse(object);
        List<JsonValue> parts = List.of(request, object);
        Matcher line = REQUEST.matcher(request.content());
        String method = line.matches() ? line.group(1) : text(parts, METHOD_KEYS);
        String address = line.matches() ? line.group(2) : text(parts, ADDRESS_KEYS);
        if (method.isEmpty() || address.isEmpty()) {
            return Optional.empty();
        }
        String host = address.startsWith("/") ? text(parts, List.of("host")) : "";
        Channel bodies = bodiesOf(method, host + address, channel).orElse(null);
        List<JsonValue> holders = values(List.of(request), BODY_HOLDERS).toList();
        // Only a browser's or a proxy's record has a request of its own, and says so when it has left out the body.
        boolean lacksBody = object.has("request")
                && request.isObject()
                && request.closed()
                && holders.stream().allMatch(holder -> isBodyHolder(holder) && !hasAny(holder, HELD_BODY_KEYS));
        String sent = text(List.of(object, object.get("times").orElse(object)), List.of("startedDateTime", "start"));
        return Optional.of(new RecordedRequest(bodies, text(holders, HELD_BODY_KEYS), lacksBody, timeOf(sent)));
    }

    static Optional<Channel> bodiesOf(String method, String address, Channel channel) {
        return METHODS_WITH_BODY.stream().anyMatch(method::equalsIgnoreCase)
                ? Optional.of(channel.bodiesSentTo(address.replaceFirst("(?s)[?#].*", "")))
                : Optional.empty();
    }

    static String bodyOfResponse(JsonValue response) {
        return text(values(List.of(response), List.of("content", "body")).toList(), HELD_BODY_KEYS);
    }

    static boolean isBodyHolder(JsonValue value) {
        return hasAny(value, HELD_BODY_KEYS) || hasAny(value, List.of("mimeType", "charset"));
    }

    private static boolean hasAny(JsonValue object, List<String> keys) {
        return keys.stream().anyMatch(object::has);
    }

    private static Stream<JsonValue> values(List<JsonValue> objects, List<String> keys) {
        return objects.stream().flatMap(object -> keys.stream().flatMap(key -> object.get(key).stream()));
    }

    private static String text(List<JsonValue> objects, List<String> keys) {
        return values(objects, keys).findFirst().map(JsonValue::content).orElse("");
    }

    private static @Nullable Long timeOf(String written) {
        try {
            return written.isEmpty()
                    ? null
                    : OffsetDateTime.parse(written).toInstant().toEpochMilli();
        } catch (DateTimeException | ArithmeticException e) {
            return null;
        }
    }
}
