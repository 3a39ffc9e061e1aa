package dev.cuebook.conformance.check;

import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** The option {@code per}: the fields whose values say which groups an event is in. */
public final class GroupKeys {
    /** The fields whose values name the group of the events that a selector picks. */
    private record Key(Selector selector, List<FieldPath> fields) {}

    /** The values that the events of one group share. */
    record Group(List<FieldValue> values) {
        /** Equal only for the same values. Like the items of a JSON array, identities stay apart when commas join them. */
        String identity() {
            var identity = new StringBuilder();
            values.forEach(value -> identity.append(value.identity()).append(','));
            return identity.toString();
        }

        /** Such as {@code id 7}. */
        String name() {
            return values.stream()
                    .map(value -> value.field().dotted() + " " + value)
                    .collect(Collectors.joining(" and "));
        }
    }

    private final List<Key> keys = new ArrayList<>();

    GroupKeys(Yaml per, CheckOptions options) {
        if (per instanceof Yaml.Mapping) {
            per.entries()
                    .forEach((type, fields) -> keys.add(key(options.selectorOfType(type, fields), fields, options)));
        } else {
            keys.add(key(options.everyEvent(), per, options));
        }
        List<EventType> grouped =
                keys.stream().flatMap(key -> key.selector.types().stream()).toList();
        if (Collections.disjoint(grouped, options.subject().types())) {
            throw per.invalid(
                    "per leaves out " + options.subject().label() + ", which this check is about; give it a field");
        }
    }

    private static Key key(Selector selector, Yaml written, CheckOptions options) {
        List<FieldPath> fields = written.items().stream()
                .map(field -> options.keep(options.protocol()
                        .field(field.text(), field.location(), selector.types())
                        .path()))
                .toList();
        if (fields.isEmpty() || (fields.size() > 1 && fields.stream().anyMatch(FieldPath::hasWildcard))) {
            throw written.invalid("per takes one field, or a list of fields without *");
        }
        return new Key(selector, fields);
    }

    /** Whether an event has the fields, and so is in a group. */
    public boolean areIn(EventSummary event) {
        return !groupsOf(event).isEmpty();
    }

    /** Whether {@code per} and the schemas let an event of a type be in a group. */
    boolean mayBeIn(EventType type, Protocol protocol) {
        return keys.stream()
                .filter(key -> key.selector.mayPick(type))
                .anyMatch(key -> key.fields.stream()
                        .allMatch(field -> type.has().contains(field)
                                || protocol.wholeEvent(List.of(type)).mayHave(field)));
    }

    /** With a wildcard an event can be in several groups, and in one of them twice. */
    List<Group> groupsOf(EventSummary event) {
        for (Key key : keys) {
            if (event.is(key.selector)) {
                return groupsOf(event.values(), key.fields);
            }
        }
        return List.of();
    }

    private static List<Group> groupsOf(List<FieldValue> kept, List<FieldPath> fields) {
        List<FieldValue> values = new ArrayList<>();
        for (FieldPath field : fields) {
            for (FieldValue value : kept) {
                if (value.isOf(field) && !"null".equals(value.text())) {
                    values.add(value);
                }
            }
        }
        if (fields.get(0).hasWildcard()) {
            return values.stream().map(value -> new Group(List.of(value))).toList();
        }
        return values.size() == fields.size() ? List.of(new Group(values)) : List.of();
    }
}
