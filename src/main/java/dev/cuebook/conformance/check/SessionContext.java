package dev.cuebook.conformance.check;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.protocol.Protocol;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** What a session's own events do not tell about it. */
public interface SessionContext {
    CaptureMode mode();

    Protocol protocol();

    Echoes echoes();

    /** Whether a record that was reported as an error, and could not be placed, may belong to the session at such a time. */
    boolean hasMalformedRecordBetween(Instant from, Instant to);

    /** Whether a record that was reported as an error has no time, and so may belong anywhere in the session. */
    boolean hasMalformedRecordWithoutTime();

    /** Whether a collector has dropped earlier events, since its memory was full. */
    boolean lacksDroppedEvents();

    /** Whether the events are those of all sessions, for a check with {@code across}. The end of one session then ends nothing. */
    boolean spansSessions();

    /** Notes that an expression was true or false of an event. */
    void noteEvaluated(CheckExpression expression);

    /** For a file: the time of the capture's latest event. A collector has none, since the clocks of devices differ. */
    Optional<Instant> endOfCapture();

    /** For a collector: how long ago the session's latest event arrived. */
    Optional<Duration> silence();
}
