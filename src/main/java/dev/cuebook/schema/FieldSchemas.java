package dev.cuebook.schema;

import dev.cuebook.schema.document.FlatSchema;
import dev.cuebook.schema.document.Keywords;
import dev.cuebook.schema.document.RefResolver;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.text.BoundedPattern;
import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * What some schemas say of one field of a value that fits them all. It is worked out key by key, and so
 * reaches any depth. In doubt it allows a key or a value.
 *
 * <pre>{@code schema.fields().child("size").orElseThrow().mayBe("string")}</pre>
 */
public final class FieldSchemas {
    /** The key that stands for every item of an array or key of an object. */
    private static final String EVERY = "*";

    private final RefResolver refs;
    private final List<SchemaNode> roots;
    private final List<String> path;
    private final List<SchemaNode> definitions;

    private FieldSchemas(RefResolver refs, List<SchemaNode> roots, List<String> path, List<SchemaNode> definitions) {
        this.refs = refs;
        this.roots = roots;
        this.path = path;
        this.definitions = definitions;
    }

    /** The value as a whole. With no schemas it may be anything. */
    public static FieldSchemas of(List<SchemaNode> roots, RefResolver refs) {
        return new FieldSchemas(refs, roots, List.of(), roots);
    }

    /** The subschemas that are written for it, in any branch; none where the schemas leave it open. */
    public List<SchemaNode> definitions() {
        return definitions;
    }

    /** The field under a key, unless the schemas do not define it. Where they name no keys at all, any will do. */
    public Optional<FieldSchemas> child(String key) {
        List<SchemaNode> applying = FlatSchema.mayApply(definitions, refs);
        List<SchemaNode> below =
                applying.stream().flatMap(each -> under(each, key).stream()).toList();
        boolean namesKeys = applying.stream()
                .anyMatch(each -> !each.json().path("properties").isEmpty()
                        || !each.json().path("patternProperties").isEmpty());
        boolean defined = !below.isEmpty()
                || applying.stream().anyMatch(each -> listsAsRequired(each.json(), key))
                || (!namesKeys && (mayBe("object") || (isItem(key) && mayBe("array"))));
        return defined
                ? Optional.of(new FieldSchemas(
                        refs,
                        roots,
                        Stream.concat(path.stream(), Stream.of(key)).toList(),
                        below))
                : Optional.empty();
    }

    /** The keys that are defined by name. */
    public List<String> keys() {
        return FlatSchema.mayApply(definitions, refs).stream()
                .flatMap(each -> each.json().path("properties").propertyNames().stream())
                .distinct()
                .toList();
    }

    /** Whether an object here must have a key, whichever branches apply. */
    public boolean requires(String key) {
        return !new BranchSearch(schema -> !listsAsRequired(schema, key), /* trustsProperties= */ true).mayPass();
    }

    private static boolean listsAsRequired(JsonNode schema, String key) {
        return schema.path("required").valueStream().map(Json::text).anyMatch(key::equals);
    }

    /** Whether it can be of a type of JSON Schema; an integer counts as a number. */
    public boolean mayBe(String type) {
        return may(allowsType(type));
    }

    /**
     * Whether it cannot be of a type. Unlike {@link #mayBe}, this trusts {@code properties} also beside
     * {@code unevaluatedProperties} or a pattern. {@code mayBe} must stay in doubt there: its answer refuses checks, and
     * stored projects have checks that it has let through.
     */
    public boolean rulesOut(String type) {
        return !new BranchSearch(allowsType(type), /* trustsProperties= */ true).mayPass();
    }

    private static Predicate<JsonNode> allowsType(String type) {
        return schema -> !schema.has("type")
                || Json.items(schema.get("type")).stream()
                        .map(Json::text)
                        .anyMatch(name -> name.equals(type) || (name.equals("integer") && type.equals("number")));
    }

    public boolean allows(JsonNode value) {
        return mayBe(value.getNodeType().name().toLowerCase(Locale.ROOT))
                && may(schema -> listedBy(schema).isEmpty() || ExactNumbers.isAmong(value, listedBy(schema)));
    }

