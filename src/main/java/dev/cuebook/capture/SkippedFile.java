package dev.cuebook.capture;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import org.jspecify.annotations.Nullable;

/**
 * A file that gave no events.
 *
 * @param problem why it could not be read as a capture; null if it simply has no events
 */
public record SkippedFile(String name, @Nullable String problem) {
    public Finding toFinding() {
        return BuiltInRule.SKIPPED_FILE.at(
                new Location(name, 1),
                "this file was passed over: " + (problem == null ? "it holds no events" : problem));
    }
}
