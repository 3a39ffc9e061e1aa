package dev.cuebook.conformance;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A session as people look at it.
 *
 * @param heading the values of the fields that the specification chooses to describe a session
 * @param start null in a protocol without time
 * @param events how many it has; of a long session not every one is a step
 */
public record Timeline(
        String session, List<String> heading, @Nullable Instant start, int events, boolean ended, List<Step> steps) {
    /**
     * One event.
     *
     * @param number its place in the session, from 1
     * @param offset since the session's first event
     * @param values those that checks follow, each after its name
     * @param json empty where it was not kept
     */
    public record Step(
            int number,
            String type,
            Duration offset,
            Location location,
            List<String> values,
            String json,
            List<Finding> findings) {}

    public Duration length() {
        return steps.get(steps.size() - 1).offset();
    }

    /** The same under another name, with more findings at its last event. */
    public Timeline with(String name, List<Finding> more) {
        List<Step> all = new ArrayList<>(steps);
        Step last = all.remove(all.size() - 1);
        all.add(new Step(
                last.number,
                last.type,
                last.offset,
                last.location,
                last.values,
                last.json,
                Stream.concat(last.findings.stream(), more.stream()).toList()));
        return new Timeline(name, heading, start, events, ended, all);
    }
}
