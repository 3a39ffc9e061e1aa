package dev.cuebook.conformance;

import dev.cuebook.schema.Json;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** The kinds of check that follow a number through a session. */
final class TotalKinds {
    private TotalKinds() {}

    static Check neverDecreases(Options options) {
        List<String> fields = options.allow("fields").fields();
        return new Check(numbers(options.subject(), options.selectorOrNone("since"), fields), session -> {
            for (int field = 0; field < fields.size(); field++) {
                Event before = null;
                for (Event event : known(session, field)) {
                    if (before != null && value(session, event, field) < value(session, before, field)) {
                        fault(
                                session,
                                fields,
                                field,
                                "fell from " + show(value(session, before, field)) + " to "
                                        + show(value(session, event, field)),
                                before,
                                event);
                    }
                    before = event;
                }
            }
        });
    }

    static Check withinElapsed(Options options) {
        List<String> fields = options.allow("fields", "since", "tolerance").fields();
        long tolerance = options.millis("tolerance", 0);
        return new Check(
                numbers(options.subject(), options.selector("since"), fields),
                session -> session.anchors().stream().findFirst().ifPresent(start -> {
                    // A total that is too high stays so; its first showing is the fault.
                    IntStream.range(0, fields.size())
                            .forEach(field -> known(session, field).stream()
                                    .filter(event -> event.time() >= start.time()
                                            && value(session, event, field) > event.time() - start.time() + tolerance)
                                    .findFirst()
                                    .ifPresent(event -> fault(
                                            session,
                                            fields,
                                            field,
                                            "is " + show(value(session, event, field)) + " ms, only "
                                                    + Session.seconds(event.time() - start.time()) + " after "
                                                    + start.type(),
                                            event)));
                }));
    }

    /** A total that is missing, malformed or negative is unknown here; other checks speak of those. */
    private static Function<Reading, Event.Memo> numbers(Selector subject, Selector anchor, List<String> fields) {
        return reading -> Event.Memo.of(
                subject.picks().test(reading),
                anchor.picks().test(reading),
                false,
                fields.stream()
                        .map(field -> {
                            JsonNode value = reading.json().at(field);
                            return value.isNumber() && !reading.rejected(field)
                                    ? value.numberValue().doubleValue()
                                    : -1;
                        })
                        .toList(),
                List.of());
    }

    private static List<Event> known(Session session, int field) {
        return session.subjects().stream()
                .filter(event -> value(session, event, field) >= 0)
                .toList();
    }

    private static double value(Session session, Event event, int field) {
        return session.memo(event).numbers().get(field);
    }

    private static void fault(Session session, List<String> fields, int field, String problem, Event... shown) {
        String name = Json.dotted(fields.get(field));
        List<String> evidence = Arrays.stream(shown)
                .map(event -> session.line(event) + "  " + name + " " + show(value(session, event, field)))
                .toList();
        session.faults()
                .accept(
                        shown[shown.length - 1],
                        new Fault(name + " " + problem, fields.get(field), evidence, Fault.Weight.BREACH));
    }

    private static String show(double number) {
        return Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : "infinity";
    }
}
