package dev.cuebook.diff.schema;

import dev.cuebook.schema.SchemaNode;
import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a shape asks only sometimes: either branch of an {@code if}, or what depends on a field being present.
 *
 * @param test the {@code if}, or null where a field's presence decides
 * @param when the words for it, such as {@code when kind is "live"}
 * @param keyword where it is written
 */
record Condition(@Nullable Shape test, String when, SchemaNode keyword, SchemaNode consequence) {

    /** Those of a shape that have not been taken apart yet. */
    static List<Condition> in(Shape shape) {
        List<Condition> conditions = new ArrayList<>();
        for (SchemaNode part : shape.parts()) {
            if (part.node().has("if")) {
                Shape test = shape.inner(List.of(part.at("if")));
                conditions.add(new Condition(test, "when " + describe(test), part.at("if"), part.at("then")));
                conditions.add(new Condition(test, "unless " + describe(test), part.at("if"), part.at("else")));
            }
        }
        for (String keyword : List.of("dependentRequired", "dependentSchemas", "dependencies")) {
            shape.named(keyword)
                    .forEach((field, parts) -> parts.forEach(part -> conditions.add(
                            new Condition(null, "when `" + field + "` is present", part, asSchema(part)))));
        }
        conditions.removeIf(each -> shape.settled().contains(each.keyword().address())
                || each.consequence().node().isMissingNode());
        return conditions;
    }

    private static SchemaNode asSchema(SchemaNode part) {
        return part.node().isArray()
                ? new SchemaNode(
                        part.file(),
                        part.pointer(),
                        Json.MAPPER.createObjectNode().set("required", part.node()))
                : part;
    }

    private static String describe(Shape test) {
        List<String> said = describe(test, "", 0);
        return said.isEmpty() ? "its condition holds" : String.join(" and ", said);
    }

    private static List<String> describe(Shape test, String path, int depth) {
        List<String> said = new ArrayList<>();
        test.values()
                .ifPresent(values -> said.add((path.isEmpty() ? "it" : "`" + path.substring(1) + "`") + " is "
                        + values.keySet().stream()
                                .map(value -> "`" + value + "`")
                                .collect(Collectors.joining(" or "))));
        // A test may refer to itself, and deeper fields would not make a readable phrase.
        if (depth < 3) {
            new TreeMap<>(test.named("properties"))
                    .forEach((name, parts) -> said.addAll(describe(test.inner(parts), path + "." + name, depth + 1)));
        }
        if (said.isEmpty()) {
            test.required().keySet().forEach(name -> said.add("`" + (path + "." + name).substring(1) + "` is present"));
        }
        return said;
    }
}
