package dev.cuebook.conformance.check;

import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.fastpath.ValueDependencies;
import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** {@code absent}: an event has none of some fields. */
final class AbsentCheck implements EventCheck {
    private final List<FieldPath> fields;

    AbsentCheck(CheckOptions options) {
        options.allow("fields", "before", "after", "within");
        fields = options.fields();
    }

    @Override
    public List<CheckFailure> check(ValidatedEvent event) {
        List<CheckFailure> failures = new ArrayList<>();
        for (FieldPath field : fields) {
            JsonNode value = event.usable(field);
            if (value != null) {
                failures.add(CheckFailure.at(
                        field.pointer(), "is " + Json.show(value), "leave it out of this " + event.type()));
            }
        }
        return failures;
    }

    @Override
    public void declareDependencies(JsonNode sample, ValueDependencies dependencies) {
        fields.forEach(field -> dependencies.dependOn(field.pointer()));
    }
}
