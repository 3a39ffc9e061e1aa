package dev.cuebook.schema.fastpath;

import dev.cuebook.finding.Limit;
import dev.cuebook.schema.document.AuthorsAdvice;
import dev.cuebook.schema.document.Draft;
import dev.cuebook.schema.document.Keywords;
import dev.cuebook.schema.document.RefResolver;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.schema.fastpath.FastValidator.Answer;
import dev.cuebook.schema.fastpath.FastValidator.Clause;
import dev.cuebook.schema.fastpath.FastValidator.PlainClause;
import dev.cuebook.text.BoundedPattern;
import dev.cuebook.text.Json;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Turns a schema into a {@link FastValidator}. A subschema with a keyword that it does not know is always unsure. */
final class FastValidatorCompiler {
    private static final Map<String, Clause> FORMATS =
            Map.of("uuid", format(FormatShortcuts::isUuid), "uri", format(FormatShortcuts::isPlainUri));

    private final RefResolver refs;
    private final Map<String, FastValidator> compiled = new HashMap<>();
    private final Set<String> inProgress = new HashSet<>();
    private boolean knewEveryKeyword = true;

    FastValidatorCompiler(RefResolver refs) {
        this.refs = refs;
    }

    boolean knewEveryKeyword() {
        return knewEveryKeyword;
    }

    FastValidator compile(SchemaNode subschema) {
        FastValidator known = compiled.get(subschema.address());
        if (known != null) {
            return known;
        }
        JsonNode node = subschema.json();
        if (!hasKnownMeaning(subschema)
                || !(node.isObject() || node.isBoolean())
                || inProgress.size() > Limit.JSON_DEPTH.max()
                || !inProgress.add(subschema.address())) {
            return unsure();
        }
        var fastValidator = new FastValidator();
        if (node.isBoolean() && !node.booleanValue()) {
            fastValidator.addClause(value -> Answer.INVALID);
        }
        for (String key : node.propertyNames()) {
            if (!addKeyword(fastValidator, subschema, key)) {
                fastValidator = unsure();
                break;
            }
        }
        inProgress.remove(subschema.address());
        compiled.put(subschema.address(), fastValidator);
        return fastValidator;
    }

    /** Whether it is of draft 7 or later, and each of its keywords counts. */
    private boolean hasKnownMeaning(SchemaNode subschema) {
        return !refs.draftOf(subschema).isBefore(Draft.V7)
                && (!refs.ignoresKeywordsBesideRef(subschema)
                        || subschema.json().propertyNames().stream()
                                .allMatch(key -> key.equals("$ref") || asksNothing(key)));
    }

    private static boolean asksNothing(String key) {
        return Keywords.ANNOTATIONS.contains(key) || key.equals("$defs") || key.equals("definitions");
    }

    private FastValidator unsure() {
        knewEveryKeyword = false;
        return FastValidator.alwaysUnsure();
    }

    /** Adds one keyword, and says whether it was understood. */
    private boolean addKeyword(FastValidator into, SchemaNode schema, String key) {
        SchemaNode argument = schema.at(key);
        JsonNode node = argument.json();
        switch (key) {
            case "$schema", "$id" -> {
                return schema.pointer().isEmpty();
            }
            case "type" -> {
                return into.setTypes(Json.items(node).stream()
                        .map(name -> name.isString() ? name.stringValue() : "")
                        .toList());
            }
            case "properties" -> {
                node.propertyNames().forEach(name -> into.addProperty(name, compile(argument.at(name))));
                return node.isObject();
            }
            case "required" -> {
                List<String> names = node.valueStream()
                        .filter(JsonNode::isString)
                        .map(JsonNode::stringValue)
                        .distinct()
                        .toList();
                into.addRequired(names);
                return node.isArray() && names.size() == node.size();
            }
            case "additionalProperties" -> into.setAdditionalProperties(compile(argument));
            case AuthorsAdvice.KEYWORD -> into.setAdvice(new AuthorsAdvice(node));
            case "items" -> into.setItems(compile(argument));
            case "$ref" ->
                into.addAllOf(List.of(refs.follow(schema).map(this::compile).orElseGet(this::unsure)));
            case "allOf" -> {
                into.addAllOf(compileEach(argument));
                return !argument.items().isEmpty();
            }
            default -> {
                Clause clause = clause(schema, key);
                if (clause == null) {
                    return asksNothing(key) || key.startsWith("x-");
                }
                into.addClause(clause);
            }
        }
        return true;
    }

    private @Nullable Clause clause(SchemaNode schema, String key) {
        SchemaNode argument = schema.at(key);
        JsonNode node = argument.json();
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
            case "format" -> FORMATS.get(Json.text(node));
            case "not" -> {
                FastValidator opposite = compile(argument);
                yield value -> opposite.test(value).not();
            }
            case "anyOf" -> alternatives(compileEach(argument), count -> count >= 1);
            case "oneOf" -> alternatives(compileEach(argument), count -> count == 1);
            default -> null;
        };
    }

    private List<FastValidator> compileEach(SchemaNode list) {
        return list.items().stream().map(this::compile).toList();
    }

    /** A text that fails the quick test of its format may still be valid, so networknt decides. */
    private static Clause format(Predicate<String> isCommonCase) {
        return value -> !value.isString() || isCommonCase.test(value.stringValue()) ? Answer.VALID : Answer.UNSURE;
    }

    private static @Nullable Clause alternatives(List<FastValidator> alternatives, IntPredicate enough) {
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
                count += answer == Answer.VALID ? 1 : 0;
            }
            return Answer.of(enough.test(count));
        };
    }

    /** 1.0 equals 1, so a value that is not found among the listed ones is surely invalid only if it is a string. */
    private static PlainClause among(List<JsonNode> allowed) {
        Set<String> texts = allowed.stream()
                .filter(JsonNode::isString)
                .map(JsonNode::stringValue)
                .collect(Collectors.toSet());
        return value -> value.isString()
                ? Answer.of(texts.contains(value.stringValue()))
                : (value.isInt() || value.isBoolean()) && allowed.contains(value) ? Answer.VALID : Answer.UNSURE;
    }

    private static @Nullable PlainClause bound(JsonNode limit, IntPredicate holds) {
        if (!limit.isIntegralNumber() || Math.abs(limit.numberValue().doubleValue()) >= FastValidator.EXACT) {
            return null;
        }
        double bound = limit.numberValue().doubleValue();
        return value -> {
            if (!value.isNumber()) {
                return Answer.VALID;
            }
            double number = Json.number(value);
            if (number == bound && value.isBigDecimal()) {
                // Two different decimals can round to the same double, so equal doubles are compared exactly.
                return Answer.of(holds.test(value.decimalValue().compareTo(limit.decimalValue())));
            }
            return Math.abs(number) < FastValidator.EXACT
                    ? Answer.of(holds.test(number < bound ? -1 : number > bound ? 1 : 0))
                    : Answer.UNSURE;
        };
    }

    private static @Nullable PlainClause length(JsonNode limit, IntPredicate holds) {
        if (!limit.isInt() || limit.intValue() < 0) {
            return null;
        }
        return value -> Answer.of(!value.isString()
                || holds.test(value.stringValue()
                                .codePointCount(0, value.stringValue().length())
                        - limit.intValue()));
    }

    private static @Nullable PlainClause pattern(JsonNode written) {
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
