package dev.cuebook.capture;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What there is to say about the files of a capture, beside their records.
 *
 * @param skipped the files that gave no events
 * @param notes on how the others were read
 * @param firstStored the first event that was in the form that a backend stores, if any was
 */
public record CaptureSummary(
        List<SkippedFile> skipped,
        List<Finding> notes,
        @Nullable Location firstStored) {}
