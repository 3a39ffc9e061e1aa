package dev.cuebook.conformance.check;

import dev.cuebook.protocol.FieldPath;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** {@code within-elapsed}: a total of milliseconds is no more than the time that has passed since another event. */
final class WithinElapsedCheck implements SessionCheck {
    private final Selector subject;
    private final List<FieldPath> fields;
    private final Selector since;
    private final long tolerance;

    WithinElapsedCheck(CheckOptions options) {
        options.allow("fields", "since", "tolerance");
        fields = options.numberFields();
        tolerance = options.optionalMillis("tolerance").orElse(0L);
        subject = options.subject();
        since = options.selector("since");
    }

    @Override
    public void check(Session session, Failures failures) {
        List<EventSummary> starts = session.events(since);
        if (starts.isEmpty()) {
            return;
        }
        EventSummary start = starts.get(0);
        for (FieldPath field : fields) {
            ToDoubleFunction<EventSummary> total = session.numberAt(field);
            for (EventSummary event : session.events(subject)) {
                long elapsed = event.time() - start.time();
                if (elapsed >= 0 && total.applyAsDouble(event) > (double) (elapsed + tolerance)) {
                    String problem = "is " + Session.show(total.applyAsDouble(event)) + " ms, only "
                            + Durations.show(elapsed) + " after " + start.type();
                    failures.add(CheckFailure.at(field.pointer(), problem, ""), event);
                    // A total that is too high stays so, and is reported once.
                    break;
                }
            }
        }
    }
}
