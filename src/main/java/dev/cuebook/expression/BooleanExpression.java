package dev.cuebook.expression;

import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.ast.CelExpr;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.text.Yaml;
import java.util.Map;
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
     * What one evaluation gave.
     *
     * @param mistake such as {@code a.md:7, column 3 of `1 / n`: division by zero}; empty for any other outcome
     * @param steps the work that it took
     */
    public record Result(Outcome outcome, String mistake, long steps) {
        public boolean hasValue() {
            return outcome == Outcome.TRUE || outcome == Outcome.FALSE;
        }
    }

    private final Source source;
    private final String main;
    private final CelExpr tree;
    private final Translator translated;
    private final Term root;

    /**
     * Tells the shapes what it reads. Throws an {@link InvalidInputException} at the line of a mistake.
     *
     * @param main the variable whose fields an explanation calls by their last key: {@code city} for {@code event.shop.city}
     */
    public BooleanExpression(Yaml written, Map<String, Shape> variables, String main) {
        this.main = main;
        this.source = Source.of(written);
        try {
            CelAbstractSyntaxTree parsed = Syntax.parse(source.text());
            this.tree = parsed.getExpr();
            this.translated = new Translator(parsed, variables.keySet(), main);
            this.root = translated.root();
            new TypeChecker(translated, variables).checkTruth(tree);
        } catch (Failure failure) {
            throw source.invalid(failure);
        }
    }

    /** Evaluates it, given an object that holds the variables. */
    public Result test(JsonNode variables) {
        var evaluation = new Evaluation(variables);
        try {
            boolean truth = Values.truth(root.value(evaluation));
            return new Result(truth ? Outcome.TRUE : Outcome.FALSE, "", evaluation.spent());
        } catch (Failure failure) {
            return failure.isMistake()
                    ? new Result(
                            Outcome.MISTAKE,
                            source.locate(failure) + ", " + source.describe(failure),
                            evaluation.spent())
                    : new Result(Outcome.NO_VALUE, "", evaluation.spent());
        }
    }

    /** Why it has the value that {@link #test} gave. */
    public Explanation explain(JsonNode variables, boolean truth) {
        return new Explainer(translated, variables, main).explain(tree, truth);
    }
}
