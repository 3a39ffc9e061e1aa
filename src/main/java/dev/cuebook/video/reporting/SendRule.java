package dev.cuebook.video.reporting;

import dev.cuebook.finding.Location;
import java.util.List;
import java.util.Optional;

/**
 * One entry under {@code send}: at these moments the reference player sends an event of this type, with these fields.
 *
 * @param on the line that lists the moments
 */
record SendRule(
        String type, List<Moment> moments, Location on, Optional<WrittenValue> when, WrittenValue.Fields fields) {}
