package dev.cuebook.conformance;

import dev.cuebook.conformance.analysis.EventSummary;
import dev.cuebook.conformance.check.Check;
import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.CheckOptions;
import dev.cuebook.conformance.check.Selector;
import dev.cuebook.finding.Finding.Evidence;
import dev.cuebook.finding.Message;
import dev.cuebook.protocol.FieldPath;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** The kinds of check that follow a number through a session. A negative number is an unknown one. */
public final class TotalKinds {
    private TotalKinds() {}

    public static Check neverDecreases(CheckOptions options) {
        List<FieldPath> fields = options.allow("fields").fields();
        return new Check(options.subject(), session -> {
                    List<EventSummary> subjects = session.subjects();
                    for (FieldPath field : fields) {
                        int at = session.setting.numbers().indexOf(field);
                        EventSummary before = null;
                        for (EventSummary event : subjects) {
                            double value = event.numbers()[at];
                            if (value >= 0 && before != null && value < before.numbers()[at]) {
                                fault(
                                        session,
                                        field,
                                        at,
                                        "fell from " + show(before.numbers()[at]) + " to " + show(value),
                                        before,
                                        event);
                            }
                            before = value >= 0 ? event : before;
                        }
                    }
                })
                .following(fields);
    }

    public static Check withinElapsed(CheckOptions options) {
        List<FieldPath> fields = options.allow("fields", "since", "tolerance").fields();
        long tolerance = options.millis("tolerance", 0);
        return new Check(options.subject(), session -> {
                    List<EventSummary> starts = session.anchors();
                    if (!starts.isEmpty()) {
                        fields.forEach(field -> firstExcess(session, field, starts.get(0), tolerance));
                    }
                })
                .marking(options.selector("since"), Selector.NONE)
                .following(fields);
    }

    /** A total that is too high stays so; its first showing is the fault. */
    private static void firstExcess(Session session, FieldPath field, EventSummary start, long tolerance) {
        int at = session.setting.numbers().indexOf(field);
        for (EventSummary event : session.subjects()) {
            long elapsed = event.time() - start.time();
            if (elapsed >= 0 && event.numbers()[at] > (double) (elapsed + tolerance)) {
                fault(
                        session,
                        field,
                        at,
                        "is " + show(event.numbers()[at]) + " ms, only " + Session.seconds(elapsed) + " after "
                                + start.type(),
                        event);
                return;
            }
        }
    }

    private static void fault(Session session, FieldPath field, int at, String problem, EventSummary... shown) {
        String name = field.dotted();
        session.fault(
                shown[shown.length - 1],
                new CheckFailure(
                        Message.of(name + " " + problem),
                        field.pointer(),
                        null,
                        () -> Arrays.stream(shown)
                                .map(event -> new Evidence(
                                        event.location(),
                                        session.line(event) + "  " + name + " " + show(event.numbers()[at])))
                                .toList(),
                        CheckFailure.Weight.BREACH));
    }

    private static String show(double number) {
        return Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : "infinity";
    }
}
