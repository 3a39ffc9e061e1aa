package dev.cuebook.conformance;

import dev.cuebook.finding.Finding;
import java.util.List;

/**
 * What a capture held, and what is wrong with it.
 *
 * @param timelines some of its sessions, where they were asked for
 */
public record CheckResult(
        long events,
        long sessions,
        List<Finding> findings,
        List<UnlistedFindings> unlisted,
        List<Timeline> timelines) {}
