package dev.cuebook.conformance.check;

import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.Violation;
import dev.cuebook.schema.fastpath.ValueDependencies;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** {@code matches}: an event, or each of some fields that it has, fits a schema that is written in the check. */
final class MatchesCheck implements EventCheck {
    private record Fragment(FieldPath field, Schema schema) {}

    private final List<Fragment> fragments = new ArrayList<>();

    MatchesCheck(CheckOptions options) {
        options.allow("fields", "schema", "before", "after", "within");
        SchemaLibrary schemas = options.protocol().library();
        options.get("schema").ifPresent(whole -> fragments.add(new Fragment(FieldPath.WHOLE, schemas.inline(whole))));
        Map<String, Yaml> fields = options.get("fields").map(Yaml::entries).orElse(Map.of());
        fields.forEach(
                (name, schema) -> fragments.add(new Fragment(options.field(name, schema), schemas.inline(schema))));
        if (fragments.isEmpty()) {
            throw options.invalid("matches needs fields or schema");
        }
    }

    @Override
    public List<CheckFailure> check(ValidatedEvent event) {
        List<Violation> violations = new ArrayList<>();
        for (Fragment fragment : fragments) {
            JsonNode value = fragment.field.in(event.json());
            if (value != null && !fragment.schema.accepts(value)) {
                violations.addAll(event.unreported(fragment.schema.validate(value, fragment.field.pointer())));
            }
        }
        return CheckFailure.ofEach(violations);
    }

    @Override
    public void declareDependencies(JsonNode sample, ValueDependencies dependencies) {
        for (Fragment fragment : fragments) {
            JsonNode value = fragment.field.in(sample);
            if (value != null) {
                fragment.schema.declareDependencies(value, fragment.field.pointer(), dependencies);
            }
        }
    }
}
