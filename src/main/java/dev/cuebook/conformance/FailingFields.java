package dev.cuebook.conformance;

import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.PendingFailure;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import dev.cuebook.text.Json;
import java.util.HashSet;
import java.util.Set;

/**
 * Refuses a capture whose events keep failing at new fields, as where ids are used as keys. No two such events are written
 * alike, so each is slow to judge, and a report could list few of their findings.
 */
final class FailingFields {
    private final Set<String> pointers = new HashSet<>();

    /** @throws CannotRunException at the event that takes the capture past {@link Limit#FAILING_FIELDS} */
    void add(EventSummary event) {
        for (PendingFailure pending : event.failures()) {
            String pointer = pending.failure().pointer();
            if (pointer != null && pointers.add(pointer) && pointers.size() > Limit.FAILING_FIELDS.max()) {
                throw new CannotRunException(
                        event.location(),
                        Limit.FAILING_FIELDS.problem() + ", the last being "
                                + Json.dotted(pointer).replaceAll("\\p{Cc}", "?")
                                + "; check a part of the capture to see their findings");
            }
        }
    }
}
