package dev.cuebook.conformance;

import dev.cuebook.capture.channel.ChannelSummary;
import dev.cuebook.finding.Finding;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a capture held, and what is wrong with it.
 *
 * @param sessionNames what to call each session that has a finding, by its id
 * @param exercised the ids of the requirements of whose checks some event was a subject
 * @param evaluated the expressions that were true or false of some event, by their places in {@code EventAnalyzer.expressions}
 * @param timelines some of its sessions, where they were asked for
 * @param channels where in its files the events were found
 */
public record CheckResult(
        long events,
        long sessions,
        List<Finding> findings,
        Map<String, String> sessionNames,
        List<UnlistedFindings> unlisted,
        Set<String> exercised,
        Set<Integer> evaluated,
        List<Timeline> timelines,
        List<ChannelSummary> channels) {
    CheckResult withChannels(List<ChannelSummary> found) {
        return new CheckResult(
                events, sessions, findings, sessionNames, unlisted, exercised, evaluated, timelines, found);
    }
}
