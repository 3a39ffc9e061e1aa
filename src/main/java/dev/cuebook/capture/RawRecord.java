package dev.cuebook.capture;

import dev.cuebook.finding.Location;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.TextDecoder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * One record of a capture: what should be an event, not yet parsed.
 *
 * @param problem why there is nothing to parse, where the file itself is damaged
 * @param time when the missing event was sent, where the file says so
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and a copy for each event would be felt
public record RawRecord(
        Location location,
        byte[] bytes,
        @Nullable String problem,
        @Nullable Long time) {
    public RawRecord(Location location, byte[] bytes) {
        this(location, bytes, null, null);
    }

    public static RawRecord of(Location location, String text) {
        return new RawRecord(location, text.getBytes(StandardCharsets.UTF_8));
    }

    /** The opposite of {@link #bytesAsText}. */
    static RawRecord ofBytesIn(Location location, String text) {
        return new RawRecord(location, text.getBytes(StandardCharsets.ISO_8859_1));
    }

    /**
     * Stands for an event that the file shows to be lost or unreadable. It is reported as a malformed event.
     *
     * @param problem the finding's message: what happened, and what to do
     * @param time when it was sent, in Unix milliseconds, so that the gap which it leaves is not reported too
     */
    static RawRecord missing(Location location, String problem, @Nullable Long time) {
        return new RawRecord(location, new byte[0], problem, time);
    }

    /** Each byte as one character, which is enough to match ASCII and loses nothing. */
    String bytesAsText() {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    /** Whether it is anything but one value of JSON. */
    boolean isDamaged() {
        return EventJson.parseOrNull(text()) == null;
    }

    public String text() {
        return TextDecoder.utf8OrWindows1252(bytes, 0, bytes.length);
    }
}
