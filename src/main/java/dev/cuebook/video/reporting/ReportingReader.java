package dev.cuebook.video.reporting;

import dev.cuebook.conformance.check.Selector;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.protocol.DefinedField;
import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.text.Json;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Reads {@code envelope}, {@code send} and {@code encode} of a declaration. */
final class ReportingReader {
    private ReportingReader() {}

    /**
     * @param sends what stands under "send" in each block; at least one
     * @throws InvalidInputException with all that is wrong in them
     */
    static Reporting read(Optional<Yaml> envelope, List<Yaml> sends, Optional<Yaml> encode, Protocol protocol) {
        var mistakes = new Mistakes();
        Location first = sends.get(0).location();
        var none = new WrittenValue.Fields(first, List.of());
        WrittenValue.Fields common = envelope.flatMap(yaml ->
                        mistakes.attempt(() -> WrittenValue.Fields.read(yaml, Variables.ofModel(Variables.FIELDS))))
                .orElse(none);
        List<SendRule> rules = new ArrayList<>();
        for (Yaml send : sends) {
            mistakes.attempt(send::entries).orElse(Map.of()).forEach((type, entry) -> {
                mistakes.attempt(() -> Selector.type(type, entry, protocol));
                entry.items()
                        .forEach(item -> mistakes.attempt(() -> rule(type, item, protocol))
                                .ifPresent(rules::add));
            });
        }
        Optional<WrittenValue> encoding =
                encode.flatMap(yaml -> mistakes.attempt(() -> WrittenValue.read(yaml, Variables.ofEncoding(protocol))));
        mistakes.throwIfAny();
        if (rules.isEmpty()) {
            throw new InvalidInputException(
                    first, "send is empty; name an event, and under it the moments, as in 'on: pause'");
        }
        var reporting = new Reporting(common, rules, encoding, first);
        if (encoding.isEmpty()) {
            refuseDerivedFields(reporting, rules, protocol);
        }
        refuseUndefinedFields(reporting, rules, protocol);
        encoding.ifPresent(value -> refuseUnreadFields(reporting, rules, value));
        return reporting;
    }

    private static SendRule rule(String type, Yaml entry, Protocol protocol) {
        Yaml on = entry.allow(List.of("on", "when", "fields")).require("on");
        if (on.items().isEmpty()) {
            throw on.invalid("name at least one moment, or remove " + type + " here");
        }
        var mistakes = new Mistakes();
        Variables variables = Variables.ofModel();
        Yaml written = entry.get("fields").orElse(new Yaml.Mapping(entry.location(), Map.of()));
        Optional<List<Moment>> moments =
                mistakes.attempt(() -> Mistakes.readEach(on.items(), item -> Moment.read(item, protocol)));
        Optional<WrittenValue> when =
                entry.get("when").flatMap(yaml -> mistakes.attempt(() -> WrittenValue.readCondition(yaml, variables)));
        Optional<WrittenValue.Fields> fields = mistakes.attempt(() -> WrittenValue.Fields.read(written, variables));
        mistakes.throwIfAny();
        return new SendRule(type, moments.orElseThrow(), on.location(), when, fields.orElseThrow());
    }

    /** The checks would compute such a field anew, and never see what the player wrote. */
    private static void refuseDerivedFields(Reporting reporting, List<SendRule> rules, Protocol protocol) {
        rules.stream()
                .flatMap(reporting::fieldsOf)
                .forEach(field -> protocol.derived()
                        .at(field.path())
                        .filter(derived -> !derived.replacesSentField())
                        .ifPresent(derived -> {
                            throw new InvalidInputException(
                                    field.value().location(),
                                    derived.name() + " is derived at " + derived.location()
                                            + ", and not sent; say under encode how an event with that field is posted");
                        }));
    }

    /** Such a field would never arrive, though faults could change it and {@code explore} would expect it. */
    private static void refuseUnreadFields(Reporting reporting, List<SendRule> rules, WrittenValue encoding) {
        List<List<String>> read = encoding.reads().stream()
                .filter(path -> path.get(0).equals(Variables.EVENT))
                .map(path -> path.subList(1, path.size()))
                .toList();
        var mistakes = new Mistakes();
        rules.stream()
                .flatMap(reporting::fieldsOf)
                .filter(field -> !(field.value() instanceof WrittenValue.Fields))
                .filter(field -> read.stream()
                        .noneMatch(path -> overlap(path, field.path().keys())))
                .distinct()
                .forEach(field -> mistakes.add(
                        field.value().location(),
                        field.path().dotted() + " is never sent, since encode does not read event."
                                + field.path().dotted() + "; add it at " + encoding.location()
                                + ", or remove it here"));
        mistakes.throwIfAny();
    }

    /** Whether one path is the other, or leads into it. */
    private static boolean overlap(List<String> one, List<String> other) {
        int shared = Math.min(one.size(), other.size());
        return one.subList(0, shared).equals(other.subList(0, shared));
    }

    /** Most protocols allow further keys, so no check would object to a field that was renamed only in the schemas. */
    private static void refuseUndefinedFields(Reporting reporting, List<SendRule> rules, Protocol protocol) {
        var mistakes = new Mistakes();
        // Two events can share their fields, and a line with a mistake is reported once.
        Set<List<Object>> reported = new HashSet<>();
        for (SendRule rule : rules) {
            List<EventType> type =
                    List.of(Objects.requireNonNull(protocol.types().get(rule.type())));
            DefinedField event =
                    reporting.encoding().isPresent() ? protocol.wholeEvent(type) : protocol.sentEvent(type);
            Set<FieldPath> unknown = new HashSet<>();
            for (WrittenValue.Field field : reporting.fieldsOf(rule).toList()) {
                DefinedField parent = event.towards(field.path());
                List<String> keys = field.path().keys();
                int depth = parent.path().keys().size();
                if (depth == keys.size()) {
                    continue;
                }
                FieldPath path = FieldPath.of(keys.subList(0, depth + 1));
                if (unknown.add(path)
                        && reported.add(List.of(path, field.value().location()))) {
                    // A field that the player sends already is not the one that was meant.
                    List<String> unsent = parent.keys().stream()
                            .filter(key -> reporting
                                    .fieldsOf(rule)
                                    .noneMatch(other -> other.path()
                                            .pointer()
                                            .equals(Json.child(parent.path().pointer(), key))))
                            .toList();
                    String hint = Suggestions.hint(path.lastKey(), unsent);
                    mistakes.add(
                            field.value().location(),
                            "the reference player sends " + path.dotted() + ", which no schema of " + rule.type()
                                    + " has"
                                    + (hint.isEmpty() ? "; rename or remove it here, or add it to a schema" : hint));
                }
            }
        }
        mistakes.throwIfAny();
    }
}
