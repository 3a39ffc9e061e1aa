package dev.cuebook.capture;

import dev.cuebook.capture.skim.Escapes;
import dev.cuebook.capture.skim.JsonValue;
import dev.cuebook.finding.Location;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.TextDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One record of a capture: what should be an event, not yet parsed.
 *
 * @param problem why there is nothing to parse, where the file itself is damaged
 * @param time when the record was sent, in Unix milliseconds, where the file says so. The gap that a broken record leaves at
 *     that time is not reported too
 * @param advice for the finding that the record is malformed; may be empty
 * @param isAsSent whether it cannot be an event as a backend stores it, as a request's body cannot
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and a copy for each event would be felt
public record RawRecord(
        Location location,
        byte[] bytes,
        @Nullable String problem,
        @Nullable Long time,
        String advice,
        boolean isAsSent) {
    /** A collector's file quotes each record that is no event: <code>{"cuebook_received":"not json"}</code>. */
    public static final String QUOTING_KEY = "cuebook_received";

    public RawRecord(Location location, byte[] bytes) {
        this(location, bytes, null, null, "", false);
    }

    public static RawRecord of(Location location, String text) {
        return new RawRecord(location, text.getBytes(StandardCharsets.UTF_8));
    }

    /** A copy of a value, less the space at its end. */
    public static RawRecord of(Location location, JsonValue value) {
        int end = value.end();
        while (end > value.start() && value.bytes()[end - 1] >= 0 && value.bytes()[end - 1] <= ' ') {
            end--;
        }
        return new RawRecord(location, Arrays.copyOfRange(value.bytes(), value.start(), end));
    }

    /** The record of a text that has one character for each byte. */
    public static RawRecord ofBytesIn(Location location, String text) {
        return new RawRecord(location, Escapes.bytesOf(text));
    }

    /**
     * Stands for an event that the file shows to be lost or unreadable. It is reported as a malformed event.
     *
     * @param problem the finding's message
     */
    public static RawRecord missing(Location location, String problem) {
        return new RawRecord(location, new byte[0], problem, null, "", false);
    }

    public RawRecord withTime(@Nullable Long sent) {
        return new RawRecord(location, bytes, problem, sent, advice, isAsSent);
    }

    /** The record is not parsed, but reported as a malformed event with this message. */
    public RawRecord withProblem(@Nullable String text) {
        return new RawRecord(location, bytes, text, time, advice, isAsSent);
    }

    public RawRecord withAdvice(String text) {
        return new RawRecord(location, bytes, problem, time, text, isAsSent);
    }

    public RawRecord asSent() {
        return new RawRecord(location, bytes, problem, time, advice, true);
    }

    /** Whether it is anything but one value of JSON. */
    public boolean isDamaged() {
        return EventJson.parseOrNull(text()) == null;
    }

    public String text() {
        return TextDecoder.utf8OrWindows1252(bytes, 0, bytes.length);
    }
}
