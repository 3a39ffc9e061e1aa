package dev.cuebook.spec;

import dev.cuebook.finding.Location;
import org.jspecify.annotations.Nullable;

/**
 * An event or trace shown on a page.
 *
 * @param location the line of its opening fence
 * @param trace whether it holds one event a line, rather than a single event
 * @param invalid whether it is there to break the requirement that it stands under
 */
public record Example(
        Location location,
        String text,
        boolean trace,
        boolean invalid,
        @Nullable String requirement) {}
