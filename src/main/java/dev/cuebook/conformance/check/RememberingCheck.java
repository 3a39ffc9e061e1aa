package dev.cuebook.conformance.check;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.expression.BooleanExpression.Outcome;
import dev.cuebook.expression.Explanation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** A check whose expressions are evaluated in the order of a session, since they read earlier events. */
final class RememberingCheck implements SessionCheck {
    private final ExpressionRule rule;
    private final Selector subject;
    private final Selector everyEvent;
    private final Optional<SessionWindow> window;
    private final List<String> types;

    RememberingCheck(ExpressionRule rule, CheckOptions options) {
        this.rule = rule;
        this.subject = options.subject();
        this.everyEvent = options.everyEvent();
        this.window = SessionWindow.read(options);
        this.types = rule.typesRemembered();
        rule.demand().ifPresent(options::putToEachSubject);
    }

    @Override
    public void check(Session session, Failures failures) {
        var earlier = new EarlierEvents(types, session.mode() != CaptureMode.PARTIAL);
        var inside = window.map(each -> new java.util.HashSet<>(each.eventsIn(session)));
        for (EventSummary event : session.events(everyEvent)) {
            if (event.is(subject) && inside.map(events -> events.contains(event)).orElse(true)) {
                JsonNode variables = earlier.variablesFor(event);
                var judgement = rule.judge(variables, () -> event.failuresAsSubjectOf(subject), (a, b) -> {});
                if (judgement.broken() && !session.hasUnreadableEventBetween(session.first().time(), event.time())) {
                    List<EventSummary> shown = new ArrayList<>();
                    List<CheckFailure> found = rule.failures(judgement, () -> event.failuresAsSubjectOf(subject), that -> {
                        Explanation why = that.expression().explain(variables, false, CheckExpression.EVENT,
                            json -> earlier.eventOf(json).map(each -> "the " + each.type().name() + " at line " + each.location().line()));
                        shown.addAll(earlier.eventsAmong(why.containersRead()));
                        return why;
                    });
                    shown.sort(EventSummary::compareByTimeAndType);
                    shown.add(event);
                    found.forEach(failure -> failures.add(failure, shown.toArray(EventSummary[]::new)));
                }
            }
            earlier.add(event);
        }
    }
}
