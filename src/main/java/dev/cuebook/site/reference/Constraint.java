package dev.cuebook.site.reference;

import dev.cuebook.schema.document.FlatSchema;
import dev.cuebook.text.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * One thing that a schema says of a value, such as "Range" and "at least 0".
 *
 * @param label what stands before the spans in a table
 * @param verb what stands before them in a sentence about the value, such as "is one of"
 */
record Constraint(String label, String verb, List<TextSpan> spans) {

    private enum Side {
        LOWER,
        UPPER
    }

    Constraint(String label, List<TextSpan> spans) {
        this(label, "has " + label.toLowerCase(Locale.ROOT), spans);
    }

    /** The limits on a value, each as tight as its subschemas make it together. */
    static List<Constraint> limits(FlatSchema schema) {
        List<List<TextSpan>> range = Stream.of(bound(schema, Side.LOWER), bound(schema, Side.UPPER))
                .filter(words -> !words.isEmpty())
                .toList();
        List<String> factors =
                numbers(schema, "multipleOf").map(Constraint::plain).distinct().toList();
        return stated(
                listedValues(schema),
                new Constraint("Format", texts(schema, "format")),
                new Constraint("Pattern", "matches", texts(schema, "pattern")),
                new Constraint("Range", "is", TextSpan.joined(range, ", ")),
                new Constraint("Multiple of", "is a multiple of", TextSpan.codes(factors, " and ")),
                new Constraint("Length", count(schema, "Length")),
                new Constraint("Items", "has a number of items that is", count(schema, "Items")),
                new Constraint(
                        "Items",
                        "has a number of items that is",
                        wordsIf(schema.isTrue("uniqueItems"), "all different")),
                new Constraint("Keys", "has a number of keys that is", count(schema, "Properties")),
                new Constraint("Encoding", texts(schema, "contentEncoding")),
                new Constraint("Media type", texts(schema, "contentMediaType")));
    }

    /** The limits, then whether other keys or items are refused, the default and the examples. */
    static List<Constraint> of(FlatSchema schema) {
        boolean noOtherKeys = schema.isFalse("additionalProperties", "unevaluatedProperties");
        boolean noOtherItems = schema.isFalse("items", "additionalItems", "unevaluatedItems");
        List<JsonNode> examples =
                schema.values("examples").findFirst().map(Json::items).orElse(List.of());
        List<Constraint> all = new ArrayList<>(limits(schema));
        all.addAll(stated(
                new Constraint("Other keys", wordsIf(noOtherKeys, "not allowed")),
                new Constraint("Other items", wordsIf(noOtherItems, "not allowed")),
                new Constraint(
                        "Default",
                        TextSpan.codes(schema.values("default").limit(1).toList(), "")),
                new Constraint(examples.size() == 1 ? "Example" : "Examples", TextSpan.codes(examples, ", "))));
        return all;
    }

    private static Constraint listedValues(FlatSchema schema) {
        List<JsonNode> values = schema.listedValues().orElse(List.of());
        List<TextSpan> spans = values.isEmpty()
                ? wordsIf(schema.listedValues().isPresent(), "none, since its lists have no value in common")
                : TextSpan.codes(values, ", ");
        return values.size() == 1
                ? new Constraint("Always", "is", spans)
                : new Constraint("Values", "is one of", spans);
    }

    /** The bounds of a pair of keywords such as {@code minItems} and {@code maxItems}. */
    static List<TextSpan> count(FlatSchema schema, String of) {
        Optional<BigDecimal> least = numbers(schema, "min" + of).max(Comparator.naturalOrder());
        Optional<BigDecimal> most = numbers(schema, "max" + of).min(Comparator.naturalOrder());
        if (least.isPresent() && most.isPresent()) {
            return List.of(
                    TextSpan.words(least.equals(most) ? "exactly " + least.get() : least.get() + " to " + most.get()));
        }
        return least.map(n -> "at least " + n).or(() -> most.map(n -> "at most " + n)).map(TextSpan::words).stream()
                .toList();
    }

    private static List<TextSpan> bound(FlatSchema schema, Side side) {
        boolean lower = side == Side.LOWER;
        Comparator<BigDecimal> tighter = lower ? Comparator.naturalOrder() : Comparator.reverseOrder();
        String exclusive = lower ? "exclusiveMinimum" : "exclusiveMaximum";
        Optional<BigDecimal> closed =
                numbers(schema, lower ? "minimum" : "maximum").max(tighter);
        // In draft 4 the exclusive keyword is a flag on the other.
        Optional<BigDecimal> open =
                schema.isTrue(exclusive) ? closed : numbers(schema, exclusive).max(tighter);
        if (open.isPresent() && (closed.isEmpty() || tighter.compare(open.get(), closed.get()) >= 0)) {
            return List.of(TextSpan.words((lower ? "above " : "below ") + plain(open.get())));
        }
        return closed.map(n -> TextSpan.words((lower ? "at least " : "at most ") + plain(n))).stream()
                .toList();
    }

    /** 0.0001 and not 1.0E-4, unless that would take a line of zeros. */
    private static String plain(BigDecimal number) {
        BigDecimal shortest = number.stripTrailingZeros();
        return Math.abs(shortest.scale()) > 20 ? shortest.toString() : shortest.toPlainString();
    }

    private static Stream<BigDecimal> numbers(FlatSchema schema, String keyword) {
        return schema.values(keyword).flatMap(node -> node.decimalValueOpt().stream());
    }

    private static List<TextSpan> texts(FlatSchema schema, String keyword) {
        return TextSpan.codes(schema.values(keyword).map(Json::text).distinct().toList(), " and ");
    }

    private static List<TextSpan> wordsIf(boolean condition, String words) {
        return condition ? List.of(TextSpan.words(words)) : List.of();
    }

    /** Those of the constraints that say something. */
    private static List<Constraint> stated(Constraint... constraints) {
        return Stream.of(constraints).filter(each -> !each.spans.isEmpty()).toList();
    }
}
