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
    static List<TextSpan> of(SchemaNode test, SchemaLibrary schemas) {
        return describe(List.of(test), "", 0, schemas)
                .filter(spans -> !spans.isEmpty())
                .orElseGet(() -> List.of(TextSpan.words("it matches "), TextSpan.code(test.json())));
    }

    /**
     * An empty list if the tests ask nothing, as {@code {}} does; an empty Optional if they are too involved for words.
     */
    private static Optional<List<TextSpan>> describe(
            List<SchemaNode> tests, String path, int depth, SchemaLibrary schemas) {
        FlatSchema schema = FlatSchema.forReading(tests, schemas.refs());
        if (depth > MAX_DEPTH
                || schema.allowsNothing()
                || !schema.subschemas().stream()
                        .allMatch(subschema ->
                                DESCRIBABLE.containsAll(subschema.json().propertyNames()))) {
            return Optional.empty();
        }
        List<List<TextSpan>> clauses = ofValue(schema, path.isEmpty() ? TextSpan.words("it") : TextSpan.code(path));
        List<Optional<List<TextSpan>>> inner = new ArrayList<>();
        Map<String, List<SchemaNode>> properties = schema.named("properties");
        schema.required().keySet().forEach(key -> properties.putIfAbsent(key, List.of()));
        properties.forEach((key, subschemas) -> {
            String below = path.isEmpty() ? key : path + "." + key;
            boolean required = schema.required().containsKey(key);
            inner.add(describe(subschemas, below, depth + 1, schemas)
                    .map(words -> words.isEmpty()
                            ? required ? List.of(TextSpan.code(below), TextSpan.words(" is present")) : words
                            // {"properties": {"kind": {"const": "live"}}} also holds where "kind" is absent, which
                            // surprises most readers.
                            : required
                                    ? words
                                    : TextSpan.joined(List.of(words, List.of(TextSpan.words("(or is absent)"))), " ")));
        });
        for (SchemaNode not : schema.all("not")) {
            inner.add(describe(List.of(not), path, depth + 1, schemas)
                    .filter(words -> !words.isEmpty())
                    .map(words -> bracketed("not (", words)));
        }
        for (SchemaNode anyOf : schema.all("anyOf")) {
            List<List<TextSpan>> options = anyOf.children().stream()
                    .map(option ->
                            describe(List.of(option), path, depth + 1, schemas).orElse(List.of()))
                    .toList();
            inner.add(
                    options.contains(List.<TextSpan>of())
                            ? Optional.empty()
                            : Optional.of(bracketed("(", TextSpan.joined(options, ", or "))));
        }
        if (inner.contains(Optional.<List<TextSpan>>empty())) {
            return Optional.empty();
        }
        inner.stream()
                .flatMap(Optional::stream)
                .filter(words -> !words.isEmpty())
                .forEach(clauses::add);
        return Optional.of(TextSpan.joined(clauses, " and "));
    }

    private static List<List<TextSpan>> ofValue(FlatSchema schema, TextSpan subject) {
        List<List<TextSpan>> predicates = new ArrayList<>();
        if (schema.listedValues().isEmpty()
                && !schema.types().isEmpty()
                && schema.all("properties").isEmpty()) {
            predicates.add(List.of(TextSpan.words(" is of type " + String.join(" or ", schema.types()))));
        }
        for (Constraint limit : Constraint.limits(schema)) {
            predicates.add(TextSpan.after(" " + limit.verb() + " ", limit.spans()));
        }
        predicates.replaceAll(predicate ->
                Stream.concat(Stream.of(subject), predicate.stream()).toList());
        return predicates;
    }

    private static List<TextSpan> bracketed(String opening, List<TextSpan> spans) {
        return Stream.concat(TextSpan.after(opening, spans).stream(), Stream.of(TextSpan.words(")")))
                .toList();
    }
}
