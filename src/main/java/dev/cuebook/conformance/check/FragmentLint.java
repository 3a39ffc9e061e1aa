package dev.cuebook.conformance.check;

import dev.cuebook.protocol.DefinedField;
import dev.cuebook.schema.document.Keywords;
import dev.cuebook.text.Suggestions;
import dev.cuebook.text.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Refuses a schema fragment of a check that names a field which no event has, or that no value could break. */
public final class FragmentLint {
    private FragmentLint() {}

    public static void verifyAsksSomething(Yaml fragment) {
        if (fragment.entries().keySet().stream()
                .allMatch(key -> Keywords.ANNOTATIONS.contains(key) || key.equals("$defs") || key.startsWith("x-"))) {
            throw fragment.invalid(
                    "this schema asks nothing, so the check could never fail; add a keyword such as minimum");
        }
    }

    /** Verifies a fragment that judges a field, and returns the fields within that one which it names. */
    public static List<DefinedField> verifyFields(Yaml fragment, DefinedField field) {
        List<DefinedField> named = new ArrayList<>();
        if (!(fragment instanceof Yaml.Mapping)) {
            return named;
        }
        verifyTypes(fragment, field);
        fragment.get("properties").map(Yaml::entries).orElse(Map.of()).forEach((key, inner) -> {
            DefinedField child = child(field, key, inner);
            named.add(child);
            named.addAll(verifyFields(inner, child));
        });
        itemsOf(fragment, "required").forEach(key -> field.child(key.text()).ifPresent(named::add));
        // To require a misspelt field fails at once, but to forbid one never does.
        for (Yaml opposite : itemsOf(fragment, "not")) {
            itemsOf(opposite, "required").forEach(key -> child(field, key.text(), key));
        }
        for (Yaml inner : itemsOf(fragment, "items", "contains")) {
            field.child("*").ifPresent(item -> named.addAll(verifyFields(inner, item)));
        }
        itemsOf(fragment, Keywords.SAME_VALUE.toArray(String[]::new))
                .forEach(inner -> named.addAll(verifyFields(inner, field)));
        return named;
    }

    private static void verifyTypes(Yaml fragment, DefinedField field) {
        if (fragment.get("type").isPresent()) {
            return;
        }
        fragment.entries()
                .forEach((keyword, used) -> Keywords.BY_TYPE.forEach((type, keywords) -> {
                    if (keywords.contains(keyword) && !field.mayBe(type)) {
                        throw used.invalid(keyword + " applies to the type " + type
                                + ", which the schemas never give this field, so it could never fail");
                    }
                }));
    }

    private static DefinedField child(DefinedField field, String key, Yaml where) {
        return field.child(key)
                .orElseThrow(() -> where.invalid(
                        "no schema has the field " + key + " here" + Suggestions.hint(key, field.keys())));
    }

    private static List<Yaml> itemsOf(Yaml fragment, String... keywords) {
        List<Yaml> items = new ArrayList<>();
        if (fragment instanceof Yaml.Mapping) {
            for (String keyword : keywords) {
                fragment.get(keyword).ifPresent(value -> items.addAll(value.items()));
            }
        }
        return items;
    }
}
