package dev.cuebook.conformance.analysis;

import dev.cuebook.conformance.check.CheckExpression;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.Placement;
import dev.cuebook.protocol.SessionId;
import dev.cuebook.schema.Violation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is kept of a record once it has been parsed, validated and put to the event checks.
 *
 * @param summary its time means nothing unless the placement has one
 * @param isObject whether it is a JSON object, and so counts as an event
 * @param isMalformedError whether an error is reported for its form, so that what its absence causes is an echo
 * @param unclaimed its violations that no requirement's check reports
 * @param evaluated the expressions of event checks that are true or false of it
 */
public record AnalyzedRecord(
        EventSummary summary,
        Placement placement,
        boolean isObject,
        boolean isMalformedError,
        List<Violation> unclaimed,
        List<CheckExpression> evaluated) {

    /** The session in which it can take its place, if any. */
    public @Nullable SessionId placedIn() {
        EventType type = summary.type();
        return placement.time() != null && type.inSession() && !type.name().isEmpty() ? placement.session() : null;
    }

    /** The analysis of another record that has the same keys and violations. */
    public AnalyzedRecord with(EventSummary otherSummary, Placement otherPlacement) {
        return new AnalyzedRecord(otherSummary, otherPlacement, isObject, isMalformedError, unclaimed, evaluated);
    }
}
