package dev.cuebook.scenario.declared;

import dev.cuebook.protocol.Protocol;
import dev.cuebook.scenario.events.EventAssertions;
import dev.cuebook.scenario.events.EventAssertions.Count;
import dev.cuebook.scenario.events.FieldAssertions;
import dev.cuebook.scenario.events.ScenarioEvents.Event;
import dev.cuebook.scenario.events.Selection;
import dev.cuebook.scenario.events.Which;
import dev.cuebook.scenario.run.InvalidStepException;
import dev.cuebook.scenario.run.ProtocolNames;
import dev.cuebook.scenario.run.StepFailure.Problem;
import io.cucumber.java.ParameterType;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** The steps that say which events of any protocol must have been sent, and with which values. Public only because Cucumber calls them. */
public final class GeneralSteps {
    private final Implementation implementation;
    private final ProtocolNames names;

    GeneralSteps(Implementation implementation, Protocol protocol) {
        this.implementation = implementation;
        this.names = new ProtocolNames(protocol);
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
    public Which which(String written) {
        return switch (written) {
            case "the first" -> Which.FIRST;
            case "the last" -> Which.LAST;
            case "every" -> Which.EVERY;
            default -> Which.THE_ONLY;
        };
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
    public void pass(long millis) {
        implementation.pass(millis);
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
        expect(events -> EventAssertions.include(expected, events));
    }

    @Then("there is/are {count} {event}")
    public void thereAre(Count count, String written) {
        verifyCanFail(count);
        Selection selection = needed(written);
        expect(events -> EventAssertions.count(count, selection, events));
    }

    @Then("the events belong to {count} session(s)")
    public void sessions(Count count) {
        verifyCanFail(count);
        if (names.protocol().session().paths().isEmpty()) {
            throw new InvalidStepException("the front matter names no session, so there is never more than one");
        }
        expect(events -> EventAssertions.sessions(count, events));
    }

    @Then("{which} {event} has {word} {value}")
    public void has(Which which, String event, String field, String value) {
        var condition = Selection.Condition.read(
                field, value, Selection.read(event, names).types(), names);
        expectValue(which, event, field, condition::accepts, value);
    }

    @Then("{which} {event} has {word} of at least {number}")
    public void hasAtLeast(Which which, String event, String field, BigDecimal least) {
        expectValue(which, event, field, FieldAssertions.atLeast(least), "at least " + least);
    }

    @Then("{which} {event} has {word} of at most {number}")
    public void hasAtMost(Which which, String event, String field, BigDecimal most) {
        expectValue(which, event, field, FieldAssertions.atMost(most), "at most " + most);
    }

    @Then("{which} {event} has {word} that contains {string}")
    public void hasContaining(Which which, String event, String field, String part) {
        expectValue(
                which,
                event,
                field,
                value -> value.isString() && value.stringValue().contains(part),
                "a text that contains " + part);
    }

    @Then("{which} {event} carries {word}")
    public void carries(Which which, String event, String field) {
        expectValue(which, event, field, value -> true, "it to be there");
    }

    @Then("{which} {event} leaves out {word}")
    public void leavesOut(Which which, String event, String field) {
        expectField(which, event, field, FieldAssertions::isLeftOut);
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
        expect(events -> EventAssertions.exactly(expected, ignored, events));
    }

    private void expectValue(Which which, String event, String field, Predicate<JsonNode> right, String expected) {
        implementation.needsField(field);
        expectField(
                which, event, field, (assertions, each) -> assertions.has(each, right, expected, Problem.WRONG_VALUE));
    }

    private void expectField(Which which, String event, String field, BiConsumer<FieldAssertions, Event> assertion) {
        Selection selection = needed(event);
        var assertions =
                new FieldAssertions(field, names.field(field, selection.types()).path());
        expect(events -> which.of(selection, events).forEach(each -> assertion.accept(assertions, each)));
    }

    private void expect(Consumer<List<Event>> assertion) {
        implementation.expect(events -> assertion.accept(events.all()));
    }

    private Selection needed(String written) {
        return needed(List.of(Selection.read(written, names))).get(0);
    }

    /** Notes the fields by which these select events. */
    private List<Selection> needed(List<Selection> selections) {
        selections.stream()
                .flatMap(each -> each.conditions().stream())
                .forEach(
                        condition -> implementation.needsField(condition.field().dotted()));
        return selections;
    }

    private static void verifyCanFail(Count count) {
        if (count.least() == 0 && count.most() == Long.MAX_VALUE) {
            throw new InvalidStepException("there are always at least 0, so it could never fail");
        }
    }
}
