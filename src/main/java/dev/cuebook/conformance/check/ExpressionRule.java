package dev.cuebook.conformance.check;

import dev.cuebook.expression.BooleanExpression.Outcome;
import dev.cuebook.expression.BooleanExpression.Result;
import dev.cuebook.expression.Explanation;
import dev.cuebook.protocol.FieldPath;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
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

    /** How an event has fared: the result of the expression that was evaluated last. */
    record Judgement(CheckExpression expression, Result result, boolean broken) {}

    /** A check that reads {@code that}, and perhaps {@code when}. */
    public static CheckLogic holds(CheckOptions options) {
        Optional<CheckExpression> when = options.optionalExpression("when");
        CheckExpression that = options.expression("that");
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
        boolean needsSession = !typesRemembered().isEmpty()
                || Stream.of("per", "restart", "across")
                        .anyMatch(key -> options.get(key).isPresent());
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

    /**
     * @param demanded what {@code demand} finds in the event
     * @param observer is given the result of each expression that is evaluated
     */
    Judgement judge(
            JsonNode variables, Supplier<List<CheckFailure>> demanded, BiConsumer<CheckExpression, Result> observer) {
        if (when.isPresent()) {
            Result result = when.get().expression().test(variables);
            observer.accept(when.get(), result);
            if (result.outcome() != Outcome.TRUE) {
                return new Judgement(when.get(), result, result.outcome() == Outcome.MISTAKE);
            } else if (that.isEmpty()) {
                return new Judgement(when.get(), result, !demanded.get().isEmpty());
            }
        }
        Result result = that.orElseThrow().expression().test(variables);
        observer.accept(that.get(), result);
        return new Judgement(
                that.get(), result, result.outcome() == Outcome.FALSE || result.outcome() == Outcome.MISTAKE);
    }

    /**
     * The failures of an event that has broken the rule.
     *
     * @param explain explains why an expression has a value
     */
    List<CheckFailure> failures(
            Judgement judgement, Supplier<List<CheckFailure>> demanded, Function<CheckExpression, Explanation> explain) {
        CheckExpression expression = judgement.expression;
        return switch (judgement.result.outcome()) {
            case MISTAKE ->
                List.of(CheckFailure.of(
                        "the expression at " + expression.location() + " cannot be evaluated",
                        judgement.result.mistake()));
            case FALSE -> {
                Explanation why = explain.apply(expression);
                CheckFailure failure = CheckFailure.of(why.text());
                yield List.of(
                        why.keys().isEmpty()
                                ? failure
                                : failure.ofValueAt(FieldPath.of(why.keys()).pointer()));
            }
            default -> demanded.get();
        };
    }
}
