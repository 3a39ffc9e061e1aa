package dev.cuebook.conformance.check;

import dev.cuebook.conformance.check.ExpressionRule.Judgement;
import dev.cuebook.protocol.ValidatedEvent;
import dev.cuebook.schema.fastpath.ValueDependencies;
import dev.cuebook.text.Json;
import java.util.List;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** A check whose expressions read only {@code event}. It needs no session, and has nothing kept. */
final class SingleEventCheck implements EventCheck {
    private final ExpressionRule rule;
    private final Projection read = new Projection();

    SingleEventCheck(ExpressionRule rule) {
        this.rule = rule;
        rule.expressions().forEach(each -> read.add(each.readOfSubject()));
    }

    @Override
    public List<CheckFailure> check(ValidatedEvent event) {
        return check(event, expression -> {});
    }

    @Override
    public List<CheckFailure> check(ValidatedEvent event, Consumer<CheckExpression> evaluated) {
        JsonNode variables = variables(read.of(event));
        Judgement judgement = rule.judge(variables, (expression, result) -> {
            if (result.hasValue()) {
                evaluated.accept(expression);
            }
        });
        if (rule.isBroken(judgement)) {
            return List.of(ExpressionRule.failure(judgement, variables));
        }
        return rule.demands(judgement) ? rule.demand().orElseThrow().check(event) : List.of();
    }

    private static JsonNode variables(JsonNode event) {
        return JsonNodeFactory.instance.objectNode().set(CheckExpression.EVENT, event);
    }

    private Judgement judge(JsonNode part) {
        return rule.judge(variables(part), (expression, result) -> {});
    }

    @Override
    public void declareDependencies(ValidatedEvent sample, ValueDependencies dependencies) {
        JsonNode part = read.of(sample);
        Judgement judgement = judge(part);
        if (rule.isBroken(judgement)) {
            // The failure quotes the values.
            dependOnAllOf(part, "", dependencies);
            return;
        }
        dependencies.dependOnTestOf(part, other -> judge(other).isLike(judgement));
        if (rule.demands(judgement)) {
            rule.demand().orElseThrow().declareDependencies(sample, dependencies);
        }
    }

    private static void dependOnAllOf(JsonNode part, String pointer, ValueDependencies dependencies) {
        if (part.isObject()) {
            part.forEachEntry((key, value) -> dependOnAllOf(value, Json.child(pointer, key), dependencies));
        } else {
            dependencies.dependOn(pointer);
        }
    }
}
