package dev.cuebook.protocol;

import dev.cuebook.capture.EventKeys;
import dev.cuebook.schema.FieldSchemas;
import dev.cuebook.schema.Schema;
import dev.cuebook.text.Json;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Gathers what the front matter and the schemas say of the outer keys of events, by which they are found in a capture. */
final class OuterKeys {
    /** Each derived field of a type multiplies its signatures. Past so many, further fields are left out of them. */
    private static final int MAX_SIGNATURES_OF_A_TYPE = 16;

    private OuterKeys() {}

    static EventKeys of(Protocol protocol) {
        FieldPath typeField = protocol.typeField();
        DerivedFields derived = protocol.derived();
        Set<String> known = new HashSet<>();
        Set<String> identifying = sentKeys(protocol.session().paths(), derived);
        Set<Set<String>> signatures = new LinkedHashSet<>();
        JsonNode ofEmptyEvent = derived.addTo(Json.MAPPER.createObjectNode());
        for (EventType type : protocol.types().values()) {
            List<FieldPath> telling = (type.hasShape()
                            ? Stream.concat(
                                    type.has().stream(), type.where().stream().map(FieldCondition::field))
                            : Stream.ofNullable(typeField))
                    .toList();
            identifying.addAll(sentKeys(telling, derived));
            Set<String> required = new HashSet<>();
            for (Schema schema : protocol.schemasOf(type)) {
                FieldSchemas event = schema.fields();
                for (String key : event.keys()) {
                    known.add(key);
                    if (event.requires(key)) {
                        required.add(key);
                    }
                }
            }
            Set<Set<String>> ofType = Set.of(required);
            for (FieldPath field : Stream.concat(
                            telling.stream(), type.inSession() ? placingFields(protocol, type) : Stream.empty())
                    .toList()) {
                // A derived field that has a default needs no key.
                if (field.in(ofEmptyEvent) == null) {
                    ofType = withOneOf(sentKeys(List.of(field), derived), ofType);
                }
            }
            signatures.addAll(ofType);
        }
        signatures.forEach(known::addAll);
        // Where no event needs any key, any object is an event, also one that lacks all that the derived fields read.
        if (!known.isEmpty() || protocol.session().paths().size() > 1) {
            known.addAll(identifying);
            known.addAll(firstKeys(derived.all().stream().flatMap(field -> field.sources().stream())));
        }
        String typeKey = typeField != null
                        && typeField.keys().size() == 1
                        && derived.at(typeField).isEmpty()
                ? typeField.lastKey()
                : null;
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
                protocol.onlyEvents(),
                protocol.inResponses(),
                protocol.batch() == null ? List.of() : protocol.batch().keys());
    }

    /** A field that is derived as {@code has(event.a) ? event.a : event.b} makes one signature with {@code a} and one with {@code b}. */
    private static Set<Set<String>> withOneOf(Set<String> keys, Set<Set<String>> signatures) {
        Set<Set<String>> longer = new LinkedHashSet<>();
        for (Set<String> signature : signatures) {
            if (keys.isEmpty() || !Collections.disjoint(keys, signature)) {
                longer.add(signature);
            } else {
                keys.forEach(key -> longer.add(
                        Stream.concat(signature.stream(), Stream.of(key)).collect(Collectors.toSet())));
            }
        }
        return longer.size() > MAX_SIGNATURES_OF_A_TYPE ? signatures : longer;
    }

    private static Set<String> sentKeys(List<FieldPath> fields, DerivedFields derived) {
        return firstKeys(fields.stream().flatMap(field -> derived.sourcesOf(field).stream()));
    }

    /** Those that every event of a type has to find its place. It may lack any one of several fields of its session. */
    private static Stream<FieldPath> placingFields(Protocol protocol, EventType type) {
        List<FieldPath> session = protocol.session().paths();
        return Stream.concat(
                session.size() == 1 && !protocol.session().mayLackId(type) ? session.stream() : Stream.empty(),
                Stream.ofNullable(protocol.time())
                        .filter(time -> !time.optionalIn().contains(type.name()))
                        .map(TimeField::path));
    }

    private static Set<String> firstKeys(Stream<FieldPath> fields) {
        return fields.map(field -> field.keys().get(0))
                .filter(key -> !key.equals(FieldPath.EVERY))
                .collect(Collectors.toCollection(HashSet::new));
    }
}
