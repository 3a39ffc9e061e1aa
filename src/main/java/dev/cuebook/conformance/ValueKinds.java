package dev.cuebook.conformance;

import dev.cuebook.schema.Field;
import dev.cuebook.schema.Json;
import dev.cuebook.schema.Schema;
import dev.cuebook.source.Nearest;
import dev.cuebook.source.Yaml;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The kinds of check that look at the values of one event. */
final class ValueKinds {
    private interface Visitor {
        Optional<Fault> visit(String pointer, String key, JsonNode value);
    }

    private ValueKinds() {}

    static Check wellFormed(Options options) {
        return onEach(
                options.allow(),
                reading -> reading.malformed().stream().map(Fault::of).toList());
    }

    static Check fitsSchema(Options options) {
        return onEach(
                options.allow(),
                reading -> reading.misfits().stream().map(Fault::of).toList());
    }

    static Check keys(Options options) {
        Yaml written = options.allow("pattern", "except").yaml().require("pattern");
        try {
            Pattern pattern = Pattern.compile(written.text());
            return walking(
                    options,
                    reading -> (pointer, key, value) -> pattern.matcher(key).find()
                            ? Optional.empty()
                            : Optional.of(Fault.at(pointer, "is not named like " + pattern)));
        } catch (PatternSyntaxException e) {
            throw written.mistake("invalid pattern: " + e.getDescription());
        }
    }

    static Check noValues(Options options) {
        Set<String> banned = options.allow("values", "except").yaml().require("values").items().stream()
                .map(value -> Json.MAPPER.writeValueAsString(value.toJava()))
                .collect(Collectors.toSet());
        return walking(
                options,
                reading -> (pointer, key, value) -> value.isValueNode()
                                && banned.contains(
                                        value.isString() ? '"' + value.stringValue() + '"' : value.asString("null"))
                                && !reading.rejected(pointer)
                        ? Optional.of(Fault.at(pointer, "is " + Json.show(value) + "; leave the key out instead"))
                        : Optional.empty());
    }

    static Check knownKeys(Options options) {
        List<String> except = options.allow("except").exceptions();
        List<Field> envelope = Stream.ofNullable(options.protocol().envelope())
                .map(Schema::outline)
                .toList();
        return onEach(options, reading -> {
            List<Fault> faults = new ArrayList<>();
            if (reading.schema() != null) {
                unknown(
                        reading.json(),
                        "",
                        Stream.concat(Stream.of(reading.schema().outline()), envelope.stream())
                                .toList(),
                        except,
                        faults);
            }
            return faults;
        });
    }

    private static void unknown(
            JsonNode object, String at, List<Field> fields, List<String> except, List<Fault> faults) {
        List<Field> known =
                fields.stream().flatMap(field -> field.children().stream()).toList();
        if (known.isEmpty()) {
            return;
        }
        for (var entry : object.properties()) {
            String pointer = Json.child(at, entry.getKey());
            if (except.contains(pointer)) {
                continue;
            }
            if (known.stream().noneMatch(field -> field.name().equals(entry.getKey()))) {
                faults.add(Fault.at(
                                pointer,
                                "is not defined"
                                        + Nearest.hint(
                                                entry.getKey(),
                                                known.stream().map(Field::name).toList()))
                        .weighing(Fault.Weight.ONCE_PER_CAPTURE));
            } else if (entry.getValue().isObject()) {
                unknown(
                        entry.getValue(),
                        pointer,
                        known.stream()
                                .filter(field -> field.name().equals(entry.getKey()))
                                .toList(),
                        except,
                        faults);
            }
        }
    }

    static Check matches(Options options) {
        Protocol protocol =
                options.allow("fields", "schema", "before", "after", "within").protocol();
        Map<String, Schema> fragments = new LinkedHashMap<>();
        options.yaml()
                .get("schema")
                .ifPresent(whole -> fragments.put("", protocol.library().inline(whole)));
        options.yaml()
                .get("fields")
                .ifPresent(fields -> fields.entries()
                        .forEach((name, fragment) -> fragments.put(
                                protocol.field(name, fragment, options.subject().types()),
                                protocol.library().inline(fragment))));
        if (fragments.isEmpty()) {
            throw options.yaml().mistake("matches needs fields or schema");
        }
        return onEach(
                options,
                reading -> fragments.entrySet().stream()
                        .filter(entry -> !reading.json().at(entry.getKey()).isMissingNode())
                        .flatMap(entry ->
                                entry.getValue().validate(reading.json().at(entry.getKey()), entry.getKey()).stream())
                        .filter(violation -> !reading.rejected(violation.pointer()))
                        .map(Fault::of)
                        .toList());
    }

    static Check absent(Options options) {
        List<String> fields =
                options.allow("fields", "before", "after", "within").fields();
        return onEach(
                options,
                reading -> fields.stream()
                        .filter(field -> !reading.json().at(field).isMissingNode() && !reading.rejected(field))
                        .map(field -> Fault.at(
                                field,
                                "is " + Json.show(reading.json().at(field)) + "; leave it out of this "
                                        + reading.type()))
                        .toList());
    }

    private static Check walking(Options options, Function<Reading, Visitor> visitor) {
        List<String> except = options.exceptions();
        return onEach(options, reading -> {
            List<Fault> faults = new ArrayList<>();
            walk(reading.json(), "", except, visitor.apply(reading), faults);
            return faults;
        });
    }

    private static void walk(JsonNode node, String at, List<String> except, Visitor visitor, List<Fault> faults) {
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            walk(node.get(i), at + "/" + i, except, visitor, faults);
        }
        for (var entry : node.properties()) {
            String pointer = Json.child(at, entry.getKey());
            if (!except.contains(pointer)) {
                visitor.visit(pointer, entry.getKey(), entry.getValue()).ifPresent(faults::add);
                walk(entry.getValue(), pointer, except, visitor, faults);
            }
        }
    }

    /** Applies a test to the check's subjects: all, or those {@code before} one event and {@code within} a time {@code after} another. */
    private static Check onEach(Options options, Function<Reading, List<Fault>> test) {
        Selector subject = options.subject();
        Selector after = options.has("within") ? options.selector("after") : options.selectorOrNone("after");
        Selector before = options.selectorOrNone("before");
        long within = options.millis("within", Long.MAX_VALUE);
        return new Check(
                reading -> Event.Memo.of(
                        false,
                        after.picks().test(reading),
                        before.picks().test(reading),
                        List.of(),
                        subject.picks().test(reading) ? List.copyOf(test.apply(reading)) : List.of()),
                session -> {
                    Event anchor = null;
                    for (Event event : session.events()) {
                        Event.Memo memo = session.memo(event);
                        if (memo.other()
                                || (!before.types().isEmpty()
                                        && session.mayHide(
                                                session.events().get(0).time(), event.time()))) {
                            return;
                        }
                        if (after.types().isEmpty() || (anchor != null && event.time() - anchor.time() <= within)) {
                            memo.faults().forEach(fault -> session.faults().accept(event, fault));
                        }
                        anchor = memo.anchor() ? event : anchor;
                    }
                });
    }
}
