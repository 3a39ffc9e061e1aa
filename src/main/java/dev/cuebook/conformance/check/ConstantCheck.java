package dev.cuebook.conformance.check;

import java.util.HashMap;
import java.util.Map;

/** {@code constant}: a field has the same value in every event that has it. */
final class ConstantCheck implements SessionCheck {
    private final ValueSeries values;

    ConstantCheck(CheckOptions options) {
        options.allow("fields");
        values = new ValueSeries(options.subject(), options.keptFields(), value -> true);
    }

    @Override
    public void check(Session session, Failures failures) {
        Map<String, FieldValue> originals = new HashMap<>();
        values.forEachStep(session.events(values.subject()), (before, now) -> {
            FieldValue value = now.value();
            FieldValue original = originals.computeIfAbsent(value.pointer(), first -> before.value());
            // A return to the original value is no second failure.
            if (!value.isSameAs(before.value()) && !value.isSameAs(original)) {
                failures.add(
                        CheckFailure.at(value.pointer(), "changed from " + before.value() + " to " + value, ""),
                        before.event(),
                        now.event());
            }
        });
    }
}
