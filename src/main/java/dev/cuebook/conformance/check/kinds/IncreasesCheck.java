package dev.cuebook.conformance.check.kinds;

import static dev.cuebook.conformance.check.Strictness.LOOSER;
import static dev.cuebook.conformance.check.Strictness.STRICTER;
import static dev.cuebook.conformance.check.Strictness.UNKNOWN;

import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.CheckKind;
import dev.cuebook.conformance.check.CheckOptions;
import dev.cuebook.conformance.check.FieldValue;
import dev.cuebook.conformance.check.Option;
import dev.cuebook.conformance.check.Option.ValueType;
import dev.cuebook.conformance.check.Session;
import dev.cuebook.conformance.check.SessionCheck;
import java.math.BigDecimal;
import java.util.Optional;

/** {@code increases}: a number is higher in each event than in the one before, perhaps by a fixed amount. */
final class IncreasesCheck implements SessionCheck {
    static final CheckKind KIND = new CheckKind("increases", IncreasesCheck::new)
            .with(Option.FIELDS)
            .with(Option.restart(LOOSER))
            .with(new Option("by", ValueType.SCALAR, STRICTER, UNKNOWN));

    private final ValueSeries numbers;
    private final Optional<BigDecimal> by;

    private IncreasesCheck(CheckOptions options) {
        numbers = new ValueSeries(options.subject(), options.keptNumbers(), FieldValue::isNumber);
        by = options.optionalPositiveNumber("by");
        options.requireEventsBeforeSubject();
    }

    @Override
    public void check(Session session, Failures failures) {
        numbers.forEachStep(numbers.rising(session), (before, now) -> {
            boolean rises = FieldValue.compareNumbers(now.value(), before.value()) > 0;
            if (!rises || skips(session, before, now)) {
                String expected = "expected it to rise"
                        + by.map(amount -> " by " + amount.toPlainString()).orElse("");
                failures.add(
                        CheckFailure.at(
                                now.value().pointer(), "went from " + before.value() + " to " + now.value(), expected),
                        before.event(),
                        now.event());
            }
        });
    }

    private boolean skips(Session session, ValueSeries.Sample before, ValueSeries.Sample now) {

        return by.isPresent()
                && now.value().number().subtract(before.value().number()).compareTo(by.get()) != 0
                && !session.hasUnreadableEventBetween(
                        before.event().time(), now.event().time());
    }
}
