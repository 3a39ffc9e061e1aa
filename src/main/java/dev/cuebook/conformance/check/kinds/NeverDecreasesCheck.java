package dev.cuebook.conformance.check.kinds;

import static dev.cuebook.conformance.check.Strictness.LOOSER;
import static dev.cuebook.conformance.check.Strictness.STRICTER;

import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.CheckKind;
import dev.cuebook.conformance.check.CheckOptions;
import dev.cuebook.conformance.check.FieldValue;
import dev.cuebook.conformance.check.Option;
import dev.cuebook.conformance.check.Session;
import dev.cuebook.conformance.check.SessionCheck;

/** {@code never-decreases}: a total does not fall from one event to the next. */
final class NeverDecreasesCheck implements SessionCheck {
    static final CheckKind KIND = new CheckKind("never-decreases", NeverDecreasesCheck::new)
            .with(Option.subject(STRICTER))
            .with(Option.per(LOOSER))
            .with(Option.FIELDS);

    private final ValueSeries totals;

    private NeverDecreasesCheck(CheckOptions options) {
        totals = new ValueSeries(options.subject(), options.keptNumbers(), FieldValue::isTotal);
        options.requireEventsBeforeSubject();
    }

    @Override
    public void check(Session session, Failures failures) {
        totals.forEachStep(totals.rising(session), (before, now) -> {
            if (FieldValue.compareNumbers(now.value(), before.value()) < 0) {
                String problem = "fell from " + before.value() + " to " + now.value();
                failures.add(CheckFailure.at(now.value().pointer(), problem, ""), before.event(), now.event());
            }
        });
    }
}
