package dev.cuebook.schema;

import dev.cuebook.finding.Limit;
import dev.cuebook.schema.FastValidator.Answer;
import dev.cuebook.schema.FastValidator.Clause;
import dev.cuebook.text.BoundedPattern;
import dev.cuebook.text.Json;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeType;

/** Turns a schema into a {@link FastValidator}. Where it meets what it does not know, the shortcut is unsure. */
final class FastValidatorCompiler {
    private static final Set<String> ANNOTATIONS = Set.of(
            "title",
            "description",
            "$comment",
            "examples",
            "default",
            "deprecated",
            "readOnly",
            "writeOnly",
            "$defs",
            "definitions");
    private static final Map<String, JsonNodeType> TYPES = Map.of(
            "object", JsonNodeType.OBJECT,
            "array", JsonNodeType.ARRAY,
            "string", JsonNodeType.STRING,
            "boolean", JsonNodeType.BOOLEAN,
            "null", JsonNodeType.NULL,
            "number", JsonNodeType.NUMBER,
            "integer", JsonNodeType.NUMBER);

    private final Function<SchemaNode, Optional<SchemaNode>> references;
    private final Function<SchemaNode, String> drafts;
    private final Map<String, FastValidator> done = new HashMap<>();
    private final Set<String> open = new HashSet<>();
    private boolean complete = true;

    /** @param drafts the {@code $schema} of a part's file */
    FastValidatorCompiler(Function<SchemaNode, Optional<SchemaNode>> references, Function<SchemaNode, String> drafts) {
        this.references = references;
        this.drafts = drafts;
    }

    /** Whether every keyword so far was known and well formed. */
    boolean complete() {
        return complete;
    }

    FastValidator compile(SchemaNode part) {
        FastValidator known = done.get(part.address());
        if (known != null) {
            return known;
        }
        JsonNode node = part.node();
        String draft = drafts.apply(part);
        boolean modern = draft.isEmpty() || draft.matches("https://json-schema.org/draft/20(19-09|20-12)/schema");
        // Draft 7 ignores whatever stands beside a $ref.
        boolean plain = modern
                || (draft.matches("http://json-schema.org/draft-07/schema#?")
                        && (!node.has("$ref")
                                || node.propertyNames().stream()
                                        .allMatch(key -> key.equals("$ref") || ANNOTATIONS.contains(key))));
        if (!plain
                || !(node.isObject() || node.isBoolean())
                || open.size() > Limit.JSON_DEPTH.max()
                || !open.add(part.address())) {
            return unsure();
        }
        var fastValidator = new FastValidator();
        if (node.isBoolean() && !node.booleanValue()) {
            fastValidator.clauses.add(value -> Answer.MISFITS);
        }
        for (String key : node.propertyNames()) {
            if (!keyword(fastValidator, part, key)) {
                fastValidator = unsure();
                break;
            }
        }
        open.remove(part.address());
        done.put(part.address(), fastValidator);
        return fastValidator;
    }

    private FastValidator unsure() {
        complete = false;
        var fastValidator = new FastValidator();
        fastValidator.clauses.add(value -> Answer.UNSURE);
        return fastValidator;
    }

    /** Adds one keyword, and says whether it was understood. */
    private boolean keyword(FastValidator into, SchemaNode schema, String key) {
        SchemaNode part = schema.at(key);
        JsonNode node = part.node();
        switch (key) {
            case "$schema", "$id" -> {
                return schema.pointer().isEmpty();
            }
            case "type" -> {
                List<String> names = (node.isArray() ? node.valueStream() : Stream.of(node))
                        .map(name -> name.isString() ? name.stringValue() : "")
                        .toList();
                into.types = EnumSet.noneOf(JsonNodeType.class);
                names.stream().map(TYPES::get).filter(Objects::nonNull).forEach(into.types::add);
                into.integersOnly = names.contains("integer") && !names.contains("number");
                return !names.isEmpty()
                        && TYPES.keySet().containsAll(names)
                        && Set.copyOf(names).size() == names.size();
            }
            case "properties" -> {
                node.propertyNames().forEach(name -> into.properties.put(name, compile(part.at(name))));
                return node.isObject();
            }
            case "required" -> {
                node.valueStream()
                        .filter(JsonNode::isString)
                        .map(JsonNode::stringValue)
                        .distinct()
                        .forEach(into.required::add);
                return node.isArray() && into.required.size() == node.size();
            }
            case "additionalProperties" -> into.additional = compile(part);
            case "items" -> into.items = compile(part);
            case "$ref" ->
                into.all.add(references.apply(schema).map(this::compile).orElseGet(this::unsure));
            case "allOf" -> {
                return into.all.addAll(each(part));
            }
            default -> {
                Clause clause = clause(schema, key);
                return clause != null ? into.clauses.add(clause) : ANNOTATIONS.contains(key) || key.startsWith("x-");
            }
        }
        return true;
    }

