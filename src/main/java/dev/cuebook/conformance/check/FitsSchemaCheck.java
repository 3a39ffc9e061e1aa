package dev.cuebook.conformance.check;

import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.fastpath.ValueDependencies;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** {@code fits-schema}: an event fits the schema of its type. */
final class FitsSchemaCheck implements EventCheck {
    FitsSchemaCheck(CheckOptions options) {
        options.allow();
        if (options.subject().types().stream().allMatch(type -> type.schema() == null)) {
            throw options.invalid("the front matter gives " + options.subject().label()
                    + " no schema, so this check could never fail");
        }
    }

    @Override
    public List<CheckFailure> check(ValidatedEvent event) {
        return CheckFailure.ofEach(event.schemaViolations());
    }

    @Override
    public void declareDependencies(JsonNode sample, ValueDependencies dependencies) {}
}
