package dev.cuebook.conformance.check;

import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.fastpath.ValueDependencies;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** {@code fits-schema}: an event fits the schema of its type. */
final class FitsSchemaCheck implements EventCheck {
    FitsSchemaCheck(CheckOptions options) {
        options.allow();
    }

    @Override
    public List<CheckFailure> check(ValidatedEvent event) {
        return CheckFailure.ofEach(event.schemaViolations());
    }

    @Override
    public void declareDependencies(JsonNode sample, ValueDependencies dependencies) {}

    @Override
    public Role role() {
        return Role.REPORTS_SCHEMA_VIOLATIONS;
    }
}
