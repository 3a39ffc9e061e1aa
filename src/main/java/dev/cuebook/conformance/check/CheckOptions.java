package dev.cuebook.conformance.check;

import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.text.Yaml;
import java.util.List;
import java.util.stream.Stream;

/** The options of one check, read with every mistake reported at its line. */
public record CheckOptions(Yaml yaml, Protocol protocol) {
    public CheckOptions allow(String... keys) {
        yaml.allow(Stream.concat(Stream.of(keys), Stream.of("event", "where", "unless", "message"))
                .toList());
        return this;
    }

    public boolean has(String key) {
        return yaml.get(key).isPresent();
    }

    public Selector subject() {
        return Selector.narrowed(yaml, protocol);
    }

    /** The subject of a kind that means nothing without one. */
    public Selector event() {
        yaml.require("event");
        return subject();
    }

    public Selector selector(String key) {
        return Selector.read(yaml.require(key), protocol);
    }

    public Selector selectorOrNone(String key) {
        return has(key) ? selector(key) : Selector.NONE;
    }

    public List<FieldPath> fields() {
        List<String> types = subject().types();
        List<FieldPath> fields = yaml.require("fields").items().stream()
                .map(field -> protocol.field(field.text(), field, types))
                .toList();
        if (fields.isEmpty()) {
            throw yaml.invalid("name at least one field");
        }
        return fields;
    }

    /** Exempt fields need not be in a schema: they may be ones that a service adds. */
    public KeyTree exceptions() {
        return KeyTree.ofPaths(yaml.get("except").stream()
                .flatMap(list -> list.items().stream())
                .map(field -> FieldPath.of(field.text()).keys())
                .toList());
    }

    public long millis(String key, long otherwise) {
        return has(key) ? millis(key) : otherwise;
    }

    public long millis(String key) {
        Yaml value = yaml.require(key);
        return Durations.millis(value.text())
                .orElseThrow(() -> value.invalid("'" + value.text()
                        + "' is no duration; write a number and a unit (ms, s, min, h, d), such as 30s"));
    }
}
