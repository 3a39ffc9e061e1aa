package dev.cuebook.site.reference;

import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.SchemaNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Says in words what an {@code if} or a {@code not} tests. A test that is too involved for words is shown as JSON. */
final class ConditionText {
    private static final int DEEPEST = 4;
    private static final Set<String> SAID = Set.of(
            ("type const enum format pattern minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength "
                            + "minItems maxItems minProperties maxProperties properties required allOf anyOf not "
                            + "$ref title description $comment examples default")
                    .split(" "));

    private ConditionText() {}

    /** Such as "`kind` is `"live"` and `url` is present". */
    static List<Span> of(SchemaNode test, SchemaLibrary schemas) {
        return say(List.of(test), "", 0, schemas)
                .filter(spans -> !spans.isEmpty())
                .orElseGet(() -> List.of(Span.words("it matches "), Span.code(test.node())));
    }

    private static Optional<List<Span>> say(List<SchemaNode> tests, String path, int depth, SchemaLibrary schemas) {
        Shape shape = Shape.of(tests, schemas);
        if (depth > DEEPEST
                || shape.forbidden()
                || !shape.parts().stream()
                        .allMatch(part -> SAID.containsAll(part.node().propertyNames()))) {
            return Optional.empty();
        }
        List<List<Span>> clauses = ofValue(shape, path.isEmpty() ? Span.words("it") : Span.code(path));
        List<Optional<List<Span>>> inner = new ArrayList<>();
        Map<String, List<SchemaNode>> properties = shape.named("properties");
        shape.required().forEach(key -> properties.putIfAbsent(key, List.of()));
        properties.forEach((key, parts) -> {
            String below = path.isEmpty() ? key : path + "." + key;
            boolean required = shape.required().contains(key);
            inner.add(say(parts, below, depth + 1, schemas)
                    .map(said -> said.isEmpty()
                            ? required ? List.of(Span.code(below), Span.words(" is present")) : said
                            // A test of a key that is not there succeeds, which surprises most readers.
                            : required
                                    ? said
                                    : Span.joined(List.of(said, List.of(Span.words("(or is absent)"))), " ")));
        });
        for (SchemaNode not : shape.all("not")) {
            inner.add(say(List.of(not), path, depth + 1, schemas)
                    .filter(said -> !said.isEmpty())
                    .map(said -> bracketed("not (", said)));
        }
        for (SchemaNode anyOf : shape.all("anyOf")) {
            List<List<Span>> options = anyOf.children().stream()
                    .map(option ->
                            say(List.of(option), path, depth + 1, schemas).orElse(List.of()))
                    .toList();
            inner.add(
                    options.contains(List.<Span>of())
                            ? Optional.empty()
                            : Optional.of(bracketed("(", Span.joined(options, ", or "))));
        }
        if (inner.contains(Optional.<List<Span>>empty())) {
            return Optional.empty();
        }
        inner.stream().flatMap(Optional::stream).filter(said -> !said.isEmpty()).forEach(clauses::add);
        return Optional.of(Span.joined(clauses, " and "));
    }

    private static List<List<Span>> ofValue(Shape shape, Span subject) {
        List<List<Span>> predicates = new ArrayList<>();
        if (shape.allowed().isEmpty()
                && !shape.types().isEmpty()
                && shape.all("properties").isEmpty()) {
            predicates.add(List.of(Span.words(" is of type " + String.join(" or ", shape.types()))));
        }
        for (Constraint fact : Constraint.limits(shape)) {
            predicates.add(
                    switch (fact.label()) {
                        case "Values" -> Span.after(" is one of ", fact.spans());
                        case "Always", "Range" -> Span.after(" is ", fact.spans());
                        case "Pattern" -> Span.after(" matches ", fact.spans());
                        case "Multiple of" -> Span.after(" is a multiple of ", fact.spans());
                        case "Items", "Keys" ->
                            Span.after(
                                    " has a number of " + fact.label().toLowerCase(Locale.ROOT) + " that is ",
                                    fact.spans());
                        default -> Span.after(" has " + fact.label().toLowerCase(Locale.ROOT) + " ", fact.spans());
                    });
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
