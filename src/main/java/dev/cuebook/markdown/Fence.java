package dev.cuebook.markdown;

import dev.cuebook.finding.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fenced block that has a label.
 *
 * @param location its opening line
 * @param info the words of its label
 * @param under the id of the nearest text block above it that has one, unless a heading lies between
 */
public record Fence(
        Location location,
        List<String> info,
        String text,
        @Nullable String under) {}
