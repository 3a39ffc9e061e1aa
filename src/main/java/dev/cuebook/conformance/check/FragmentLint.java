package dev.cuebook.conformance.check;

import dev.cuebook.protocol.DefinedField;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Refuses a schema fragment of a check that names a field which no event has, or that no value could break. */
final class FragmentLint {
    private static final Set<String> ANNOTATIONS =
            Set.of("title", "description", "$comment", "examples", "default", "x-message");
    private static final List<String> SAME_VALUE = List.of("allOf", "anyOf", "oneOf", "not", "if", "then", "else");

    /** The keywords that say nothing about a value of another type. */
    private static final Map<String, List<String>> KEYWORDS_BY_TYPE = Map.of(
            "number", List.of("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"),
            "string", List.of("minLength", "maxLength", "pattern", "format"),
            "array", List.of("items", "prefixItems", "contains", "minItems", "maxItems", "uniqueItems"),
            "object", List.of("properties", "required", "minProperties", "maxProperties", "propertyNames"));

    private FragmentLint() {}

    static void verifyCanFail(Yaml fragment, DefinedField field) {
        if (ANNOTATIONS.containsAll(fragment.entries().keySet())) {
            throw fragment.invalid(
                    "this schema asks nothing, so the check could never fail; add a keyword such as minimum");
        }
        verifyFields(fragment, field);
    }

    static void verifyFields(Yaml fragment, DefinedField field) {
        if (!(fragment instanceof Yaml.Mapping)) {
            return;
        }
        if (fragment.get("type").isEmpty()) {
            KEYWORDS_BY_TYPE.forEach((type, keywords) -> keywords.forEach(keyword -> fragment.get(keyword)
                    .filter(used -> !field.mayBe(type))
                    .ifPresent(used -> {
                        throw used.invalid(keyword + " applies to the type " + type
                                + ", which the schemas never give this field, so it could never fail");
                    })));
        }
        fragment.get("properties")
                .map(Yaml::entries)
                .orElse(Map.of())
                .forEach((key, inner) -> verifyFields(
                        inner,
                        field.child(key)
                                .orElseThrow(() -> inner.invalid("no schema has the field " + key + " here"
                                        + Suggestions.hint(key, field.keys())))));
        fragment.get("items").ifPresent(inner -> field.child("0").ifPresent(item -> verifyFields(inner, item)));
        SAME_VALUE.stream()
                .flatMap(keyword -> fragment.get(keyword).stream())
                .flatMap(inner -> inner.items().stream())
                .forEach(inner -> verifyFields(inner, field));
    }
}
