package dev.cuebook.scenario.events;

import dev.cuebook.protocol.FieldPath;
import dev.cuebook.scenario.events.ScenarioEvents.Event;
import dev.cuebook.scenario.run.Objection;
import dev.cuebook.scenario.run.StepFailure.Problem;
import dev.cuebook.scenario.run.UnmetExpectation;
import dev.cuebook.text.Json;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What steps assert about one field of an event.
 *
 * @param written the field as the step names it
 */
public record FieldAssertions(String written, FieldPath path) {
    public static Predicate<JsonNode> atLeast(BigDecimal least) {
        return value -> value.decimalValueOpt()
                .filter(number -> number.compareTo(least) >= 0)
                .isPresent();
    }

    public static Predicate<JsonNode> atMost(BigDecimal most) {
        return value -> value.decimalValueOpt()
                .filter(number -> number.compareTo(most) <= 0)
                .isPresent();
    }

    /**
     * The field is there, and right. For {@code items.*.id}, there is an item, and every item has an id that is right.
     *
     * @param expected completes the message, as in "amount is 3; expected at least 10"
     */
    public void has(Event event, Predicate<JsonNode> right, String expected, Problem otherwise) {
        List<JsonNode> values = valuesAt(path.keys(), event.json()).toList();
        if (values.isEmpty() || !values.stream().allMatch(value -> !value.isMissingNode() && right.test(value))) {
            throw mismatch(event, otherwise, values, expected);
        }
    }

    /** For {@code items.*.id}, no item has an id. */
    public void isLeftOut(Event event) {
        List<JsonNode> values = valuesAt(path.keys(), event.json()).toList();
        if (!values.stream().allMatch(JsonNode::isMissingNode)) {
            throw mismatch(event, Problem.WRONG_VALUE, values, "it to be left out");
        }
    }

    /** Unlike {@link FieldPath#allIn}, this gives a missing node for each item in which the path leads nowhere. */
    private static Stream<JsonNode> valuesAt(List<String> keys, @Nullable JsonNode value) {
        if (keys.isEmpty() || value == null || !value.isContainer()) {
            return Stream.of(keys.isEmpty() && value != null ? value : Json.MAPPER.missingNode());
        }
        List<String> rest = keys.subList(1, keys.size());
        return keys.get(0).equals(FieldPath.EVERY)
                ? value.valueStream().flatMap(item -> valuesAt(rest, item))
                : valuesAt(rest, FieldPath.child(value, keys.get(0)));
    }

    private UnmetExpectation mismatch(Event event, Problem problem, List<JsonNode> values, String expected) {
        List<String> shown = values.stream()
                .map(value -> value.isMissingNode() ? "missing" : Json.show(value))
                .toList();
        return new UnmetExpectation(
                problem,
                written + " is " + (shown.isEmpty() ? "missing" : EventAssertions.shortList(shown)) + "; expected "
                        + expected,
                Objection.toField(event.type(), event.json(), path.pointer().replaceFirst("/\\*(/.*)?$", "")));
    }
}
