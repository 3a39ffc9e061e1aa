package dev.cuebook.conformance;

import dev.cuebook.schema.Schema;
import dev.cuebook.source.Nearest;
import dev.cuebook.source.Yaml;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Picks events by their type and by conditions on their fields. */
record Selector(Set<String> types, Predicate<Reading> picks) {

    /** Reads a type, a mapping with {@code event}, {@code where} and {@code unless}, or a list of those. */
    static Selector read(Yaml yaml, Protocol protocol) {
        if (yaml instanceof Yaml.Mapping) {
            return narrowed(yaml.allow(List.of("event", "where", "unless")), protocol);
        }
        if (yaml instanceof Yaml.Sequence) {
            return yaml.items().stream()
                    .map(item -> read(item, protocol))
                    .reduce(Selector::or)
                    .orElseThrow(() -> yaml.mistake("name at least one event"));
        }
        Set<String> known = protocol.schemas().keySet();
        String type = yaml.text();
        if (!known.contains(type)) {
            throw yaml.mistake("unknown event " + type + " (the events are " + String.join(", ", known) + ")"
                    + Nearest.hint(type, known));
        }
        return new Selector(Set.of(type), reading -> reading.type().equals(type));
    }

    /** The events that a check's options narrow it to; all of them by default. */
    static Selector narrowed(Yaml options, Protocol protocol) {
        Selector base = options.get("event")
                .map(event -> read(event, protocol))
                .orElse(new Selector(protocol.schemas().keySet(), reading -> true));
        Predicate<Reading> where =
                options.get("where").map(yaml -> base.condition(yaml, protocol)).orElse(reading -> true);
        Predicate<Reading> unless = options.get("unless")
                .map(yaml -> base.condition(yaml, protocol))
                .orElse(reading -> false);
        return new Selector(base.types, base.picks.and(where).and(unless.negate()));
    }

    private Predicate<Reading> condition(Yaml fields, Protocol protocol) {
        Predicate<Reading> all = reading -> true;
        for (var entry : fields.entries().entrySet()) {
            Yaml wanted = entry.getValue();
            String pointer = protocol.field(entry.getKey(), wanted, types);
            Schema schema = protocol.library()
                    .inline(
                            wanted instanceof Yaml.Mapping
                                    ? wanted
                                    : new Yaml.Mapping(
                                            wanted.location(),
                                            Map.of("enum", new Yaml.Sequence(wanted.location(), wanted.items()))));
            all = all.and(reading -> !reading.json().at(pointer).isMissingNode()
                    && schema.validate(reading.json().at(pointer), pointer).isEmpty());
        }
        return all;
    }

    private Selector or(Selector other) {
        Set<String> both = new LinkedHashSet<>(types);
        both.addAll(other.types);
        return new Selector(both, picks.or(other.picks));
    }

    String label() {
        return String.join(" or ", types);
    }
}
