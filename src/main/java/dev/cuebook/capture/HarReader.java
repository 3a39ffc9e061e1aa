package dev.cuebook.capture;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.text.TextDecoder;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Picks the events out of a browser's HTTP archive: the bodies of all requests to an address that got one. */
final class HarReader implements LenientJsonWalker.Visitor {
    private static final String ENTRY = "/log/entries";
    private static final String BODY = "/request/postData/text";
    private static final Set<String> READ =
            Set.of("/startedDateTime", "/request/method", "/request/url", BODY, "/request/postData/encoding");
    private static final String ADVICE = "save the HAR again with content, or point the player at 'cuebook collect'";

    private final ByteWindow window;
    private final LenientJsonWalker document;
    private final EventRecognizer recognizer;
    private final UnconfirmedRecords unconfirmed;
    private final Map<String, String> request = new HashMap<>();
    private Location location;
    private @Nullable Location firstWithoutBody;
    private boolean found;

    HarReader(ByteWindow window, LenientJsonWalker document, EventRecognizer recognizer, Consumer<RawRecord> entries) {
        this.window = window;
        this.document = document;
        this.recognizer = recognizer;
        this.unconfirmed = new UnconfirmedRecords(entries);
        this.location = window.location();
    }

    @Override
    public boolean takes(String path) {
        String key = path.startsWith(ENTRY) ? path.substring(ENTRY.length()) : "";
        if (!READ.contains(key) || window.get(window.at) != '"') {
            return false;
        }
        if (key.equals(BODY) || (key.equals("/request/url") && !request.containsKey(BODY))) {
            location = window.location();
        }
        document.string().ifPresent(value -> request.put(key, value));
        return true;
    }

    @Override
    public void closed(String path) {
        if (path.equals(ENTRY)) {
            if (!body().isEmpty() || "POST".equalsIgnoreCase(request.get("/request/method"))) {
                post(request.getOrDefault("/request/url", "").replaceFirst("(?s)\\?.*", ""), body());
            }
            request.clear();
        }
    }

    private void post(String address, String body) {
        if (body.isEmpty()) {
            firstWithoutBody = firstWithoutBody == null ? location : firstWithoutBody;
            unconfirmed.addIfConfirmed(
                    address, RawRecord.missing(location, "this request was saved without its body; " + ADVICE, sent()));
        } else if (body.length() > Limit.EVENT_SIZE.max()) {
            unconfirmed.addIfConfirmed(
                    address,
                    RawRecord.missing(location, "this body is larger than " + Limit.EVENT_SIZE.amount(), sent()));
        } else if (recognizer.isEvent(body)) {
            found = true;
            unconfirmed.addAndConfirm(address, RawRecord.of(location, body));
        } else {
            unconfirmed.addIfConfirmed(address, RawRecord.of(location, body));
        }
    }

    private String body() {
        String text = request.getOrDefault(BODY, "");
        try {
            return "base64".equals(request.get("/request/postData/encoding"))
                    ? TextDecoder.decode(Base64.getMimeDecoder().decode(text))
                    : text;
        } catch (IllegalArgumentException e) {
            return text;
        }
    }

    private @Nullable Long sent() {
        try {
            return OffsetDateTime.parse(request.getOrDefault("/startedDateTime", ""))
                    .toInstant()
                    .toEpochMilli();
        } catch (DateTimeException | ArithmeticException e) {
            return null;
        }
    }

    void finish() {
        if (!found && firstWithoutBody != null) {
            throw new CannotRunException(
                    firstWithoutBody, "this HAR was saved without request bodies, so it holds no events; " + ADVICE);
        }
        unconfirmed.releaseConfirmed();
    }
}
