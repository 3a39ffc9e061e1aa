package dev.cuebook.protocol;

import dev.cuebook.capture.EventKeys;
import dev.cuebook.schema.FieldSchemas;
import dev.cuebook.schema.Schema;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gathers what the front matter and the schemas say of the outer keys of events, by which they are found in a capture. */
final class OuterKeys {
    private OuterKeys() {}

    static EventKeys of(Protocol protocol) {
        FieldPath typeField = protocol.typeField();
        Set<String> known = new HashSet<>();
        Set<String> identifying = firstKeys(protocol.session().paths().stream());
        Set<Set<String>> signatures = new LinkedHashSet<>();
        for (EventType type : protocol.types().values()) {
            Set<String> signature = firstKeys(
                    type.hasShape()
                            ? Stream.concat(
                                    type.has().stream(), type.where().stream().map(FieldCondition::field))
                            : Stream.ofNullable(typeField));
            identifying.addAll(signature);
            if (type.inSession()) {
                signature.addAll(firstKeys(placingFields(protocol)));
            }
            for (Schema schema : protocol.schemasOf(type)) {
                FieldSchemas event = schema.fields();
                for (String key : event.keys()) {
                    known.add(key);
                    if (event.requires(key)) {
                        signature.add(key);
                    }
                }
            }
            signatures.add(signature);
        }
        signatures.forEach(known::addAll);
        known.addAll(identifying);
        String typeKey = typeField != null && typeField.keys().size() == 1 ? typeField.lastKey() : null;
        boolean allNamed = typeKey != null
                && protocol.types().values().stream()
                        .noneMatch(type -> type.hasShape() || type.name().equals(EventType.OTHER));
        var stored = new StoredEventRestorer(protocol);
        return new EventKeys(
                known,
                List.copyOf(signatures),
                identifying,
                typeKey,
                allNamed ? protocol.types().keySet() : Set.of(),
                stored.renamedKeys(),
                stored.addedKeys(),
                protocol.onlyEvents());
    }

    /** Those that every event of a session has. It may lack any one of several fields of its session. */
    private static Stream<FieldPath> placingFields(Protocol protocol) {
        List<FieldPath> session = protocol.session().paths();
        return Stream.concat(
                session.size() == 1 ? session.stream() : Stream.empty(),
                Stream.ofNullable(protocol.time()).map(TimeField::path));
    }

    private static Set<String> firstKeys(Stream<FieldPath> fields) {
        return fields.map(field -> field.keys().get(0))
                .filter(key -> !key.equals(FieldPath.EVERY))
                .collect(Collectors.toCollection(HashSet::new));
    }
}
