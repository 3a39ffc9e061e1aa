package dev.cuebook.expression;

import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.ast.CelExpr;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** An expression that is true or false, and has been checked against the {@link Shape}s of its variables. Threads can share it. */
public final class BooleanExpression {
    public enum Outcome {
        TRUE,
        FALSE,
        /** It needs what is absent or {@link Unknown}. */
        NO_VALUE,
        MISTAKE
    }

    /**
     * @param mistake the column, the cause and the fix; empty for any other outcome
     * @param steps the work that it took
     */
    public record Result(Outcome outcome, String mistake, long steps) {}

    private final String text;
    private final CelExpr tree;
    private final Translator translated;
    private final Term root;

    private BooleanExpression(String text, Map<String, Shape> variables) {
        CelAbstractSyntaxTree parsed = Syntax.parse(text);
        this.text = text;
        this.tree = parsed.getExpr();
        this.translated = new Translator(parsed, variables.keySet());
        this.root = translated.root();
        new TypeChecker(translated, variables).checkTruth(tree);
    }

    /** Tells the shapes what it reads. Throws an {@link InvalidInputException} at {@code at}. */
    public static BooleanExpression compile(String text, Location at, Map<String, Shape> variables) {
        try {
            return new BooleanExpression(text, variables);
        } catch (Failure failure) {
            throw Expression.explain(failure, text, at);
        }
    }

    /** @param variables an object that holds them */
    public Result test(JsonNode variables) {
        var evaluation = new Evaluation(variables);
        try {
            boolean truth = Values.truth(root.value(evaluation));
            return new Result(truth ? Outcome.TRUE : Outcome.FALSE, "", evaluation.spent());
        } catch (Failure failure) {
            return failure.isMistake()
                    ? new Result(Outcome.MISTAKE, Expression.describe(failure, text), evaluation.spent())
                    : new Result(Outcome.NO_VALUE, "", evaluation.spent());
        }
    }

    /**
     * Why it has the value that {@link #test} gave.
     *
     * @param main the variable whose fields go by their last key: {@code position} for {@code event.data.position}
     * @param naming what to call an object of the variables, if not by its place
     */
    public Explanation explain(
            JsonNode variables, boolean truth, String main, Function<JsonNode, Optional<String>> naming) {
        return new Explainer(translated, variables, main, naming).explain(tree, truth);
    }
}
