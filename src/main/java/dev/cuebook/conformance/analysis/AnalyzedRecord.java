package dev.cuebook.conformance.analysis;

import dev.cuebook.schema.Violation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one record came to.
 *
 * @param event its time means nothing unless {@code timed}
 * @param object whether it was a JSON object, and so counts as an event
 * @param unclaimed faults of form that no requirement's check reports
 */
public record AnalyzedRecord(
        EventSummary event, @Nullable String session, boolean timed, boolean object, List<Violation> unclaimed) {
    /** Whether it can take its place in a session. */
    public boolean placed() {
        return session != null && timed && !event.type().isEmpty();
    }
}
