package dev.cuebook.conformance.check;

/** {@code never-decreases}: a total does not fall from one event to the next. */
final class NeverDecreasesCheck implements SessionCheck {
    private final ValueSeries totals;

    NeverDecreasesCheck(CheckOptions options) {
        options.allow("fields");
        totals = new ValueSeries(options.subject(), options.keptNumbers(), FieldValue::isTotal);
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
