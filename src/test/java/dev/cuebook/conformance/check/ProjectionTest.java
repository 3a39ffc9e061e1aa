package dev.cuebook.conformance.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.Checker;
import dev.cuebook.expression.Expression;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Random expressions say the same of what is kept of events as of the whole events. */
class ProjectionTest {
    private static final Location AT = new Location("page.md", 1);

    private final Random random = new Random(11);

    @Test
    void nothingThatAnExpressionNeedsIsLeftOut() {
        int failing = 0;
        for (int round = 0; round < 1_500; round++) {
            String that = condition(3, List.of("event.free", "last.A.free", "earlier.A[0].free"));
            Checker checker;
            try {
                checker = Checked.checker("holds: {event: B, that: \"" + that + "\"}");
            } catch (InvalidInputException neverWorks) {
                continue;
            }
            List<String> events = Checked.events(
                    "A 0 \"free\": %s; A 1 \"free\": %s; B 2 \"free\": %s".formatted(json(3), json(3), json(3)));
            boolean fails = failsOnWholeEvents(that, events);
            failing += fails ? 1 : 0;
            assertThat(checker.check("trace", events, CaptureMode.COMPLETE).findings())
                    .as("%s of %s", that, events)
                    .hasSize(fails ? 1 : 0);
            if (!fails) {
                assertThat(checker.check("trace", events.subList(1, 3), CaptureMode.PARTIAL)
                                .findings())
                        .as("%s of the end of %s", that, events)
                        .allMatch(finding -> finding.message().contains("cannot be evaluated"));
            }
        }
        assertThat(failing).isBetween(200, 1_200);
    }

    private static boolean failsOnWholeEvents(String that, List<String> events) {
        JsonNode variables = Json.parse(
                "{\"earlier\": {\"A\": [%1$s, %2$s]}, \"last\": {\"A\": %2$s}, \"event\": %3$s}"
                        .formatted(events.toArray()),
                AT);
        try {
            JsonNode value = Expression.compile(that, AT, List.of("earlier", "last", "event"))
                    .evaluate(variables);
            return !value.isMissingNode() && !value.booleanValue();
        } catch (InvalidInputException mistake) {
            return true;
        }
    }

    private String json(int depth) {
        return switch (random.nextInt(depth == 0 ? 2 : 6)) {
            case 0 -> String.valueOf(random.nextInt(2));
            case 1 -> oneOf(List.of("\"a\"", "true", "null"));
            case 2, 3 -> "[" + json(depth - 1) + ", " + json(depth - 1) + "]";
            default -> "{\"a\": " + json(depth - 1) + oneOf(List.of("", ", \"b\": " + json(depth - 1))) + "}";
        };
    }

    private String condition(int depth, List<String> names) {
        String item = "x" + names.size();
        return switch (random.nextInt(depth == 0 ? 3 : 8)) {
            case 0 -> "has(" + oneOf(names) + oneOf(List.of(".a", ".b", ".a.b")) + ")";
            case 1 -> value(depth, names) + oneOf(List.of(" == ", " != ", " in ")) + value(depth, names);
            case 2 -> "size(" + value(depth, names) + ")" + oneOf(List.of(" == 2", " < 2", " > 1"));
            case 3 -> "!(" + condition(depth - 1, names) + ")";
            case 4 ->
                "(" + condition(depth - 1, names) + oneOf(List.of(" && ", " || ")) + condition(depth - 1, names) + ")";
            default ->
                value(depth - 1, names) + oneOf(List.of(".all(", ".exists(", ".exists_one(")) + item + ", "
                        + condition(depth - 1, with(names, item)) + ")";
        };
    }

    private String value(int depth, List<String> names) {
        String item = "x" + names.size();
        return switch (random.nextInt(depth == 0 ? 3 : 10)) {
            case 0, 1 -> oneOf(names);
            case 2 -> oneOf(List.of("'a'", "[1]", "earlier.A.map(e, e.free)"));
            case 3, 4 -> value(depth - 1, names) + oneOf(List.of(".a", ".b", "[0]", "['a' + '']"));
            case 5 ->
                value(depth - 1, names) + ".filter(" + item + ", " + condition(depth - 1, with(names, item)) + ")";
            case 6 -> value(depth - 1, names) + ".map(" + item + ", " + value(depth - 1, with(names, item)) + ")";
            case 7 -> "(" + value(depth - 1, names) + " + " + value(depth - 1, names) + ")";
            case 8 -> "[" + value(depth - 1, names) + ", {'a': " + value(depth - 1, names) + "}]";
            default ->
                "(" + condition(depth - 1, names) + " ? " + value(depth - 1, names) + " : " + value(depth - 1, names)
                        + ")";
        };
    }

    private static List<String> with(List<String> names, String item) {
        List<String> more = new ArrayList<>(names);
        more.add(item);
        return more;
    }

    private String oneOf(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
