package dev.cuebook.conformance;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import java.util.List;

/**
 * A session as people look at it.
 *
 * @param events how many it has; of a long session not every one is a step
 */
public record Timeline(String session, long start, int events, boolean ended, List<Step> steps) {
    /**
     * One event.
     *
     * @param offset milliseconds since the session's first event
     * @param json empty where it was not kept
     */
    public record Step(String type, long offset, Location location, String json, List<Finding> findings) {}
}
