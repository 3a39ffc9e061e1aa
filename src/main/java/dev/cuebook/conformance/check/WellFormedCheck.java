package dev.cuebook.conformance.check;

import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.fastpath.ValueDependencies;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** {@code well-formed}: a record is a JSON object that fits the envelope, with a type, a session and a time. */
final class WellFormedCheck implements EventCheck {
    WellFormedCheck(CheckOptions options) {
        options.allow();
    }

    @Override
    public List<CheckFailure> check(ValidatedEvent event) {
        return CheckFailure.ofEach(event.envelopeViolations());
    }

    @Override
    public void declareDependencies(JsonNode sample, ValueDependencies dependencies) {}
}
