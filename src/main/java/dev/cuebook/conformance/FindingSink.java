package dev.cuebook.conformance;

import dev.cuebook.conformance.analysis.BoundCheck;
import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.finding.Finding;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes what is found in the events of a capture. */
interface FindingSink {
    /** A finding of one of Cuebook's own rules. */
    void add(Finding finding, EventSummary event);

    /** A failure of a check. Its evidence is made only on request, since most findings of a large capture are only counted. */
    void add(
            BoundCheck check,
            CheckFailure failure,
            EventSummary event,
            @Nullable String session,
            Supplier<List<Finding.Evidence>> evidence);
}
