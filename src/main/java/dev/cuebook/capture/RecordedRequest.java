package dev.cuebook.capture;

import dev.cuebook.finding.Location;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an object says of an HTTP request, as browsers and proxies record them. Events are found without it. It adds what
 * only a request can show: once an address has received an event, every body that is sent there should be one.
 */
final class RecordedRequest {
    private static final Set<String> BODIES =
            Set.of("/request/postData/text", "/request/body/text", "/request/body/encoded");
    private static final String ADVICE = "save it again with content, or point the player at 'cuebook collect'";

    private boolean isRequest;
    private String method = "";
    private String host = "";
    private String address = "";
    private String sentAt = "";
    private @Nullable Location location;
    private @Nullable RawRecord otherBody;
    private boolean sentEvents;
    private boolean quotesEvents;

    boolean isBody(String path) {
        return BODIES.contains(path);
    }

    /** A server may answer with the event, or republish it, which would then count twice. */
    boolean isResponse(String path, String key) {
        return isRequest && !method.isEmpty() && path.isEmpty() && key.equals("response");
    }

    void noteObject(String path) {
        isRequest |= path.equals("/request");
    }

    void noteString(String path, Location at, String value) {
        switch (path) {
            case "/request/method", "/method" -> method = value;
            case "/host" -> host = value;
            case "/startedDateTime", "/times/start" -> sentAt = value;
            case "/request/url", "/path" -> {
                address = value.replaceFirst("(?s)\\?.*", "");
                location = at;
            }
            default -> {}
        }
    }

    /** Hands over the records of a body that is an event or a batch, and returns whether it is. */
    boolean takeEvents(RawRecord body, FoundRecords found) {
        var posted = new PostedBody(body, found.recognizer());
        sentEvents = posted.hasEvent();
        if (sentEvents) {
            posted.records().forEach(found::addPosted);
        }
        return sentEvents;
    }

    /** Keeps a body that is no event, since its address may come later in the object. */
    void holdBody(RawRecord body) {
        otherBody = body;
    }

    /** For a body that only quotes events, as one does that goes to a logging service. */
    void noteQuotedEvents() {
        quotesEvents = true;
    }

    /** To be called at the end of the object. */
    void finish(FoundRecords found) {
        if (!isRequest || quotesEvents || location == null) {
            return;
        }
        String place = "sent to " + host + address;
        if (sentEvents) {
            found.confirm(place);
        } else if (otherBody != null) {
            found.addIfConfirmed(
                    place, new RawRecord(otherBody.location(), otherBody.bytes(), otherBody.problem(), time()));
        } else if (method.equalsIgnoreCase("POST")) {
            found.lostForms()
                    .note(
                            location,
                            "this recording was saved without request bodies, so it holds no events; " + ADVICE);
            found.addIfConfirmed(
                    place, RawRecord.missing(location, "this request was saved without its body; " + ADVICE, time()));
        }
    }

    private @Nullable Long time() {
        try {
            return OffsetDateTime.parse(sentAt).toInstant().toEpochMilli();
        } catch (DateTimeException | ArithmeticException e) {
            return null;
        }
    }
}
