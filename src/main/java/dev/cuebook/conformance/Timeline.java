package dev.cuebook.conformance;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A session as people look at it.
 *
 * @param start null in a protocol without time
 * @param events how many it has; of a long session not every one is a step
 */
public record Timeline(String session, @Nullable Instant start, int events, boolean ended, List<Step> steps) {
    /**
     * One event.
     *
     * @param offset since the session's first event
     * @param json empty where it was not kept
     */
    public record Step(String type, Duration offset, Location location, String json, List<Finding> findings) {}
}
