package dev.cuebook.conformance.check.kinds;

import static dev.cuebook.conformance.check.Strictness.STRICTER;
import static dev.cuebook.conformance.check.Strictness.UNKNOWN;

import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.CheckKind;
import dev.cuebook.conformance.check.CheckOptions;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.conformance.check.FieldValue;
import dev.cuebook.conformance.check.Option;
import dev.cuebook.conformance.check.Option.ValueType;
import dev.cuebook.conformance.check.Selector;
import dev.cuebook.conformance.check.Session;
import dev.cuebook.conformance.check.SessionCheck;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.text.Durations;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** {@code within-elapsed}: a total of time is no more than the time that has passed since another event. */
final class WithinElapsedCheck implements SessionCheck {
    static final CheckKind KIND = new CheckKind("within-elapsed", WithinElapsedCheck::new)
            .with(Option.subject(STRICTER))
            .with(Option.FIELDS)
            .with(new Option("since", ValueType.SET, UNKNOWN))
            .with(Option.TOLERANCE);

    private final ValueSeries totals;
    private final Selector since;
    private final Duration tolerance;
    private final List<String> inSeconds;

    private WithinElapsedCheck(CheckOptions options) {
        options.requireClock();
        totals = new ValueSeries(options.subject(), options.keptNumbers(), FieldValue::isTotal);
        tolerance = options.optionalDuration("tolerance").orElse(Duration.ZERO);
        inSeconds =
                options.protocol().inSeconds().stream().map(FieldPath::pointer).toList();
        since = options.selector("since");
        since.types().forEach(options::seeAsRestart);
    }

    @Override
    public void check(Session session, Failures failures) {
        List<EventSummary> starts = session.events(since);
        session.restartBefore()
                .filter(restart -> restart.ofAllGroups() && restart.event().is(since))
                .ifPresent(restart -> starts.add(0, restart.event()));
        if (starts.isEmpty()) {
            return;
        }
        EventSummary start = starts.get(0);
        // A total that is too high in one event is too high in the next ones too, so each field is reported once.
        Set<String> reported = new HashSet<>();
        for (EventSummary event : session.events(totals.subject())) {
            Duration elapsed = event.since(start);
            for (FieldValue total : totals.valuesOf(event)) {
                boolean seconds = inSeconds.contains(total.pointer());
                if (!elapsed.isNegative()
                        && exceeds(total, seconds, elapsed.plus(tolerance))
                        && reported.add(total.pointer())) {
                    String problem = "is " + total + (seconds ? " s" : " ms") + ", only " + Durations.show(elapsed)
                            + " after " + start.label();
                    failures.add(CheckFailure.at(total.pointer(), problem, ""), event);
                }
            }
        }
    }

    private static boolean exceeds(FieldValue total, boolean inSeconds, Duration limit) {
        return (total.text() == null && !inSeconds)
                ? Duration.ofMillis(total.integer()).compareTo(limit) > 0
                : total.number().compareTo(Durations.exactMillis(limit).movePointLeft(inSeconds ? 3 : 0)) > 0;
    }
}
