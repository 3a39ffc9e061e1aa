package dev.cuebook.conformance.check.kinds;

import static dev.cuebook.conformance.check.Strictness.LOOSER;
import static dev.cuebook.conformance.check.Strictness.STRICTER;

import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.CheckKind;
import dev.cuebook.conformance.check.CheckOptions;
import dev.cuebook.conformance.check.FieldValue;
import dev.cuebook.conformance.check.Option;
import dev.cuebook.conformance.check.Session;
import dev.cuebook.conformance.check.SessionCheck;
import java.util.HashMap;
import java.util.Map;

/** {@code constant}: a field has the same value in every event that has it. */
final class ConstantCheck implements SessionCheck {
    static final CheckKind KIND = new CheckKind("constant", ConstantCheck::new)
            .with(Option.subject(STRICTER))
            .with(Option.per(LOOSER))
            .with(Option.FIELDS);

    private final ValueSeries values;

    private ConstantCheck(CheckOptions options) {
        values = new ValueSeries(options.subject(), options.keptFields(), value -> true);
        options.requireEventsBeforeSubject();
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
