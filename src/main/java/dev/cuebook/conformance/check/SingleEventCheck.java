package dev.cuebook.conformance.check;

import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.fastpath.ValueDependencies;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** A check whose expressions read only {@code event}. It needs no session, and keeps nothing. */
final class SingleEventCheck implements EventCheck {
    private final ExpressionRule rule;
    private final Projection read = new Projection();

    SingleEventCheck(ExpressionRule rule) {
        this.rule = rule;
        rule.expressions().forEach(each -> read.add(each.readOfSubject()));
    }

    @Override
    public List<CheckFailure> check(ValidatedEvent event) {
        JsonNode variables = JsonNodeFactory.instance.objectNode().set(CheckExpression.EVENT, read.of(event));
        Supplier<List<CheckFailure>> demanded = () -> rule.demand().orElseThrow().check(event);
        ExpressionRule.Judgement judgement = rule.judge(variables, demanded, (expression, result) -> {});
        return judgement.broken()
                ? rule.failures(
                        judgement,
                        demanded,
                        that -> that.expression()
                                .explain(variables, false, CheckExpression.EVENT, any -> Optional.empty()))
                : List.of();
    }
}
