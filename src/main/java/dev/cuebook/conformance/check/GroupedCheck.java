package dev.cuebook.conformance.check;

import dev.cuebook.protocol.EventHash;
import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The option {@code per}: puts another check to each group of a session's events that share a value. */
final class GroupedCheck implements SessionCheck {
    /** The fields whose values name the group of the events that a selector picks. */
    private record Key(Selector selector, List<FieldPath> fields) {}

    private record Member(long group, EventSummary event, Key key) {}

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

    SessionCheck inner() {
        return check;
    }

    @Override
    public void check(Session session, Failures failures) {
        // Sorting finds the groups in less memory than a map would, and keeps the order within each.
        List<Member> members = members(session);
        members.sort(Comparator.comparingLong(Member::group));
        int from = 0;
        for (int to = 1; to <= members.size(); to++) {
            Member first = members.get(from);
            if (to == members.size() || members.get(to).group != first.group) {
                List<EventSummary> events = new ArrayList<>(to - from);
                members.subList(from, to).forEach(member -> events.add(member.event));
                check.check(
                        session.group(events), (failure, shown) -> failures.add(failure.inGroup(name(first)), shown));
                from = to;
            }
        }
    }

    private List<Member> members(Session session) {
        List<Member> members = new ArrayList<>();
        for (EventSummary event : session.events(everyEvent)) {
            for (Key key : keys) {
                if (event.is(key.selector)) {
                    for (List<FieldValue> values : groupsOf(event, key)) {
                        members.add(new Member(hash(values), event, key));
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

    private static long hash(List<FieldValue> values) {
        long hash = 0;
        for (FieldValue value : values) {
            hash = EventHash.ofInteger(hash) + value.hash();
        }
        return hash;
    }

    /** Such as {@code id 7}. */
    private static String name(Member member) {
        return groupsOf(member.event, member.key).stream()
                .filter(values -> hash(values) == member.group)
                .limit(1)
                .flatMap(List::stream)
                .map(value -> value.field().dotted() + " " + value)
                .collect(Collectors.joining(" and "));
    }
}
