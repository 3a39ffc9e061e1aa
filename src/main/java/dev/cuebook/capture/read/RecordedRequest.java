package dev.cuebook.capture.read;

import dev.cuebook.capture.channel.Channel;
import dev.cuebook.capture.skim.JsonValue;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP request, as a browser, a proxy or a server's log records it: an object with a method and an address, as its own
 * members or as those of its {@code request}.
 *
 * @param parts that {@code request}, and the object itself
 */
record RecordedRequest(String method, String address, List<JsonValue> parts) {
    /** As servers log it: {@code POST /api/events?key=1 HTTP/1.1}. */
    private static final Pattern REQUEST_LINE = Pattern.compile("([A-Z]++) (\\S++) HTTP/[\\d.]++");

    private static final String[] METHOD_KEYS = {"method", "request_method", "httpMethod"};

    /** HAR, Charles and Postman have the body in an object, under the first three keys: <code>"postData":{"text":"…"}</code>. */
    private static final String[] KEYS_OF_A_HOLDER = {"text", "encoded", "raw", "mimeType", "charset"};

    static Optional<RecordedRequest> in(JsonValue object) {
        if (!object.has("request") && Stream.of(METHOD_KEYS).noneMatch(object::has)) {
            return Optional.empty();
        }
        List<JsonValue> parts = List.of(object.get("request").orElse(object), object);
        Matcher line = REQUEST_LINE.matcher(parts.get(0).content());
        String method = line.matches() ? line.group(1) : text(parts, METHOD_KEYS);
        String address = line.matches() ? line.group(2) : text(parts, "url", "uri", "path", "request_uri");
        String host = address.startsWith("/") ? text(parts, "host") : "";
        return method.isEmpty() || address.isEmpty()
                ? Optional.empty()
                : Optional.of(new RecordedRequest(method, host + address, parts));
    }

    boolean sendsBody() {
        return method.matches("(?i)POST|PUT|PATCH");
    }

    static boolean isBodyKey(String key) {
        return key.equals("postData") || Channel.namesBody(key);
    }

    Optional<JsonValue> body() {
        return bodyIn(parts, RecordedRequest::isBodyKey);
    }

    static Optional<JsonValue> bodyOfResponse(JsonValue response) {
        return bodyIn(List.of(response), key -> key.equals("content") || isBodyKey(key));
    }

    private static Optional<JsonValue> bodyIn(List<JsonValue> objects, Predicate<String> isKey) {
        return objects.stream()
                .flatMap(object -> object.members().stream()
                        .filter(member -> isKey.test(member.key()))
                        .map(object::valueOf))
                .flatMap(body -> Stream.of(KEYS_OF_A_HOLDER).anyMatch(body::has)
                        ? values(List.of(body), Arrays.copyOf(KEYS_OF_A_HOLDER, 3))
                        : Stream.of(body))
                .filter(JsonValue::closed)
                .findFirst();
    }

    /** Whether a browser or a proxy has recorded it. Unlike a server's log, such a record is expected to have the body. */
    boolean isWholeExchange() {
        return parts.get(1).get("request").filter(JsonValue::isObject).isPresent();
    }

    /** When it was sent, in Unix milliseconds. */
    @Nullable
    Long time() {
        try {
            String written = text(values(parts, "times").toList(), "start") + text(parts, "startedDateTime");
            return written.isEmpty()
                    ? null
                    : OffsetDateTime.parse(written).toInstant().toEpochMilli();
        } catch (DateTimeException | ArithmeticException e) {
            return null;
        }
    }

    private static Stream<JsonValue> values(List<JsonValue> objects, String... keys) {
        return objects.stream().flatMap(object -> Stream.of(keys).flatMap(key -> object.get(key).stream()));
    }

    private static String text(List<JsonValue> objects, String... keys) {
        return values(objects, keys)
                .findFirst()
                .map(value -> value.get("raw").orElse(value).content())
                .orElse("");
    }
}
