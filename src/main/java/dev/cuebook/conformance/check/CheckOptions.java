package dev.cuebook.conformance.check;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options of one check. Each method throws an {@link InvalidInputException} at the line of an option that is wrong.
 * It remembers the selectors and number fields that were read, so that Cuebook keeps those of each event.
 */
final class CheckOptions {
    private static final List<String> OF_EVERY_KIND = List.of("event", "where", "unless", "message");

    private final Yaml yaml;
    private final Protocol protocol;
    private final List<Selector> selectors = new ArrayList<>();
    private final List<FieldPath> numberFields = new ArrayList<>();
    private @Nullable Selector subject;

    CheckOptions(Yaml yaml, Protocol protocol) {
        this.yaml = yaml;
        this.protocol = protocol;
    }

    /** Refuses any option but these, and those that every kind has. */
    void allow(String... keys) {
        yaml.allow(Stream.concat(Stream.of(keys), OF_EVERY_KIND.stream()).toList());
    }

    Protocol protocol() {
        return protocol;
    }

    Optional<Yaml> get(String key) {
        return yaml.get(key);
    }

    Yaml require(String key) {
        return yaml.require(key);
    }

    InvalidInputException invalid(String problem) {
        return yaml.invalid(problem);
    }

    /** The events that {@code event}, {@code where} and {@code unless} pick; all of them by default. */
    Selector subject() {
        if (subject == null) {
            subject = remember(Selector.narrowed(yaml, protocol));
        }
        return subject;
    }

    /** The subject of a kind that means nothing without {@code event}. */
    Selector requiredSubject() {
        require("event");
        return subject();
    }

    /** The events that another option names. */
    Selector selector(String key) {
        return remember(Selector.read(require(key), protocol));
    }

    Optional<Selector> optionalSelector(String key) {
        return get(key).map(given -> selector(key));
    }

    private Selector remember(Selector selector) {
        selectors.add(selector);
        return selector;
    }

    /** A field that the schema of one of the subjects defines; {@code where} is blamed if none does. */
    FieldPath field(String dotted, Yaml where) {
        return protocol.field(dotted, where, subject().types());
    }

    /** The option {@code fields}. */
    List<FieldPath> fields() {
        List<FieldPath> fields = require("fields").items().stream()
                .map(field -> field(field.text(), field))
                .toList();
        if (fields.isEmpty()) {
            throw invalid("name at least one field");
        }
        return fields;
    }

    /** The option {@code fields}, for use with {@link Session#numberAt}. */
    List<FieldPath> numberFields() {
        List<FieldPath> fields = fields();
        numberFields.addAll(fields);
        return fields;
    }

    /** The option {@code except}. Its fields need not be in a schema: they may be ones that a service adds. */
    KeyTree exceptions() {
        return KeyTree.ofPaths(get("except").stream()
                .flatMap(list -> list.items().stream())
                .map(field -> FieldPath.of(field.text()).keys())
                .toList());
    }

    /** An option that is a duration. */
    long millis(String key) {
        Yaml value = require(key);
        return Durations.millis(value.text())
                .orElseThrow(() -> value.invalid("'" + value.text()
                        + "' is no duration; write a number and a unit (ms, s, min, h, d), such as 30s"));
    }

    Optional<Long> optionalMillis(String key) {
        return get(key).map(given -> millis(key));
    }

    List<Selector> selectorsRead() {
        return List.copyOf(selectors);
    }

    List<FieldPath> numberFieldsRead() {
        return List.copyOf(numberFields);
    }
}
