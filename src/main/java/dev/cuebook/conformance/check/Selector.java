package dev.cuebook.conformance.check;

import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.FieldCondition;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Picks events by their type and by conditions on their fields. Selectors are compared by identity, never by what they pick. */
public final class Selector {
    private static final Predicate<JsonNode> ALWAYS = event -> true;
    private static final List<String> OPTIONS = List.of("event", "where", "unless");

    /** A type that it may pick, and what else must hold. */
    private record Choice(EventType type, Predicate<JsonNode> condition) {}

    private final Map<String, Choice> choices = new LinkedHashMap<>();
    private final List<FieldPath> fieldsRead = new ArrayList<>();

    private @Nullable String label;

    private Selector() {}

    static Selector of(List<EventType> types) {
        var selector = new Selector();
        types.forEach(type -> selector.choices.put(type.name(), new Choice(type, ALWAYS)));
        return selector;
    }

    /** Reads a type, a mapping with {@code event}, {@code where} and {@code unless}, or a list of those. */
    public static Selector read(Yaml yaml, Protocol protocol) {
        if (yaml instanceof Yaml.Mapping) {
            return narrowed(yaml.allow(OPTIONS), protocol);
        }
        if (yaml instanceof Yaml.Sequence) {
            return yaml.items().stream()
                    .map(item -> read(item, protocol))
                    .reduce(Selector::or)
                    .orElseThrow(() -> yaml.invalid("name at least one event"));
        }
        return of(List.of(type(yaml.text(), yaml, protocol)));
    }

    /** The type of a name; {@code where} is blamed if there is none. */
    public static EventType type(String name, Yaml where, Protocol protocol) {
        EventType type = protocol.types().get(name);
        if (type == null) {
            Set<String> known = protocol.types().keySet();
            throw where.invalid("unknown event " + name + " (the events are " + String.join(", ", known) + ")"
                    + Suggestions.hint(name, known));
        }
        return type;
    }

    /** The events that {@code event}, {@code where} and {@code unless} in a mapping pick; all of them by default. */
    public static Selector narrowed(Yaml options, Protocol protocol) {
        Selector typed = options.get("event")
                .map(event -> read(event, protocol))
                .orElseGet(() -> of(protocol.typesAndUnknown()));
        Selector where = options.get("where")
                .map(yaml -> typed.and(yaml, UnaryOperator.identity(), protocol))
                .orElse(typed);
        return options.get("unless")
                .map(yaml -> namesEvents(yaml, protocol)
                        ? where.without(yaml, protocol)
                        : where.and(yaml, Predicate::negate, protocol))
                .orElse(where);
    }

    /** Whether {@code unless} names events, as {@code [ping]} and {@code {event: ping}} do, and is no condition on fields. */
    private static boolean namesEvents(Yaml unless, Protocol protocol) {
        if (!(unless instanceof Yaml.Mapping)) {
            return true;
        }
        FieldPath event = FieldPath.of("event");
        return unless.get("event").isPresent()
                && OPTIONS.containsAll(unless.entries().keySet())
                && unless.require("event").items().stream()
                        .allMatch(name ->
                                name instanceof Yaml.Scalar && protocol.types().containsKey(name.text()))
                && !protocol.fieldsOfType().contains(event)
                && !protocol.wholeEvent(protocol.types().values().stream()
                                .filter(type -> !protocol.schemasOf(type).isEmpty())
                                .toList())
                        .keys()
                        .contains("event");
    }

    /** Less the events that {@code unless} names. */
    private Selector without(Yaml unless, Protocol protocol) {
        Selector other = read(unless, protocol);
        for (EventType type : other.types()) {
            if (!mayPick(type)) {
                throw unless.invalid("unless has no effect on " + type.name() + ": it is put only to " + label());
            }
        }
        var narrower = new Selector();
        choices.forEach((name, choice) -> {
            Choice excluded = other.choices.get(name);
            if (excluded == null) {
                narrower.choices.put(name, choice);
            } else if (!other.alwaysPicks(choice.type)) {
                narrower.choices.put(name, new Choice(choice.type, choice.condition.and(excluded.condition.negate())));
            }
        });
        if (narrower.types().isEmpty()) {
            throw unless.invalid("unless leaves no event, so this check could never fail");
        }
        narrower.fieldsRead.addAll(fieldsRead);
        narrower.fieldsRead.addAll(other.fieldsRead);
        return narrower;
    }

    /** Narrowed by the condition that some fields all have the values given, or by its negation. */
    private Selector and(Yaml fields, UnaryOperator<Predicate<JsonNode>> sense, Protocol protocol) {
        List<FieldCondition> conditions = Conditions.read(fields, types(), protocol);
        Predicate<JsonNode> condition = sense.apply(event -> FieldCondition.allHold(conditions, event));
        var narrower = new Selector();
        choices.forEach(
                (name, choice) -> narrower.choices.put(name, new Choice(choice.type, choice.condition.and(condition))));
        narrower.fieldsRead.addAll(fieldsRead);
        conditions.forEach(each -> narrower.fieldsRead.add(each.field()));
        return narrower;
    }

    Selector or(Selector other) {
        var either = new Selector();
        for (Selector part : List.of(this, other)) {
            part.choices.forEach((name, choice) ->
                    either.choices.merge(name, choice, (a, b) -> new Choice(a.type, a.condition.or(b.condition))));
            either.fieldsRead.addAll(part.fieldsRead);
        }
        return either;
    }

    public boolean picks(ValidatedEvent event) {
        return picks(event.type().name(), event.json());
    }

    public boolean picks(String type, JsonNode event) {
        Choice choice = choices.get(type);
        return choice != null && choice.condition.test(event);
    }

    public boolean mayPick(EventType type) {
        return choices.containsKey(type.name());
    }

    public boolean alwaysPicks(EventType type) {
        Choice choice = choices.get(type.name());
        return choice != null && ALWAYS.equals(choice.condition);
    }

    /** The fields that its conditions look at. */
    public List<FieldPath> fieldsRead() {
        return fieldsRead;
    }

    public List<EventType> types() {
        return choices.values().stream()
                .map(Choice::type)
                .filter(type -> !type.equals(EventType.UNKNOWN))
                .toList();
    }

    /** What messages call it, such as {@code shipped or cancelled}. */
    public String label() {
        if (label == null) {
            label = types().stream().map(EventType::label).collect(Collectors.joining(" or "));
        }
        return label;
    }
}