    /** The only values that it may have; empty if the schemas do not list them. */
    public List<JsonNode> listedValues() {
        return may(schema -> listedBy(schema).isEmpty())
                ? List.of()
                : FlatSchema.mayApply(definitions, refs).stream()
                        .flatMap(each -> listedBy(each.json()).stream())
                        .distinct()
                        .toList();
    }

    private static List<JsonNode> listedBy(JsonNode schema) {
        return schema.has("const")
                ? List.of(schema.get("const"))
                : schema.path("enum").valueStream().toList();
    }

    /** Whether there is a choice of branches in which every subschema of the field passes a test. */
    private boolean may(Predicate<JsonNode> test) {
        return new BranchSearch(test, /* trustsProperties= */ false).mayPass();
    }

    private final class BranchSearch {
        private final Predicate<JsonNode> test;
        private final boolean trustsProperties;

        /** A recursive schema with two branches has 2^n ways to a field at depth n, so no place is asked twice. */
        private final Map<String, Boolean> answers = new HashMap<>();

        BranchSearch(Predicate<JsonNode> test, boolean trustsProperties) {
            this.test = test;
            this.trustsProperties = trustsProperties;
        }

        boolean mayPass() {
            return roots.stream().allMatch(root -> mayPass(root, 0));
        }

        /** @param depth how many keys of the path lead to the value that the schema is about */
        private boolean mayPass(SchemaNode schema, int depth) {
            String place = depth + " " + schema.address();
            Boolean answer = answers.putIfAbsent(place, true);
            if (answer == null) {
                answer = decide(schema, depth);
                answers.put(place, answer);
            }
            return answer;
        }

        private boolean decide(SchemaNode schema, int depth) {
            Predicate<SchemaNode> mayPass = each -> mayPass(each, depth);
            if (!refs.follow(schema).stream().allMatch(mayPass)) {
                return false;
            }
            if (refs.ignoresKeywordsBesideRef(schema) || !schema.json().isObject()) {
                return true;
            }
            return (depth == path.size() ? test.test(schema.json()) : mayPassBelow(schema, depth))
                    && schema.at("allOf").items().stream().allMatch(mayPass)
                    && Stream.of("oneOf", "anyOf")
                            .filter(schema.json()::has)
                            .allMatch(keyword ->
                                    schema.at(keyword).items().stream().anyMatch(mayPass));
        }

        /**
         * Descends to the next key of the path. What {@code contains} or {@code unevaluatedProperties} says may not
         * apply to that key, so then anything may pass.
         */
        private boolean mayPassBelow(SchemaNode schema, int depth) {
            String key = path.get(depth);
            if (trustsProperties
                    && !isItem(key)
                    && schema.json().path("properties").has(key)) {
                return mayPass(schema.at("properties").at(key), depth + 1);
            }
            List<SchemaNode> below = under(schema, key);
            return below.isEmpty()
                    || Stream.of("contains", "unevaluatedProperties", "unevaluatedItems")
                            .anyMatch(schema.json()::has)
                    || below.stream().anyMatch(each -> mayPass(each, depth + 1));
        }
    }

    /** The subschemas that one subschema has for a key. */
    private static List<SchemaNode> under(SchemaNode schema, String key) {
        boolean every = key.equals(EVERY);
        List<SchemaNode> found = new ArrayList<>();
        SchemaNode properties = schema.at("properties");
        if (every || properties.json().has(key)) {
            found.addAll(every ? properties.children() : List.of(properties.at(key)));
        }
        for (SchemaNode patterned : schema.at("patternProperties").children()) {
            if (every || new BoundedPattern(patterned.key()).foundIn(key)) {
                found.add(patterned);
            }
        }
        boolean named = !every && !found.isEmpty();
        for (String keyword : Keywords.INNER_VALUE) {
            JsonNode json = schema.json().path(keyword);
            if (!json.isEmpty() && (keyword.endsWith("Properties") ? !named : isItem(key))) {
                SchemaNode inner = schema.at(keyword);
                inner.items().stream()
                        .filter(item -> every || item.key().equals(key))
                        .forEach(found::add);
                if (json.isObject()) {
                    found.add(inner);
                }
            }
        }
        return found;
    }

    private static boolean isItem(String key) {
        return key.equals(EVERY) || (!key.isEmpty() && key.chars().allMatch(Character::isDigit));
    }
}
