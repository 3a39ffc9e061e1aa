package dev.cuebook.video.reporting;

import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the values in one part of a declaration can read.
 *
 * @param names those that can begin a path
 * @param verifier throws at the value's line if a path leads nowhere
 */
record Variables(Set<String> names, BiConsumer<List<String>, Yaml> verifier) {
    /** It never has a value, so {@code ${playing ? position : absent}} leaves a field out during a pause. */
    static final String ABSENT = "absent";

    static final String TYPE = "type";
    static final String SEQUENCE = "sequence";
    static final String EVENT_ID = "event_id";
    static final String BEFORE = "before";
    static final String FIELDS = "fields";
    static final String EVENT = "event";
    static final String EVENTS = "events";

    /** The values of the model, now and just before the moment. */
    static Variables ofModel(String... further) {
        List<String> paths = Stream.concat(
                        Stream.of(ModelValue.values())
                                .map(ModelValue::written)
                                .flatMap(path -> Stream.of(path, BEFORE + "." + path)),
                        Stream.of(TYPE, SEQUENCE, EVENT_ID, ABSENT))
                .toList();
        Set<String> names = Stream.concat(paths.stream().map(path -> path.split("\\.")[0]), Stream.of(further))
                .collect(Collectors.toSet());
        return new Variables(names, (keys, at) -> {
            String path = String.join(".", keys);
            if (!List.of(further).contains(keys.get(0))
                    && paths.stream().noneMatch(known -> (known + ".").startsWith(path + "."))) {
                String hint = Suggestions.hint(
                        path, Stream.concat(paths.stream(), Stream.of(further)).toList());
                throw at.invalid("the reference player has no value " + path
                        + (hint.isEmpty() ? "; the values are " + String.join(", ", new TreeSet<>(names)) : hint));
            }
        });
    }

    /** The event that a fault changes, which is of one of some types, and all events. */
    static Variables ofFault(Protocol protocol, List<EventType> types) {
        return ofEvent(protocol, types, Set.of(EVENT, EVENTS, ABSENT), "a fault reads only event and events");
    }

    /** The event that is encoded. */
    static Variables ofEncoding(Protocol protocol) {
        return ofEvent(protocol, protocol.types().values(), Set.of(EVENT, ABSENT), "encode reads only event");
    }

    private static Variables ofEvent(
            Protocol protocol, Collection<EventType> types, Set<String> names, String otherwise) {
        return new Variables(names, (keys, at) -> {
            if (keys.get(0).equals(EVENT) && keys.size() > 1) {
                protocol.field(FieldPath.of(keys.subList(1, keys.size())).written(), at.location(), types);
            } else if (!names.contains(keys.get(0))) {
                throw at.invalid(otherwise + "; write a field as $event.FIELD");
            }
        });
    }
}
