package dev.cuebook.conformance.check.kinds;

import static dev.cuebook.conformance.check.Strictness.STRICTER;

import dev.cuebook.conformance.check.CheckKind;
import dev.cuebook.conformance.check.ExpressionRule;
import dev.cuebook.conformance.check.Option;

/** {@code holds}: an expression is true of each subject. {@link ExpressionRule} does the work, as it does for {@code when}. */
final class HoldsCheck {
    static final CheckKind KIND = new CheckKind("holds", ExpressionRule::holds)
            .with(Option.subject(STRICTER))
            .with(new Option("that", Option.ValueType.EXPRESSION, STRICTER))
            .with(ExpressionRule.WHEN);

    private HoldsCheck() {}
}
