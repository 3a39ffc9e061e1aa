package dev.cuebook.capture;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.text.TextDecoder;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A browser's HTTP archive. Once an address has received one event, every request body sent to it is a record. */
final class HarFormat implements CaptureFormat {
    private static final Pattern PATHS = Pattern.compile("/log/(entries|creator|pages)");

    @Override
    public boolean recognizes(String head, EventRecognizer recognizer) {
        return head.contains("\"log\"") && JsonHead.hasPath(head, PATHS, recognizer);
    }

    @Override
    public Ending read(ByteWindow window, EventRecognizer recognizer, Consumer<RawRecord> records) throws IOException {
        var walker = new LenientJsonWalker(window);
        var requests = new Requests(window, walker, recognizer, records);
        Ending ending = walker.walk(requests);
        requests.finish();
        return ending;
    }

    private static final class Requests implements LenientJsonWalker.Visitor {
        private static final String ENTRY = "/log/entries";
        private static final String BODY = "/request/postData/text";
        private static final Set<String> WANTED =
                Set.of("/startedDateTime", "/request/method", "/request/url", BODY, "/request/postData/encoding");
        private static final String ADVICE =
                "save the HAR again with content, or point the player at 'cuebook collect'";

        private final ByteWindow window;
        private final LenientJsonWalker walker;
        private final EventRecognizer recognizer;
        private final UnconfirmedRecords unconfirmed;
        private final Map<String, String> request = new HashMap<>();
        private Location location;
        private @Nullable Location firstWithoutBody;
        private boolean foundEvent;

        Requests(ByteWindow window, LenientJsonWalker walker, EventRecognizer recognizer, Consumer<RawRecord> records) {
            this.window = window;
            this.walker = walker;
            this.recognizer = recognizer;
            this.unconfirmed = new UnconfirmedRecords(records);
            this.location = window.location();
        }

        @Override
        public boolean takes(String path) throws IOException {
            String key = path.startsWith(ENTRY) ? path.substring(ENTRY.length()) : "";
            if (!WANTED.contains(key) || window.current() != '"') {
                return false;
            }
            if (key.equals(BODY) || (key.equals("/request/url") && !request.containsKey(BODY))) {
                location = window.location();
            }
            walker.takeString().ifPresent(value -> request.put(key, value));
            return true;
        }

        @Override
        public void closed(String path) {
            if (path.equals(ENTRY)) {
                if (!body().isEmpty() || "POST".equalsIgnoreCase(request.get("/request/method"))) {
                    addPost(request.getOrDefault("/request/url", "").replaceFirst("(?s)\\?.*", ""), body());
                }
                request.clear();
            }
        }

        private void addPost(String address, String body) {
            if (body.isEmpty()) {
                firstWithoutBody = firstWithoutBody == null ? location : firstWithoutBody;
                unconfirmed.addIfConfirmed(
                        address,
                        RawRecord.missing(location, "this request was saved without its body; " + ADVICE, sentAt()));
            } else if (body.length() > Limit.EVENT_SIZE.max()) {
                unconfirmed.addIfConfirmed(
                        address,
                        RawRecord.missing(location, "this body is larger than " + Limit.EVENT_SIZE.amount(), sentAt()));
            } else if (recognizer.isEvent(body)) {
                foundEvent = true;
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

        private @Nullable Long sentAt() {
            try {
                return OffsetDateTime.parse(request.getOrDefault("/startedDateTime", ""))
                        .toInstant()
                        .toEpochMilli();
            } catch (DateTimeException | ArithmeticException e) {
                return null;
            }
        }

        void finish() {
            if (!foundEvent && firstWithoutBody != null) {
                throw new CannotRunException(
                        firstWithoutBody,
                        "this HAR was saved without request bodies, so it holds no events; " + ADVICE);
            }
            unconfirmed.releaseConfirmed();
        }
    }
}
