package dev.cuebook.scenario.declared;

import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.scenario.run.InvalidStepException;
import dev.cuebook.scenario.run.ProtocolNames;
import dev.cuebook.scenario.run.WrongEventsError;
import dev.cuebook.scenario.run.WrongValueError;
import dev.cuebook.text.Json;
import io.cucumber.java.ParameterType;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** The steps that say which events of any protocol must have been sent, and with which values. Public only because Cucumber calls them. */
public final class GeneralSteps {
    private static final int MOST_LISTED = 20;

    /** How many there may be. */
    public record Count(String written, long least, long most) {}

    /** Which of the selected events a step is about: {@code the}, {@code the first}, {@code the last} or {@code every}. */
    private record Choice(String which, String selection) {}

    private final Implementation implementation;
    private final ProtocolNames names;

    GeneralSteps(Implementation implementation, Protocol protocol) {
        this.implementation = implementation;
        this.names = new ProtocolNames(protocol);
    }

    @ParameterType("(\\d{1,4}(?:\\.\\d+)?) (millisecond|second|minute|hour|day)s?")
    public Duration duration(String amount, String unit) {
        Duration one = switch (unit) {
            case "day" -> Duration.ofDays(1);
            case "hour" -> Duration.ofHours(1);
            case "minute" -> Duration.ofMinutes(1);
            case "second" -> Duration.ofSeconds(1);
            default -> Duration.ofMillis(1);
        };
        return Duration.ofMillis(Math.round(Double.parseDouble(amount) * (double) one.toMillis()));
    }

    @ParameterType("no|(?:at least |at most )?\\d{1,9}")
    public Count count(String written) {
        long number = written.equals("no") ? 0 : Long.parseLong(written.replaceAll("\\D", ""));
        return new Count(
                written,
                written.startsWith("at most") ? 0 : number,
                written.startsWith("at least") ? Long.MAX_VALUE : number);
    }

    @ParameterType("the first|the last|the|every")
    public String which(String written) {
        return written;
    }

    @ParameterType(Selection.VALUE)
    public String value(String written) {
        return written;
    }

    @ParameterType("-?\\d+(?:\\.\\d+)?")
    public BigDecimal number(String written) {
        return new BigDecimal(written);
    }

    @When("{duration} pass(es)")
    public void pass(Duration time) {
        implementation.pass(time);
    }

    @Then("the events are {events}")
    public void areExactly(String expected) {
        expectExactly(List.of(), expected);
    }

    @Then("apart from {events} the events are {events}")
    public void areExactlyBesides(String ignored, String expected) {
        expectExactly(Selection.readAll(ignored, names), expected);
    }

    @Then("the events include {events} in this order")
    public void include(String written) {
        List<Selection> expected = needed(Selection.readAll(written, names));
        implementation.expect(events -> {
            int found = events.sessions().stream()
                    .mapToInt(session -> foundInOrder(expected, session))
                    .max()
                    .orElse(0);
            if (found < expected.size()) {
                throw new WrongEventsError("there is no " + expected.get(found).written()
                        + (found == 0
                                ? ""
                                : " after the " + expected.get(found - 1).written()) + "; the events are "
                        + listed(events.all()));
            }
        });
    }

    @Then("there is/are {count} {event}")
    public void thereAre(Count count, String written) {
        verifyCanFail(count);
        Selection selection = needed(List.of(Selection.read(written, names))).get(0);
        implementation.expect(events -> require(count, selection.among(events).size(), written));
    }

    @Then("the events belong to {count} session(s)")
    public void sessions(Count count) {
        verifyCanFail(count);
        if (names.protocol().session().paths().isEmpty()) {
            throw new InvalidStepException("the front matter names no session, so there is never more than one");
        }
        implementation.expect(events -> require(count, events.sessionIds().size(), "sessions"));
    }

    @Then("{which} {event} has {word} {value}")
    public void has(String which, String event, String field, String value) {
        var condition = Selection.Condition.read(
                field, value, Selection.read(event, names).types(), names);
        expectValue(new Choice(which, event), field, condition::accepts, value);
    }

    @Then("{which} {event} has {word} of at least {number}")
    public void hasAtLeast(String which, String event, String field, BigDecimal least) {
        expectValue(
                new Choice(which, event),
                field,
                value -> value.decimalValueOpt()
                        .filter(number -> number.compareTo(least) >= 0)
                        .isPresent(),
                "at least " + least);
    }

    @Then("{which} {event} has {word} of at most {number}")
    public void hasAtMost(String which, String event, String field, BigDecimal most) {
        expectValue(
                new Choice(which, event),
                field,
                value -> value.decimalValueOpt()
                        .filter(number -> number.compareTo(most) <= 0)
                        .isPresent(),
                "at most " + most);
    }

