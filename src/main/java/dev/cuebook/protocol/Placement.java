package dev.cuebook.protocol;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where a record belongs in its capture, as far as it shows.
 *
 * @param session null if the record names none that can be used
 * @param time null if it shows none that can be used; the same for all events that need none and have none
 * @param rejectedSession what it names as its session, if the envelope rejects that
 * @param joinsOpenSession whether it names no session, and belongs to the one that an earlier event has opened
 */
public record Placement(
        @Nullable SessionId session,
        @Nullable Instant time,
        @Nullable SessionId rejectedSession,
        boolean joinsOpenSession) {
    public Placement(@Nullable SessionId session, @Nullable Instant time, @Nullable SessionId rejectedSession) {
        this(session, time, rejectedSession, false);
    }
}
