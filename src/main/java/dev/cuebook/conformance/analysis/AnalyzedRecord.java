package dev.cuebook.conformance.analysis;

import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.schema.Violation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is kept of a record once it has been parsed, validated and put to the event checks.
 *
 * @param summary its time means nothing unless {@code hasTime}
 * @param isObject whether it is a JSON object, and so counts as an event
 * @param unclaimed its violations that no requirement's check reports
 */
public record AnalyzedRecord(
        EventSummary summary, @Nullable String session, boolean hasTime, boolean isObject, List<Violation> unclaimed) {

    /** Whether it can take its place in a session. */
    public boolean canBePlaced() {
        return session != null && hasTime && !summary.type().equals(Protocol.UNKNOWN_TYPE);
    }

    /** The analysis of another record that has the same keys and violations. */
    public AnalyzedRecord with(EventSummary otherSummary, String otherSession) {
        return new AnalyzedRecord(otherSummary, otherSession, hasTime, isObject, unclaimed);
    }
}
