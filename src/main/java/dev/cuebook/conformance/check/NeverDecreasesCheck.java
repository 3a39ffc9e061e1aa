package dev.cuebook.conformance.check;

import dev.cuebook.protocol.FieldPath;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** {@code never-decreases}: a total does not fall from one event to the next. */
final class NeverDecreasesCheck implements SessionCheck {
    private final Selector subject;
    private final List<FieldPath> fields;

    NeverDecreasesCheck(CheckOptions options) {
        options.allow("fields");
        fields = options.numberFields();
        subject = options.subject();
    }

    @Override
    public void check(Session session, Failures failures) {
        List<EventSummary> events = session.events(subject);
        for (FieldPath field : fields) {
            ToDoubleFunction<EventSummary> total = session.numberAt(field);
            EventSummary before = null;
            for (EventSummary event : events) {
                double value = total.applyAsDouble(event);
                if (value < 0) {
                    continue;
                }
                if (before != null && value < total.applyAsDouble(before)) {
                    String problem =
                            "fell from " + Session.show(total.applyAsDouble(before)) + " to " + Session.show(value);
                    failures.add(CheckFailure.at(field.pointer(), problem, ""), before, event);
                }
                before = event;
            }
        }
    }
}