    private @Nullable Clause clause(SchemaNode schema, String key) {
        SchemaNode part = schema.at(key);
        JsonNode node = part.node();
        return switch (key) {
            case "const" -> among(List.of(node));
            case "enum" ->
                node.isArray() && !node.isEmpty() ? among(node.valueStream().toList()) : null;
            case "minimum" -> bound(node, order -> order >= 0);
            case "maximum" -> bound(node, order -> order <= 0);
            case "exclusiveMinimum" -> bound(node, order -> order > 0);
            case "exclusiveMaximum" -> bound(node, order -> order < 0);
            case "minLength" -> length(node, order -> order >= 0);
            case "maxLength" -> length(node, order -> order <= 0);
            case "pattern" -> pattern(node);
            case "format" -> FastFormats.clause(node.isString() ? node.stringValue() : "");
            case "not" -> {
                FastValidator opposite = compile(part);
                yield value -> opposite.test(value).not();
            }
            case "anyOf" -> fitting(each(part), count -> count >= 1);
            case "oneOf" -> fitting(each(part), count -> count == 1);
            default -> null;
        };
    }

    private List<FastValidator> each(SchemaNode list) {
        return list.node().isArray()
                ? list.children().stream().map(this::compile).toList()
                : List.of();
    }

    private static @Nullable Clause fitting(List<FastValidator> alternatives, IntPredicate enough) {
        if (alternatives.isEmpty()) {
            return null;
        }
        return value -> {
            int count = 0;
            for (FastValidator alternative : alternatives) {
                Answer answer = alternative.test(value);
                if (answer == Answer.UNSURE) {
                    return answer;
                }
                count += answer == Answer.FITS ? 1 : 0;
            }
            return Answer.of(enough.test(count));
        };
    }

    /** Numbers can be equal in different forms, so only text is ever sure to be none of the values. */
    private static Clause among(List<JsonNode> allowed) {
        Set<String> texts = allowed.stream()
                .filter(JsonNode::isString)
                .map(JsonNode::stringValue)
                .collect(Collectors.toSet());
        return value -> value.isString()
                ? Answer.of(texts.contains(value.stringValue()))
                : (value.isInt() || value.isBoolean()) && allowed.contains(value) ? Answer.FITS : Answer.UNSURE;
    }

    private static @Nullable Clause bound(JsonNode limit, IntPredicate holds) {
        if (!limit.isIntegralNumber() || Math.abs(limit.numberValue().doubleValue()) >= FastValidator.EXACT) {
            return null;
        }
        double most = limit.numberValue().doubleValue();
        return value -> {
            if (!value.isNumber()) {
                return Answer.FITS;
            }
            double number = Json.number(value);
            return Math.abs(number) < FastValidator.EXACT
                    ? Answer.of(holds.test(number < most ? -1 : number > most ? 1 : 0))
                    : Answer.UNSURE;
        };
    }

    private static @Nullable Clause length(JsonNode limit, IntPredicate holds) {
        if (!limit.isInt() || limit.intValue() < 0) {
            return null;
        }
        return value -> Answer.of(!value.isString()
                || holds.test(value.stringValue()
                                .codePointCount(0, value.stringValue().length())
                        - limit.intValue()));
    }

    private static @Nullable Clause pattern(JsonNode written) {
        if (!written.isString()) {
            return null;
        }
        try {
            var pattern = new BoundedPattern(written.stringValue());
            return value -> Answer.of(!value.isString() || pattern.foundIn(value.stringValue()));
        } catch (PatternSyntaxException e) {
            return null;
        }
    }
}
