package dev.cuebook.conformance.check.kinds;

import static dev.cuebook.conformance.check.Strictness.STRICTER;

import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.CheckKind;
import dev.cuebook.conformance.check.EventCheck;
import dev.cuebook.conformance.check.Option;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.fastpath.ValueDependencies;
import java.util.List;

/** {@code well-formed}: a record is a JSON object that fits the envelope, with a type, a session and a time. */
final class WellFormedCheck implements EventCheck {
    static final CheckKind KIND =
            new CheckKind("well-formed", options -> new WellFormedCheck()).with(Option.subject(STRICTER));

    @Override
    public List<CheckFailure> check(ValidatedEvent event) {
        return CheckFailure.ofEach(event.envelopeViolations());
    }

    @Override
    public boolean reportsEnvelopeViolations() {
        return true;
    }

    @Override
    public void declareDependencies(ValidatedEvent sample, ValueDependencies dependencies) {}
}
