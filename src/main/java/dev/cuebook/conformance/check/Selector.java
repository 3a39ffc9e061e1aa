package dev.cuebook.conformance.check;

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
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Picks events by their type and by conditions on their fields.
 *
 * @param conditions for each type that it picks, what else must hold; the empty name stands for an unknown type
 * @param reads the fields that the conditions look at
 */
public record Selector(Map<String, Predicate<ValidatedEvent>> conditions, List<FieldPath> reads) {
    public static final Predicate<ValidatedEvent> ALWAYS = reading -> true;
    public static final Selector NONE = new Selector(Map.of(), List.of());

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
        return new Selector(Map.of(type, ALWAYS), List.of());
    }

    /** The events that a check's options narrow it to; all of them by default. */
    static Selector narrowed(Yaml options, Protocol protocol) {
        Selector base = options.get("event").map(event -> read(event, protocol)).orElseGet(() -> all(protocol));
        Selector where =
                options.get("where").map(yaml -> base.and(yaml, true, protocol)).orElse(base);
        return options.get("unless")
                .map(yaml -> where.and(yaml, false, protocol))
                .orElse(where);
    }

    private static Selector all(Protocol protocol) {
        Map<String, Predicate<ValidatedEvent>> all = new LinkedHashMap<>();
        protocol.schemas().keySet().forEach(type -> all.put(type, ALWAYS));
        all.put("", ALWAYS);
        return new Selector(all, List.of());
    }

    /** Narrowed to the events of which some conditions all hold, or do not. */
    private Selector and(Yaml fields, boolean hold, Protocol protocol) {
        List<FieldPath> read = new ArrayList<>(reads);
        Predicate<ValidatedEvent> all = reading -> true;
        for (var record : fields.entries().entrySet()) {
            Yaml wanted = record.getValue();
            FieldPath field = protocol.field(record.getKey(), wanted, types());
            read.add(field);
            Schema schema = protocol.library()
                    .inline(
                            wanted instanceof Yaml.Mapping
                                    ? wanted
                                    : new Yaml.Mapping(
                                            wanted.location(),
                                            Map.of("enum", new Yaml.Sequence(wanted.location(), wanted.items()))));
            all = all.and(reading -> {
                JsonNode value = field.in(reading.json());
                return value != null && schema.accepts(value);
            });
        }
        Predicate<ValidatedEvent> condition = hold ? all : all.negate();
        Map<String, Predicate<ValidatedEvent>> narrower = new LinkedHashMap<>(conditions);
        narrower.replaceAll((type, before) -> before.and(condition));
        return new Selector(narrower, read);
    }

    private Selector or(Selector other) {
        Map<String, Predicate<ValidatedEvent>> both = new LinkedHashMap<>(conditions);
        other.conditions.forEach((type, condition) -> both.merge(type, condition, Predicate::or));
        return new Selector(
                both, Stream.concat(reads.stream(), other.reads.stream()).toList());
    }

    public List<String> types() {
        return conditions.keySet().stream().filter(type -> !type.isEmpty()).toList();
    }

    public String label() {
        return String.join(" or ", types());
    }
}
