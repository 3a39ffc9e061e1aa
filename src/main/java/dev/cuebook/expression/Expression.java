package dev.cuebook.expression;

import dev.cel.common.CelAbstractSyntaxTree;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.text.Yaml;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** A compiled expression, such as {@code playing ? position / 1000 : 0}. Threads can share it. */
public final class Expression {
    private final Source source;
    private final Term root;
    private final Set<List<String>> reads;

    private Expression(Source source, Collection<String> variables) {
        this.source = source;
        try {
            var translator = new Translator(Syntax.parse(source.text()), variables, null);
            this.root = translator.root();
            this.reads = Collections.unmodifiableSet(translator.reads());
        } catch (Failure failure) {
            throw source.invalid(failure);
        }
    }

    /** A variable can hold any JSON value. Throws an {@link InvalidInputException} at {@code at}. */
    public static Expression compile(String text, Location at, Collection<String> variables) {
        return new Expression(new Source(text, at, List.of()), variables);
    }

    /** The same for an expression that is a whole value of YAML. A mistake is at its own line. */
    public static Expression compile(Yaml written, Collection<String> variables) {
        return new Expression(Source.of(written), variables);
    }

    /**
     * The paths that the expression reads from variables, also inside {@code has()}. {@code event.data['a-b'] +
     * events[0].x} reads {@code [event, data, a-b]} and {@code [events]}.
     */
    public Set<List<String>> reads() {
        return reads;
    }

    /** Throws an {@link InvalidInputException} if the expression could never work on variables of these shapes. */
    public void verify(Map<String, Shape> variables) {
        try {
            CelAbstractSyntaxTree parsed = Syntax.parse(source.text());
            var translator = new Translator(parsed, variables.keySet(), null);
            translator.root();
            new TypeChecker(translator, variables).read(parsed.getExpr());
        } catch (Failure failure) {
            throw source.invalid(failure);
        }
    }

    /**
     * The value, given an object that holds the variables. It is a missing node if the expression needs a variable or key
     * that is absent. Any other failure is an {@link InvalidInputException}.
     */
    public JsonNode evaluate(JsonNode variables) {
        var evaluation = new Evaluation(variables);
        try {
            return Values.toJson(root.value(evaluation), evaluation);
        } catch (Failure failure) {
            if (!failure.isMistake()) {
                return MissingNode.getInstance();
            }
            throw source.invalid(failure);
        }
    }

    /**
     * The conditions that an expression joins with {@code &&} or with {@code ||}, each in a form that does not depend on
     * spacing, comments or quotes. An expression with a mistake is one condition.
     */
    public static Set<String> conditionsJoinedBy(String operator, String text) {
        try {
            return ExpressionText.operands(operator, Syntax.parse(text).getExpr())
                    .map(ExpressionText::of)
                    .collect(Collectors.toSet());
        } catch (Failure mistake) {
            return Set.of(text.strip().replaceAll("\\s+", " "));
        }
    }
}
