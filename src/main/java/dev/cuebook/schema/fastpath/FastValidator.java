package dev.cuebook.schema.fastpath;

import dev.cuebook.schema.document.RefResolver;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeType;

/**
 * Answers quickly whether a value is valid, for schemas in the common keywords. Whenever it answers {@code VALID} or
 * {@code INVALID}, networknt would say the same; all else, and every explanation, is left to networknt.
 */
public final class FastValidator {
    public enum Answer {
        VALID,
        INVALID,
        UNSURE;

        Answer and(Answer other) {
            return this == INVALID || other == VALID ? this : other;
        }

        Answer not() {
            return this == UNSURE ? this : of(this == INVALID);
        }

        static Answer of(boolean valid) {
            return valid ? VALID : INVALID;
        }
    }

    /** A keyword that is seldom used, or looks at a value as a whole. */
    interface Clause {
        Answer test(JsonNode value);
    }

    /** Up to here a double holds every integer, so that comparing doubles is exact. */
    static final double EXACT = 0x1p53;

    private static final Map<String, JsonNodeType> TYPES = Map.of(
            "object", JsonNodeType.OBJECT,
            "array", JsonNodeType.ARRAY,
            "string", JsonNodeType.STRING,
            "boolean", JsonNodeType.BOOLEAN,
            "null", JsonNodeType.NULL,
            "number", JsonNodeType.NUMBER,
            "integer", JsonNodeType.NUMBER);

    /** Empty where any type will do. */
    private Set<JsonNodeType> types = Set.of();

    private boolean integersOnly;
    private boolean knowsEveryKeyword = true;
    private final Map<String, FastValidator> properties = new HashMap<>();
    private final List<String> required = new ArrayList<>();
    private final List<FastValidator> all = new ArrayList<>();
    private final List<Clause> clauses = new ArrayList<>();
    private @Nullable FastValidator additional;
    private @Nullable FastValidator items;

    /** One object, so that a schema which applies twice to a value declares one dependency on it. */
    @SuppressWarnings("UnnecessaryLambda")
    private final Predicate<JsonNode> isValid = value -> test(value) == Answer.VALID;

    /** Allows anything, until {@link FastValidatorCompiler} adds the keywords. */
    FastValidator() {}

    public static FastValidator of(SchemaNode root, RefResolver refs) {
        var compiler = new FastValidatorCompiler(refs);
        FastValidator validator = compiler.compile(root);
        validator.knowsEveryKeyword = compiler.knewEveryKeyword();
        return validator;
    }

    /** Leaves every value to networknt. */
    public static FastValidator alwaysUnsure() {
        var validator = new FastValidator();
        validator.knowsEveryKeyword = false;
        validator.addClause(value -> Answer.UNSURE);
        return validator;
    }

    /** Whether all of the schema was understood and well formed, so that networknt need not look it over. */
    public boolean knowsEveryKeyword() {
        return knowsEveryKeyword;
    }

    /** Returns whether the names are those of different types, and at least one. */
    boolean setTypes(List<String> names) {
        types = EnumSet.noneOf(JsonNodeType.class);
        names.stream().map(TYPES::get).filter(Objects::nonNull).forEach(types::add);
        integersOnly = names.contains("integer") && !names.contains("number");
        return !names.isEmpty()
                && TYPES.keySet().containsAll(names)
                && Set.copyOf(names).size() == names.size();
    }

    void addProperty(String name, FastValidator validator) {
        properties.put(name, validator);
    }

    void addRequired(List<String> names) {
        required.addAll(names);
    }

    void addAllOf(List<FastValidator> validators) {
        all.addAll(validators);
    }

    void addClause(Clause clause) {
        clauses.add(clause);
    }

    void setAdditionalProperties(FastValidator validator) {
        additional = validator;
    }

    void setItems(FastValidator validator) {
        items = validator;
    }

    public Answer test(JsonNode value) {
        JsonNodeType type = value.getNodeType();
        if (!types.isEmpty() && !types.contains(type)) {
            return Answer.INVALID;
        }
        Answer answer = Answer.VALID;
        if (value.isFloatingPointNumber() && (integersOnly || !Double.isFinite(Json.number(value)))) {
            // Whether 1.0 is an integer, and what becomes of 1e400, is left to networknt.
            answer = Answer.UNSURE;
        } else if (type == JsonNodeType.OBJECT) {
            answer = testMembers(value);
        } else if (type == JsonNodeType.ARRAY && items != null) {
            for (JsonNode item : value) {
                answer = answer.and(items.test(item));
            }
        }
        for (int i = 0; i < all.size(); i++) {
            answer = answer.and(all.get(i).test(value));
        }
        for (int i = 0; i < clauses.size(); i++) {
            answer = answer.and(clauses.get(i).test(value));
        }
        return answer;
    }

    /** Declares which parts of a sample decide the answer. */
    public void declareDependencies(JsonNode sample, String pointer, ValueDependencies dependencies) {
        boolean typed = types.isEmpty() || types.contains(sample.getNodeType());
        if (sample.isContainer() ? !typed || !clauses.isEmpty() : test(sample) != Answer.VALID) {
            dependencies.dependOn(pointer);
        } else if (!sample.isContainer()) {
            dependencies.dependOnTest(pointer, isValid);
        } else {
            all.forEach(each -> each.declareDependencies(sample, pointer, dependencies));
            for (var member : sample.properties()) {
                FastValidator schema = properties.getOrDefault(member.getKey(), additional);
                if (schema != null) {
                    schema.declareDependencies(member.getValue(), Json.child(pointer, member.getKey()), dependencies);
                }
            }
            for (int i = 0; items != null && sample.isArray() && i < sample.size(); i++) {
                items.declareDependencies(sample.get(i), pointer + "/" + i, dependencies);
            }
        }
    }

    private Answer testMembers(JsonNode object) {
        for (int i = 0; i < required.size(); i++) {
            if (object.get(required.get(i)) == null) {
                return Answer.INVALID;
            }
        }
        Answer answer = Answer.VALID;
        if (additional != null || !properties.isEmpty()) {
            for (var member : object.properties()) {
                FastValidator schema = properties.getOrDefault(member.getKey(), additional);
                answer = schema == null ? answer : answer.and(schema.test(member.getValue()));
            }
        }
        return answer;
    }
}
