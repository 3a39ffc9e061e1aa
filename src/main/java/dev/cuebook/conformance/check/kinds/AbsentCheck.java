package dev.cuebook.conformance.check.kinds;

import static dev.cuebook.conformance.check.Strictness.STRICTER;

import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.CheckKind;
import dev.cuebook.conformance.check.CheckOptions;
import dev.cuebook.conformance.check.EventCheck;
import dev.cuebook.conformance.check.ExpressionRule;
import dev.cuebook.conformance.check.Option;
import dev.cuebook.conformance.check.SessionWindow;
import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.fastpath.ValueDependencies;
import java.util.ArrayList;
import java.util.List;

/** {@code absent}: an event has none of some fields. */
final class AbsentCheck implements EventCheck {
    static final CheckKind KIND = new CheckKind(
                    "absent", options -> ExpressionRule.narrowing(new AbsentCheck(options), options))
            .with(Option.subject(STRICTER))
            .with(Option.FIELDS)
            .with(ExpressionRule.WHEN)
            .with(SessionWindow.OPTIONS);

    private final List<FieldPath> fields;

    private AbsentCheck(CheckOptions options) {
        fields = options.fields();
    }

    @Override
    public List<CheckFailure> check(ValidatedEvent event) {
        List<CheckFailure> failures = new ArrayList<>();
        String name = event.type().name().equals(EventType.OTHER)
                ? "event"
                : event.type().name();
        for (FieldPath field : fields) {
            for (FieldPath.Match match : event.usable(field)) {
                // The message quotes no value, so the store keeps it once, however many events outside the window have
                // the field.
                failures.add(CheckFailure.at(match.pointer(), "is present", "leave it out of this " + name));
            }
        }
        return failures;
    }

    @Override
    public void declareDependencies(ValidatedEvent sample, ValueDependencies dependencies) {}
}
