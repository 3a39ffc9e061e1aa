package dev.cuebook.site.reference;

import dev.cuebook.text.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** One thing that a schema says of a value, such as "Range" and "at least 0". */
record Constraint(String label, List<Span> spans) {

    /** The limits on a value, each as tight as its parts make it together. */
    static List<Constraint> limits(Shape shape) {
        List<Constraint> facts = new ArrayList<>();
        shape.allowed()
                .ifPresent(values -> facts.add(
                        values.isEmpty()
                                ? new Constraint(
                                        "Values", List.of(Span.words("none, since its lists have no value in common")))
                                : new Constraint(values.size() == 1 ? "Always" : "Values", Span.codes(values, ", "))));
        addEach(facts, "Format", shape, "format");
        addEach(facts, "Pattern", shape, "pattern");
        add(
                facts,
                "Range",
                Span.joined(
                        Stream.of(bound(shape, true), bound(shape, false))
                                .filter(words -> !words.isEmpty())
                                .toList(),
                        ", "));
        add(
                facts,
                "Multiple of",
                Span.codes(
                        numbers(shape, "multipleOf")
                                .map(Constraint::plain)
                                .distinct()
                                .toList(),
                        " and "));
        add(facts, "Length", count(shape, "Length"));
        add(facts, "Items", count(shape, "Items"));
        if (shape.says("uniqueItems", true)) {
            add(facts, "Items", List.of(Span.words("all different")));
        }
        add(facts, "Keys", count(shape, "Properties"));
        addEach(facts, "Encoding", shape, "contentEncoding");
        addEach(facts, "Media type", shape, "contentMediaType");
        return facts;
    }

    /** The limits, then what is closed to more, the default and the examples. */
    static List<Constraint> of(Shape shape) {
        List<Constraint> facts = limits(shape);
        if (shape.says("additionalProperties", false) || shape.says("unevaluatedProperties", false)) {
            add(facts, "Other keys", List.of(Span.words("not allowed")));
        }
        if (shape.says("items", false)
                || shape.says("additionalItems", false)
                || shape.says("unevaluatedItems", false)) {
            add(facts, "Other items", List.of(Span.words("not allowed")));
        }
        add(facts, "Default", Span.codes(shape.values("default").limit(1).toList(), ""));
        List<JsonNode> examples = shape.values("examples")
                .limit(1)
                .flatMap(node -> Shape.listed(node).stream())
                .toList();
        add(facts, examples.size() == 1 ? "Example" : "Examples", Span.codes(examples, ", "));
        return facts;
    }

    /** The bounds of a pair of keywords such as {@code minItems} and {@code maxItems}. */
    static List<Span> count(Shape shape, String of) {
        Optional<BigDecimal> least = numbers(shape, "min" + of).max(Comparator.naturalOrder());
        Optional<BigDecimal> most = numbers(shape, "max" + of).min(Comparator.naturalOrder());
        if (least.isPresent() && most.isPresent()) {
            return List.of(
                    Span.words(least.equals(most) ? "exactly " + least.get() : least.get() + " to " + most.get()));
        }
        return least.map(n -> "at least " + n).or(() -> most.map(n -> "at most " + n)).map(Span::words).stream()
                .toList();
    }

    private static List<Span> bound(Shape shape, boolean lower) {
        Comparator<BigDecimal> tighter = lower ? Comparator.naturalOrder() : Comparator.reverseOrder();
        String exclusive = lower ? "exclusiveMinimum" : "exclusiveMaximum";
        Optional<BigDecimal> closed =
                numbers(shape, lower ? "minimum" : "maximum").max(tighter);
        // In draft 4 the exclusive keyword is a flag on the other.
        Optional<BigDecimal> open =
                shape.says(exclusive, true) ? closed : numbers(shape, exclusive).max(tighter);
        if (open.isPresent() && (closed.isEmpty() || tighter.compare(open.get(), closed.get()) >= 0)) {
            return List.of(Span.words((lower ? "above " : "below ") + plain(open.get())));
        }
        return closed.map(n -> Span.words((lower ? "at least " : "at most ") + plain(n))).stream()
                .toList();
    }

    /** 0.0001 and not 1.0E-4, unless that would take a line of zeros. */
    private static String plain(BigDecimal number) {
        BigDecimal shortest = number.stripTrailingZeros();
        return Math.abs(shortest.scale()) > 20 ? shortest.toString() : shortest.toPlainString();
    }

    private static Stream<BigDecimal> numbers(Shape shape, String keyword) {
        return shape.values(keyword).flatMap(node -> node.decimalValueOpt().stream());
    }

    private static void addEach(List<Constraint> facts, String label, Shape shape, String keyword) {
        add(
                facts,
                label,
                Span.codes(shape.values(keyword).map(Json::text).distinct().toList(), " and "));
    }

    private static void add(List<Constraint> facts, String label, List<Span> spans) {
        if (!spans.isEmpty()) {
            facts.add(new Constraint(label, spans));
        }
    }
}
