package dev.cuebook.conformance.check;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** {@code within-elapsed}: a total of milliseconds is no more than the time that has passed since another event. */
final class WithinElapsedCheck implements SessionCheck {
    private final ValueSeries totals;
    private final Selector since;
    private final Duration tolerance;

    WithinElapsedCheck(CheckOptions options) {
        options.allow("fields", "since", "tolerance");
        options.requireClock();
        totals = new ValueSeries(options.subject(), options.keptNumbers(), FieldValue::isTotal);
        tolerance = options.optionalDuration("tolerance").orElse(Duration.ZERO);
        since = options.selector("since");
    }

    @Override
    public void check(Session session, Failures failures) {
        List<EventSummary> starts = session.events(since);
        if (starts.isEmpty()) {
            return;
        }
        EventSummary start = starts.get(0);
        // A total that is too high stays so, and is reported once.
        Set<String> reported = new HashSet<>();
        for (EventSummary event : session.events(totals.subject())) {
            Duration elapsed = event.since(start);
            List<FieldValue> values = event.values();
            for (int i = 0; i < values.size() && !elapsed.isNegative(); i++) {
                FieldValue total = values.get(i);
                if (totals.follows(total) && exceeds(total, elapsed.plus(tolerance)) && reported.add(total.pointer())) {
                    String problem = "is " + total + " ms, only " + Durations.show(elapsed) + " after " + start.label();
                    failures.add(CheckFailure.at(total.pointer(), problem, ""), event);
                }
            }
        }
    }

    private static boolean exceeds(FieldValue millis, Duration limit) {
        return millis.text() == null
                ? Duration.ofMillis(millis.integer()).compareTo(limit) > 0
                : millis.number().compareTo(Durations.exactMillis(limit)) > 0;
    }
}
