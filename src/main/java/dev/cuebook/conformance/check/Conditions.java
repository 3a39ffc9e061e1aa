package dev.cuebook.conformance.check;

import dev.cuebook.protocol.DefinedField;
import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.FieldCondition;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.text.Json;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Reads {@code where} and {@code unless}, and refuses a condition that no event could meet. */
final class Conditions {
    private Conditions() {}

    static List<FieldCondition> read(Yaml written, List<EventType> types, Protocol protocol) {
        if (written.entries().isEmpty()) {
            throw written.invalid("this condition is empty; name a field and its value, or remove it");
        }
        List<FieldCondition> conditions = new ArrayList<>();
        written.entries().forEach((name, wanted) -> {
            DefinedField field = protocol.field(name, wanted.location(), types);
            FieldCondition condition = FieldCondition.read(field.path(), wanted, protocol.library());
            if (wanted instanceof Yaml.Mapping) {
                FragmentLint.verifyFields(wanted, field);
            } else {
                wanted.items().forEach(value -> verifyValue(value, field, types, protocol));
            }
            conditions.add(condition);
        });
        return conditions;
    }

    private static void verifyValue(Yaml written, DefinedField field, List<EventType> types, Protocol protocol) {
        Optional<String> objection = whyNever(Json.of(written), field, types, protocol);
        if (objection.isPresent()) {
            throw written.invalid(objection.get());
        }
    }

    /** Why a field of some types never has a value; empty if it can. */
    static Optional<String> whyNever(JsonNode value, DefinedField field, List<EventType> types, Protocol protocol) {
        boolean toldByName =
                types.stream().noneMatch(type -> type.hasShape() || type.name().equals(EventType.OTHER));
        List<String> names = types.stream().map(EventType::name).toList();
        if (field.path().equals(protocol.typeField()) && toldByName && !names.contains(Json.text(value))) {
            return Optional.of("this condition has no effect: it is put only to " + String.join(", ", names)
                    + ", whose " + field.path().dotted() + " is never " + Json.show(value)
                    + Suggestions.hint(Json.text(value), names));
        }
        if (!field.allows(value)) {
            return Optional.of("no schema allows " + field.path().dotted() + " to be " + Json.show(value)
                    + ", so this condition never holds" + Suggestions.hint(Json.text(value), field.listedValues()));
        }
        return Optional.empty();
    }
}