    @Then("{which} {event} has {word} that contains {string}")
    public void hasContaining(String which, String event, String field, String part) {
        expectValue(
                new Choice(which, event),
                field,
                value -> value.isString() && value.stringValue().contains(part),
                "a text that contains " + part);
    }

    @Then("{which} {event} carries {word}")
    public void carries(String which, String event, String field) {
        expectValue(new Choice(which, event), field, value -> true, "it to be there");
    }

    @Then("{which} {event} leaves out {word}")
    public void leavesOut(String which, String event, String field) {
        expectField(new Choice(which, event), field, List::isEmpty, "it to be left out");
    }

    private void expectExactly(List<Selection> ignored, String written) {
        List<Selection> expected = needed(Selection.readAll(written, names));
        names.verifyIgnored(
                ignored.stream()
                        .filter(each -> each.conditions().isEmpty())
                        .flatMap(each -> each.types().stream())
                        .toList(),
                expected.stream()
                        .filter(each -> each.types().size() == 1)
                        .map(each -> each.types().get(0))
                        .toList());
        implementation.expect(events -> {
            List<ReceivedEvents.Event> sent = events.all().stream()
                    .filter(event -> ignored.stream().noneMatch(each -> each.picks(event)))
                    .toList();
            if (sent.size() != expected.size() || foundInOrder(expected, sent) < expected.size()) {
                throw new WrongEventsError("the events are " + listed(sent) + "; expected " + written);
            }
        });
    }

    /** With a wildcard, every value of the field must be right. */
    private void expectValue(Choice choice, String field, Predicate<JsonNode> right, String expected) {
        implementation.needsField(field);
        expectField(
                choice, field, values -> !values.isEmpty() && values.stream().allMatch(right), expected);
    }

    private void expectField(Choice choice, String field, Predicate<List<JsonNode>> right, String expected) {
        Selection selection =
                needed(List.of(Selection.read(choice.selection(), names))).get(0);
        FieldPath path = names.field(field, selection.types()).path();
        implementation.expect(events -> {
            for (ReceivedEvents.Event event : choose(choice, selection.among(events))) {
                List<JsonNode> values = path.allIn(event.json()).stream()
                        .map(FieldPath.Match::value)
                        .toList();
                if (!right.test(values)) {
                    String found = values.isEmpty()
                            ? "missing"
                            : shortList(values.stream().map(Json::show).toList());
                    throw new WrongValueError(field + " is " + found + "; expected " + expected);
                }
            }
        });
    }

    /** Even {@code every} needs one event, so that it cannot pass on none. */
    private static List<ReceivedEvents.Event> choose(Choice choice, List<ReceivedEvents.Event> selected) {
        if (selected.isEmpty()) {
            throw new WrongEventsError("there is no " + choice.selection());
        }
        if (choice.which().equals("the")) {
            require(new Count("1", 1, 1), selected.size(), choice.selection());
        }
        return switch (choice.which()) {
            case "the first" -> selected.subList(0, 1);
            case "the last" -> selected.subList(selected.size() - 1, selected.size());
            default -> selected;
        };
    }

    /** Notes the fields by which these select events. */
    private List<Selection> needed(List<Selection> selections) {
        selections.stream()
                .flatMap(each -> each.conditions().stream())
                .forEach(
                        condition -> implementation.needsField(condition.field().dotted()));
        return selections;
    }

    /** How many of the expected events, from the first on, stand in this order among some others. */
    private static int foundInOrder(List<Selection> expected, List<ReceivedEvents.Event> events) {
        int found = 0;
        for (ReceivedEvents.Event event : events) {
            if (found < expected.size() && expected.get(found).picks(event)) {
                found++;
            }
        }
        return found;
    }

    private static void verifyCanFail(Count count) {
        if (count.least() == 0 && count.most() == Long.MAX_VALUE) {
            throw new InvalidStepException("there are always at least 0, so it could never fail");
        }
    }

    private static void require(Count count, int found, String counted) {
        if (found < count.least() || found > count.most()) {
            throw new WrongEventsError("found " + found + " where there should be " + count.written() + " " + counted);
        }
    }

    private static String listed(List<ReceivedEvents.Event> events) {
        return events.isEmpty()
                ? "none"
                : shortList(events.stream().map(event -> event.type().label()).toList());
    }

    private static String shortList(List<String> items) {
        return items.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (items.size() > MOST_LISTED ? " and " + (items.size() - MOST_LISTED) + " more" : "");
    }
}
