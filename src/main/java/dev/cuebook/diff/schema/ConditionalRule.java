package dev.cuebook.diff.schema;

import dev.cuebook.schema.document.FlatSchema;
import dev.cuebook.schema.document.SchemaNode;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a schema asks only sometimes: either branch of an {@code if}, or what depends on a field being present.
 *
 * @param test the {@code if}, or null where a field's presence decides
 * @param when the words for it, such as {@code when kind is "live"}
 * @param keyword where it is written
 */
record ConditionalRule(@Nullable ComparedSchema test, String when, SchemaNode keyword, SchemaNode consequence) {

    /** Those of a schema that are not settled yet. */
    static List<ConditionalRule> in(ComparedSchema schema) {
        List<ConditionalRule> rules = new ArrayList<>();
        for (SchemaNode subschema : schema.subschemas()) {
            if (subschema.json().has("if")) {
                ComparedSchema test = schema.inner(List.of(subschema.at("if")));
                rules.add(
                        new ConditionalRule(test, "when " + describe(test), subschema.at("if"), subschema.at("then")));
                rules.add(new ConditionalRule(
                        test, "unless " + describe(test), subschema.at("if"), subschema.at("else")));
            }
        }
        for (FlatSchema.Dependency dependency : schema.flat().dependencies()) {
            String when = "when `" + dependency.field() + "` is present";
            rules.add(new ConditionalRule(null, when, dependency.schema(), dependency.schema()));
        }
        rules.removeIf(each -> schema.settled().contains(each.keyword().address())
                || each.consequence().json().isMissingNode());
        return rules;
    }

    private static String describe(ComparedSchema test) {
        List<String> phrases = describe(test, "", 0);
        return phrases.isEmpty() ? "its condition holds" : String.join(" and ", phrases);
    }

    private static List<String> describe(ComparedSchema test, String path, int depth) {
        List<String> phrases = new ArrayList<>();
        test.values()
                .ifPresent(values -> phrases.add((path.isEmpty() ? "it" : "`" + path.substring(1) + "`") + " is "
                        + values.keySet().stream()
                                .map(value -> "`" + value + "`")
                                .collect(Collectors.joining(" or "))));
        // The depth is bounded: an "if" can refer to itself, and a phrase with deeper fields would not be readable.
        if (depth < 3) {
            new TreeMap<>(test.named("properties"))
                    .forEach((name, subschemas) ->
                            phrases.addAll(describe(test.inner(subschemas), path + "." + name, depth + 1)));
        }
        if (phrases.isEmpty()) {
            test.flat()
                    .required()
                    .keySet()
                    .forEach(name -> phrases.add("`" + (path + "." + name).substring(1) + "` is present"));
        }
        return phrases;
    }
}
