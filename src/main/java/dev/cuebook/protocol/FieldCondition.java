package dev.cuebook.protocol;

import dev.cuebook.finding.Location;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.text.Yaml;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The condition that a field is present and fits a schema. With a wildcard, all its values must. */
public record FieldCondition(FieldPath field, Schema schema) {
    /** Reads one entry of {@code where} or {@code unless}. A value, or a list of values, is short for an {@code enum}. */
    public static FieldCondition read(FieldPath field, Yaml wanted, SchemaLibrary schemas) {
        if (wanted instanceof Yaml.Mapping) {
            return new FieldCondition(field, schemas.inline(wanted));
        }
        if (wanted.items().isEmpty()) {
            throw wanted.invalid("no value is in an empty list; name at least one");
        }
        Location at = wanted.location();
        return new FieldCondition(
                field, schemas.inline(new Yaml.Mapping(at, Map.of("enum", new Yaml.Sequence(at, wanted.items())))));
    }

    public static boolean allHold(List<FieldCondition> conditions, JsonNode event) {
        for (FieldCondition condition : conditions) {
            List<FieldPath.Match> matches = condition.field.allIn(event);
            if (matches.isEmpty() || !matches.stream().allMatch(match -> condition.schema.accepts(match.value()))) {
                return false;
            }
        }
        return true;
    }
}
