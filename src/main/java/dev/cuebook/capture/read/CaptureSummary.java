package dev.cuebook.capture.read;

import dev.cuebook.capture.channel.ChannelSummary;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What there is to say about the files of a capture, beside their records.
 *
 * @param channels where the records were found, and what was passed over there
 * @param notes on how the files were read, and on those that had no events
 * @param firstStored the first event that was in the form that a backend stores, if any was
 */
public record CaptureSummary(
        List<ChannelSummary> channels,
        List<Finding> notes,
        @Nullable Location firstStored) {}
