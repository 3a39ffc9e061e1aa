package dev.cuebook.markdown;

import dev.cuebook.finding.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fenced block.
 *
 * @param location its opening line
 * @param under the id of the nearest passage above it that has one, unless a heading lies between
 */
public record Fence(
        Location location,
        List<String> info,
        String text,
        @Nullable String under) {}
