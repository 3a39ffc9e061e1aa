package dev.cuebook.conformance.check;

import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The option {@code per}: puts another check to each group of a session's events that share a value. */
final class GroupedCheck implements SessionCheck {
    /** The fields whose values name the group of the events that a selector picks. */
    private record Key(Selector selector, List<FieldPath> fields) {}

    /**
     * An event in one of its groups.
     *
     * @param hash of the group's identity. Different groups can share it
     * @param index which of the event's groups under that key
     */
    private record Member(int hash, EventSummary event, Key key, int index) {
        List<FieldValue> values() {
            return groupsOf(event, key).get(index);
        }
    }

    private final SessionCheck check;
    private final Selector everyEvent;
    private final List<Key> keys = new ArrayList<>();

    GroupedCheck(SessionCheck check, CheckOptions options) {
        this.check = check;
        this.everyEvent = options.everyEvent();
        Yaml per = options.require("per");
        if (per instanceof Yaml.Mapping) {
            per.entries()
                    .forEach((type, fields) -> keys.add(key(options.selectorOfType(type, fields), fields, options)));
        } else {
            keys.add(key(everyEvent, per, options));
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

    @Override
    public Optional<Map<String, List<String>>> transitions() {
        return check.transitions();
    }

    @Override
    public void check(Session session, Failures failures) {
        // A map of all groups would take too much memory. Sorting brings each group together, and keeps its order.
        List<Member> members = members(session);
        members.sort(Comparator.comparingInt(Member::hash));
        int from = 0;
        for (int to = 1; to <= members.size(); to++) {
            if (to == members.size() || members.get(to).hash != members.get(from).hash) {
                members.subList(from, to).stream()
                        .collect(Collectors.groupingBy(member -> identity(member.values())))
                        .values()
                        .forEach(group -> check(session, group, failures));
                from = to;
            }
        }
    }

    private void check(Session session, List<Member> group, Failures failures) {
        check.check(
                session.group(group.stream().map(Member::event).toList()),
                (failure, shown) -> failures.add(failure.inGroup(name(group.get(0))), shown));
    }

    private List<Member> members(Session session) {
        List<Member> members = new ArrayList<>();
        for (EventSummary event : session.events(everyEvent)) {
            for (Key key : keys) {
                if (event.is(key.selector)) {
                    List<List<FieldValue>> groups = groupsOf(event, key);
                    for (int i = 0; i < groups.size(); i++) {
                        members.add(new Member(identity(groups.get(i)).hashCode(), event, key, i));
                    }
                }
            }
        }
        return members;
    }

    /** The values that name each group of an event. With a wildcard there can be several, and one of them twice. */
    private static List<List<FieldValue>> groupsOf(EventSummary event, Key key) {
        List<FieldValue> values = new ArrayList<>();
        List<FieldValue> kept = event.values();
        for (FieldPath field : key.fields) {
            for (FieldValue value : kept) {
                if (value.isOf(field) && !"null".equals(value.text())) {
                    values.add(value);
                }
            }
        }
        if (key.fields.get(0).hasWildcard()) {
            return values.stream().map(List::of).toList();
        }
        return values.size() == key.fields.size() ? List.of(values) : List.of();
    }

    /** Equal only for the same values. Like the items of a JSON array, identities stay apart when commas join them. */
    private static String identity(List<FieldValue> values) {
        var identity = new StringBuilder();
        values.forEach(value -> identity.append(value.identity()).append(','));
        return identity.toString();
    }

    /** Such as {@code id 7}. */
    private static String name(Member member) {
        return member.values().stream()
                .map(value -> value.field().dotted() + " " + value)
                .collect(Collectors.joining(" and "));
    }
}
