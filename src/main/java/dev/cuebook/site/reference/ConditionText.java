package dev.cuebook.site.reference;

import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.document.FlatSchema;
import dev.cuebook.schema.document.SchemaNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Says in words what an {@code if} or a {@code not} tests. A test that is too involved for words is shown as JSON. */
final class ConditionText {
    private static final int MAX_DEPTH = 4;
    private static final Set<String> DESCRIBABLE = Set.of(
            ("type const enum format pattern minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength "
                            + "minItems maxItems minProperties maxProperties properties required allOf anyOf not "
                            + "$ref title description $comment examples default")
                    .split(" "));

    private ConditionText() {}

    /** Such as "`kind` is `"live"` and `url` is present". */
    static List<Span> of(SchemaNode test, SchemaLibrary schemas) {
        return describe(List.of(test), "", 0, schemas)
                .filter(spans -> !spans.isEmpty())
                .orElseGet(() -> List.of(Span.words("it matches "), Span.code(test.node())));
    }

    /** No words where the tests ask nothing, and no list at all where they are too involved. */
    private static Optional<List<Span>> describe(
            List<SchemaNode> tests, String path, int depth, SchemaLibrary schemas) {
        FlatSchema schema = FlatSchema.forReading(tests, schemas.refs());
        if (depth > MAX_DEPTH
                || schema.allowsNothing()
                || !schema.subschemas().stream()
                        .allMatch(subschema ->
                                DESCRIBABLE.containsAll(subschema.node().propertyNames()))) {
            return Optional.empty();
        }
        List<List<Span>> clauses = ofValue(schema, path.isEmpty() ? Span.words("it") : Span.code(path));
        List<Optional<List<Span>>> inner = new ArrayList<>();
        Map<String, List<SchemaNode>> properties = schema.named("properties");
        schema.required().keySet().forEach(key -> properties.putIfAbsent(key, List.of()));
        properties.forEach((key, subschemas) -> {
            String below = path.isEmpty() ? key : path + "." + key;
            boolean required = schema.required().containsKey(key);
            inner.add(describe(subschemas, below, depth + 1, schemas)
                    .map(words -> words.isEmpty()
                            ? required ? List.of(Span.code(below), Span.words(" is present")) : words
                            // A test of a key that is not there succeeds, which surprises most readers.
                            : required
                                    ? words
                                    : Span.joined(List.of(words, List.of(Span.words("(or is absent)"))), " ")));
        });
        for (SchemaNode not : schema.all("not")) {
            inner.add(describe(List.of(not), path, depth + 1, schemas)
                    .filter(words -> !words.isEmpty())
                    .map(words -> bracketed("not (", words)));
        }
        for (SchemaNode anyOf : schema.all("anyOf")) {
            List<List<Span>> options = anyOf.children().stream()
                    .map(option ->
                            describe(List.of(option), path, depth + 1, schemas).orElse(List.of()))
                    .toList();
            inner.add(
                    options.contains(List.<Span>of())
                            ? Optional.empty()
                            : Optional.of(bracketed("(", Span.joined(options, ", or "))));
        }
        if (inner.contains(Optional.<List<Span>>empty())) {
            return Optional.empty();
        }
        inner.stream()
                .flatMap(Optional::stream)
                .filter(words -> !words.isEmpty())
                .forEach(clauses::add);
        return Optional.of(Span.joined(clauses, " and "));
    }

    private static List<List<Span>> ofValue(FlatSchema schema, Span subject) {
        List<List<Span>> predicates = new ArrayList<>();
        if (schema.listedValues().isEmpty()
                && !schema.types().isEmpty()
                && schema.all("properties").isEmpty()) {
            predicates.add(List.of(Span.words(" is of type " + String.join(" or ", schema.types()))));
        }
        for (Constraint limit : Constraint.limits(schema)) {
            predicates.add(Span.after(" " + limit.verb() + " ", limit.spans()));
        }
        predicates.replaceAll(predicate ->
                Stream.concat(Stream.of(subject), predicate.stream()).toList());
        return predicates;
    }

    private static List<Span> bracketed(String opening, List<Span> spans) {
        return Stream.concat(Span.after(opening, spans).stream(), Stream.of(Span.words(")")))
                .toList();
    }
}
