package dev.cuebook.schema.fastpath;

import dev.cuebook.schema.document.AuthorsAdvice;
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
import java.util.stream.Stream;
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

        /** Whether every scalar that it rejects gets the same message, but for the value quoted. Not so with subschemas. */
        default boolean rejectsAlike() {
            return false;
        }
    }

    /** A keyword without subschemas, such as {@code minimum}. */
    interface PlainClause extends Clause {
        @Override
        default boolean rejectsAlike() {
            return true;
        }
    }

    /** The keyword {@code type}. */
    private record Types(Set<JsonNodeType> allowed, boolean integersOnly) implements PlainClause {
        @Override
        public Answer test(JsonNode value) {
            if (!allowed.contains(value.getNodeType())) {
                return Answer.INVALID;
            }
            // Whether 1.0 is an integer, and what becomes of 1e400, is left to networknt.
            return value.isFloatingPointNumber() && (integersOnly || !Double.isFinite(Json.number(value)))
                    ? Answer.UNSURE
                    : Answer.VALID;
        }
    }

    /**
     * Records with the same clause are equal, so a clause that several schemas share is declared only once for a value.
     */
    private record Answers(Clause clause, Answer answer) implements Predicate<JsonNode> {
        @Override
        public boolean test(JsonNode value) {
            return clause.test(value) == answer;
        }
    }

    private record GetsAdvice(AuthorsAdvice advice, String text) implements Predicate<JsonNode> {
        @Override
        public boolean test(JsonNode value) {
            return advice.about(value).equals(text);
        }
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

    /** None where any type will do. */
    private @Nullable Types types;

    private boolean knowsEveryKeyword = true;
    private final Map<String, FastValidator> properties = new HashMap<>();
    private final List<String> required = new ArrayList<>();
    private final List<FastValidator> all = new ArrayList<>();
    private final List<Clause> clauses = new ArrayList<>();
    private @Nullable FastValidator additional;
    private @Nullable FastValidator items;
    private @Nullable AuthorsAdvice advice;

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
        Set<JsonNodeType> allowed = EnumSet.noneOf(JsonNodeType.class);
        names.stream().map(TYPES::get).filter(Objects::nonNull).forEach(allowed::add);
        types = new Types(allowed, names.contains("integer") && !names.contains("number"));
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

    void setAdvice(AuthorsAdvice written) {
        advice = written;
    }

    public Answer test(JsonNode value) {
        Answer answer = types == null ? Answer.VALID : types.test(value);
        if (answer == Answer.INVALID) {
            return answer;
        }
        if (value.isObject()) {
            answer = testMembers(value);
        } else if (value.isArray() && items != null) {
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

    /** Declares which parts of a sample decide the answer, and which keywords reject it. */
    public void declareDependencies(JsonNode sample, String pointer, ValueDependencies dependencies) {
        boolean typed = types == null || types.test(sample) == Answer.VALID;
        if (sample.isContainer() && (!typed || !clauses.isEmpty())) {
            dependencies.dependOn(pointer);
            return;
        }
        if (!sample.isContainer()) {
            Stream.concat(Stream.ofNullable(types), clauses.stream()).forEach(clause -> {
                Answer answer = clause.test(sample);
                if (answer == Answer.VALID || (answer == Answer.INVALID && clause.rejectsAlike())) {
                    dependencies.dependOnTest(pointer, new Answers(clause, answer));
                } else {
                    dependencies.dependOn(pointer);
                }
            });
        }
        if (advice != null && !sample.isContainer() && test(sample) != Answer.VALID) {
            dependencies.dependOnTest(pointer, new GetsAdvice(advice, advice.about(sample)));
        }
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
