package dev.cuebook.conformance.check;

import dev.cuebook.finding.Location;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.Schema;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Picks events by their type and by conditions on their fields. Two selectors are equal only if they are one. */
public final class Selector {
    private static final Predicate<JsonNode> ALWAYS = event -> true;

    /** For each type that it may pick, what else must hold. */
    private final Map<String, Predicate<JsonNode>> conditions;

    private final List<FieldPath> fieldsRead;

    private Selector(Map<String, Predicate<JsonNode>> conditions, List<FieldPath> fieldsRead) {
        this.conditions = conditions;
        this.fieldsRead = fieldsRead;
    }

    /** Reads a type, a mapping with {@code event}, {@code where} and {@code unless}, or a list of those. */
    static Selector read(Yaml yaml, Protocol protocol) {
        if (yaml instanceof Yaml.Mapping) {
            return narrowed(yaml.allow(List.of("event", "where", "unless")), protocol);
        }
        if (yaml instanceof Yaml.Sequence) {
            return yaml.items().stream()
                    .map(item -> read(item, protocol))
                    .reduce(Selector::or)
                    .orElseThrow(() -> yaml.invalid("name at least one event"));
        }
        Set<String> known = protocol.schemas().keySet();
        String type = yaml.text();
        if (!known.contains(type)) {
            throw yaml.invalid("unknown event " + type + " (the events are " + String.join(", ", known) + ")"
                    + Suggestions.hint(type, known));
        }
        return ofTypes(List.of(type));
    }

    /** The events that a check's options narrow it to; all of them by default. */
    static Selector narrowed(Yaml options, Protocol protocol) {
        Selector typed = options.get("event")
                .map(event -> read(event, protocol))
                .orElseGet(() -> ofTypes(protocol.typesAndUnknown()));
        Selector where = options.get("where")
                .map(yaml -> typed.and(yaml, UnaryOperator.identity(), protocol))
                .orElse(typed);
        return options.get("unless")
                .map(yaml -> where.and(yaml, Predicate::negate, protocol))
                .orElse(where);
    }

    private static Selector ofTypes(List<String> types) {
        Map<String, Predicate<JsonNode>> conditions = new LinkedHashMap<>();
        types.forEach(type -> conditions.put(type, ALWAYS));
        return new Selector(conditions, List.of());
    }

    /** Narrowed by the condition that some fields all have the values given, or by its negation. */
    private Selector and(Yaml fields, UnaryOperator<Predicate<JsonNode>> sense, Protocol protocol) {
        List<FieldPath> read = new ArrayList<>(fieldsRead);
        Predicate<JsonNode> all = ALWAYS;
        for (var entry : fields.entries().entrySet()) {
            FieldPath field = protocol.field(entry.getKey(), entry.getValue(), types());
            Schema wanted = protocol.library().inline(asSchema(entry.getValue()));
            read.add(field);
            all = all.and(event -> {
                JsonNode value = field.in(event);
                return value != null && wanted.accepts(value);
            });
        }
        Predicate<JsonNode> condition = sense.apply(all);
        Map<String, Predicate<JsonNode>> narrower = new LinkedHashMap<>(conditions);
        narrower.replaceAll((type, before) -> before.and(condition));
        return new Selector(narrower, read);
    }

    /** A value, or a list of values, is short for an {@code enum}. */
    private static Yaml asSchema(Yaml wanted) {
        Location at = wanted.location();
        return wanted instanceof Yaml.Mapping
                ? wanted
                : new Yaml.Mapping(at, Map.of("enum", new Yaml.Sequence(at, wanted.items())));
    }

    private Selector or(Selector other) {
        Map<String, Predicate<JsonNode>> both = new LinkedHashMap<>(conditions);
        other.conditions.forEach((type, condition) -> both.merge(type, condition, Predicate::or));
        return new Selector(
                both,
                Stream.concat(fieldsRead.stream(), other.fieldsRead.stream()).toList());
    }

    public boolean picks(ValidatedEvent event) {
        Predicate<JsonNode> condition = conditions.get(event.type());
        return condition != null && condition.test(event.json());
    }

    public boolean mayPick(String type) {
        return conditions.containsKey(type);
    }

    public boolean alwaysPicks(String type) {
        return ALWAYS.equals(conditions.get(type));
    }

    /** The fields that its conditions look at. */
    public List<FieldPath> fieldsRead() {
        return fieldsRead;
    }

    List<String> types() {
        return conditions.keySet().stream()
                .filter(type -> !type.equals(Protocol.UNKNOWN_TYPE))
                .toList();
    }

    /** What messages call it, such as {@code STOP or ERROR}. */
    String label() {
        return String.join(" or ", types());
    }
}
