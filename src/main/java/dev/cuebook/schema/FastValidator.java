package dev.cuebook.schema;

import dev.cuebook.schema.fastpath.ValueDependencies;
import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeType;

/**
 * A schema in the common keywords, compiled to answer quickly whether a value fits. It says so only where networknt
 * would say the same, and leaves the rest, and every explanation, to networknt.
 */
final class FastValidator {
    enum Answer {
        FITS,
        MISFITS,
        UNSURE;

        Answer and(Answer other) {
            return this == MISFITS || other == FITS ? this : other;
        }

        Answer not() {
            return this == UNSURE ? this : of(this == MISFITS);
        }

        static Answer of(boolean fits) {
            return fits ? FITS : MISFITS;
        }
    }

    /** A keyword that is seldom used, or looks at a value as a whole. */
    interface Clause {
        Answer test(JsonNode value);
    }

    /** Up to here a double holds every integer, so that comparing doubles is exact. */
    static final double EXACT = 0x1p53;

    /** None stands for any. */
    Set<JsonNodeType> types = Set.of();

    boolean integersOnly;
    final Map<String, FastValidator> properties = new HashMap<>();
    final List<String> required = new ArrayList<>();
    final List<FastValidator> all = new ArrayList<>();
    final List<Clause> clauses = new ArrayList<>();

    @Nullable
    FastValidator additional;

    @Nullable
    FastValidator items;

    /** One object, so that a schema which applies twice to a value guards it once. */
    @SuppressWarnings("UnnecessaryLambda")
    private final Predicate<JsonNode> fits = value -> test(value) == Answer.FITS;

    Answer test(JsonNode value) {
        JsonNodeType type = value.getNodeType();
        if (!types.isEmpty() && !types.contains(type)) {
            return Answer.MISFITS;
        }
        Answer answer = Answer.FITS;
        if (value.isFloatingPointNumber() && (integersOnly || !Double.isFinite(Json.number(value)))) {
            // The drafts differ on whether 1.0 is an integer, and 1e400 is no number to networknt.
            answer = Answer.UNSURE;
        } else if (type == JsonNodeType.OBJECT) {
            answer = members(value);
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

    /** Says what the verdict on a sample rests on. */
    void declareDependencies(JsonNode sample, String pointer, ValueDependencies dependencies) {
        boolean typed = types.isEmpty() || types.contains(sample.getNodeType());
        if (sample.isContainer() ? !typed || !clauses.isEmpty() : test(sample) != Answer.FITS) {
            dependencies.dependOn(pointer);
        } else if (!sample.isContainer()) {
            dependencies.dependOnTest(pointer, fits);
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

    private Answer members(JsonNode object) {
        for (int i = 0; i < required.size(); i++) {
            if (object.get(required.get(i)) == null) {
                return Answer.MISFITS;
            }
        }
        Answer answer = Answer.FITS;
        if (additional != null || !properties.isEmpty()) {
            for (var member : object.properties()) {
                FastValidator schema = properties.getOrDefault(member.getKey(), additional);
                answer = schema == null ? answer : answer.and(schema.test(member.getValue()));
            }
        }
        return answer;
    }
}
