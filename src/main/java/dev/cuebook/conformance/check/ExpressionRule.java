package dev.cuebook.conformance.check;

import dev.cuebook.expression.BooleanExpression.Outcome;
import dev.cuebook.expression.BooleanExpression.Result;
import dev.cuebook.expression.Explanation;
import dev.cuebook.protocol.FieldPath;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * What a check with expressions asks of an event: if {@code when} is true, then {@code that} is true, or else {@code
 * demand} finds nothing.
 *
 * @param demand the rest of a {@code matches} or an {@code absent}
 */
public record ExpressionRule(
        Optional<CheckExpression> when, Optional<CheckExpression> that, Optional<EventCheck> demand) {
    public static final Option WHEN = new Option("when", Option.ValueType.EXPRESSION, Strictness.LOOSER);

    /** The expression that was evaluated last for an event, and its result. */
    record Judgement(CheckExpression expression, Result result) {
        boolean isLike(Judgement other) {
            return expression.equals(other.expression) && result.outcome() == other.result.outcome();
        }
    }

    /** A check that reads {@code that}, and perhaps {@code when}. */
    public static CheckLogic holds(CheckOptions options) {
        Optional<CheckExpression> when = options.optionalExpression("when");
        CheckExpression that = options.optionalExpression("that")
                .orElseThrow(
                        () -> options.invalid("holds needs an expression; add one, such as 'that: event.total > 0'"));
        that.fieldsNamed().forEach(options::name);
        return new ExpressionRule(when, Optional.of(that), Optional.empty()).asCheck(options);
    }

    /** A check that is put only to the events of which {@code when} is true, if the options have one. */
    public static CheckLogic narrowing(EventCheck demand, CheckOptions options) {
        Optional<CheckExpression> when = options.optionalExpression("when");
        return when.isEmpty()
                ? demand
                : new ExpressionRule(when, Optional.empty(), Optional.of(demand)).asCheck(options);
    }

    private CheckLogic asCheck(CheckOptions options) {
        boolean needsSession = !typesRemembered().isEmpty() || CheckScope.isWritten(options);
        return needsSession ? new RememberingCheck(this, options) : new SingleEventCheck(this);
    }

    List<CheckExpression> expressions() {
        return Stream.concat(when.stream(), that.stream()).toList();
    }

    List<String> typesRemembered() {
        return expressions().stream()
                .flatMap(each -> each.typesRemembered().stream())
                .distinct()
                .toList();
    }

    /** @param observer is given the result of each expression that is evaluated */
    Judgement judge(JsonNode variables, BiConsumer<CheckExpression, Result> observer) {
        if (when.isPresent()) {
            Result result = when.get().test(variables);
            observer.accept(when.get(), result);
            if (result.outcome() != Outcome.TRUE || that.isEmpty()) {
                return new Judgement(when.get(), result);
            }
        }
        Result result = that.orElseThrow().test(variables);
        observer.accept(that.get(), result);
        return new Judgement(that.get(), result);
    }

    /** Whether an expression could not be evaluated, or {@code that} is false. */
    boolean isBroken(Judgement judgement) {
        Outcome outcome = judgement.result.outcome();
        return outcome == Outcome.MISTAKE
                || (outcome == Outcome.FALSE && judgement.expression.equals(that.orElse(null)));
    }

    /** Whether all that {@code demand} finds in the event counts. */
    boolean demands(Judgement judgement) {
        return demand.isPresent() && judgement.result.outcome() == Outcome.TRUE;
    }

    /** The failure of an event for which the rule {@link #isBroken}. */
    static CheckFailure failure(Judgement judgement, JsonNode variables) {
        if (judgement.result.outcome() == Outcome.MISTAKE) {
            return CheckFailure.of(judgement.expression.option() + " cannot be evaluated", judgement.result.mistake())
                    .asMistake();
        }
        Explanation why = judgement.expression.explain(variables, false);
        CheckFailure failure = CheckFailure.of(why.text());
        return why.keys().isEmpty()
                ? failure
                : failure.ofValueAt(FieldPath.of(why.keys()).pointer());
    }
}
