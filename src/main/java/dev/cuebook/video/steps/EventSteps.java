package dev.cuebook.video.steps;

import static dev.cuebook.scenario.events.FieldAssertions.atLeast;
import static dev.cuebook.scenario.events.FieldAssertions.atMost;

import dev.cuebook.protocol.DefinedField;
import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.scenario.events.EventAssertions;
import dev.cuebook.scenario.events.EventAssertions.Count;
import dev.cuebook.scenario.events.FieldAssertions;
import dev.cuebook.scenario.events.ScenarioEvents.Event;
import dev.cuebook.scenario.events.Selection;
import dev.cuebook.scenario.events.Which;
import dev.cuebook.scenario.run.InvalidStepException;
import dev.cuebook.scenario.run.ProtocolNames;
import dev.cuebook.scenario.run.StepFailure.Problem;
import dev.cuebook.text.CanonicalJson;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.Json;
import dev.cuebook.video.reporting.ReferencePlayer;
import io.cucumber.java.ParameterType;
import io.cucumber.java.en.Then;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** The steps that say what must have been sent. */
public final class EventSteps {
    /** The first or the last event of a name, which may not have arrived yet. */
    public record EventChoice(Which which, EventType type) {}

    /** The name of an event can have spaces, but no comma or quote. */
    private static final String NAME = "[^\\s,\"]+(?: [^\\s,\"]+)*?";

    private final ScenarioContext context;
    private final ReferencePlayer reference;
    private final ProtocolNames names;

    EventSteps(ScenarioContext context) {
        this.context = context;
        this.reference = context.reference();
        this.names = new ProtocolNames(context.protocol());
    }

    @ParameterType(NAME + "(?:, " + NAME + ")*")
    public List<String> events(String written) {
        return written.equals("nothing") ? List.of() : List.of(written.split(", "));
    }

    @ParameterType("the (first|last) (" + NAME + ")")
    public EventChoice event(String which, String name) {
        return new EventChoice(which.equals("first") ? Which.FIRST : Which.LAST, names.type(name));
    }

    @Then("the player has sent {events}")
    public void hasSent(List<String> expected) {
        hasSentBesides(List.of(), expected);
    }

    @Then("apart from {events} the player has sent {events}")
    public void hasSentBesides(List<String> ignored, List<String> written) {
        names.verifyIgnored(types(ignored), types(written));
        // The events of several players may be listed as they happen on the reference player.
        List<String> expected = context.overlappingReference()
                .filter(model -> namesOf(model.byTime(), ignored).equals(written))
                .map(model -> namesOf(model.all(), ignored))
                .orElse(written);
        context.environment()
                .expect(() -> EventAssertions.exactly(
                        selections(expected),
                        selections(ignored),
                        context.sent().all()));
    }

    @Then("the events belong to {int} session(s)")
    public void sessions(int expected) {
        context.environment()
                .expect(() -> EventAssertions.sessions(
                        Count.exactly(expected), context.sent().all()));
    }

    @Then("{event} is fatal")
    public void isFatal(EventChoice event) {
        String type = event.type().name();
        if (!reference.reportsFailures(type)) {
            throw new InvalidStepException(type
                    + " cannot be fatal: that takes an event which is sent on failure, and besides only on warning");
        }
        context.environment()
                .expect(() -> require(
                        reference.isFatal(type, find(event).json()), "it is a warning; expected a fatal error"));
    }

    @Then("{event} has {word} {string}")
    public void hasValue(EventChoice event, String field, String expected) {
        // The quotes belong to the phrase, so "3" stands for the text or the number, and "true" for the truth value
        // too.
        JsonNode unquoted = EventJson.parseOrNull(expected);
        has(
                event,
                field,
                value -> CanonicalJson.same(
                        value, value.isString() || unquoted == null ? Json.MAPPER.stringNode(expected) : unquoted),
                expected);
    }

    @Then("{event} has {word} without {string}")
    public void hasWithout(EventChoice event, String field, String part) {
        has(event, field, value -> value.isString() && !value.asString().contains(part), "a text without " + part);
    }

    @Then("{event} has {word} of about {duration}")
    public void hasAbout(EventChoice event, String field, long expected) {
        hasAbout(event, field, expected, expected);
    }

    @Then("{event} has {word} of about {duration} to {duration}")
    public void hasAbout(EventChoice event, String field, long least, long most) {
        hasAbout(
                event,
                field,
                least,
                most,
                "about " + inUnit(event, field, least) + (most == least ? "" : " to " + inUnit(event, field, most)));
    }

    @Then("{event} has {word} of about {duration} or more")
    public void hasAboutOrMore(EventChoice event, String field, long least) {
        hasAbout(event, field, least, Long.MAX_VALUE / 2, "about " + inUnit(event, field, least) + " or more");
    }

    private void hasAbout(EventChoice event, String field, long least, long most, String expected) {
        FieldAssertions assertions = needed(event, field);
        context.environment()
                .expectAbout(tolerance -> assertions.has(
                        find(event),
                        atLeast(inUnit(event, field, least - tolerance))
                                .and(atMost(inUnit(event, field, most + tolerance))),
                        expected + ", give or take " + inUnit(event, field, tolerance),
                        Problem.WRONG_VALUE));
    }

    @Then("{event} has {word} of about the time that loading took")
    public void hasLoadingTime(EventChoice event, String field) {
        hasAbout(event, field, context.loadingTime());
    }

    @Then("{event} has {word} of at least {duration}")
    public void hasAtLeast(EventChoice event, String field, long least) {
        BigDecimal bound = inUnit(event, field, least);
        has(event, field, atLeast(bound), "at least " + bound);
    }

    @Then("{event} has {word} of at most {duration}")
    public void hasAtMost(EventChoice event, String field, long most) {
        BigDecimal bound = inUnit(event, field, most);
        has(event, field, atMost(bound), "at most " + bound);
    }

    @Then("{event} carries {word}")
    public void carries(EventChoice event, String field) {
        has(event, field, value -> true, "it to be there");
    }

    @Then("{event} leaves out {word}")
    public void leavesOut(EventChoice event, String field) {
        FieldAssertions assertions = field(event, field);
        context.environment().expect(() -> assertions.isLeftOut(find(event)));
    }

    @Then("the player shows an error")
    public void showsAnError() {
        context.environment().expect(() -> require(context.player().error().isPresent(), "the player shows no error"));
    }

    @Then("the player shows the error {string}")
    public void showsError(String name) {
        context.environment().expect(() -> {
            String shown = context.player().error().orElse("no error");
            require(shown.equals(name), "the player shows " + shown + "; expected " + name);
        });
    }

    @Then("the player shows no error")
    public void showsNoError() {
        context.environment().expect(() -> {
            Optional<String> shown = context.player().error();
            require(shown.isEmpty(), "the player still shows " + shown.orElse(""));
        });
    }

    /** A delay on a busy machine can explain such a failure, as of a count of stalls that should be 0. */
    private void has(EventChoice event, String field, Predicate<JsonNode> right, String expected) {
        FieldAssertions assertions = needed(event, field);
        context.environment().expect(() -> assertions.has(find(event), right, expected, Problem.OTHER_EXPECTATION));
    }

    private List<EventType> types(List<String> written) {
        return written.stream().map(names::type).toList();
    }

    private List<Selection> selections(List<String> written) {
        return types(written).stream().map(Selection::of).toList();
    }

    private static List<String> namesOf(List<Event> events, List<String> ignored) {
        return events.stream()
                .map(event -> event.type().name())
                .filter(name -> !ignored.contains(name))
                .toList();
    }

    /** A time as a field counts it: in milliseconds, unless the front matter lists the field under {@code seconds}. */
    private BigDecimal inUnit(EventChoice event, String field, long millis) {
        boolean inSeconds =
                context.protocol().inSeconds().contains(field(event, field).path());
        return new BigDecimal(BigDecimal.valueOf(millis, inSeconds ? 3 : 0)
                .stripTrailingZeros()
                .toPlainString());
    }

    /** One of the event's own fields that its schema has, or else a field of the declared envelope. */
    private FieldAssertions field(EventChoice event, String field) {
        List<EventType> types = List.of(event.type());
        FieldPath own = reference.fieldOfStep(field);
        FieldPath whole = FieldPath.of(field);
        DefinedField defined = context.protocol().wholeEvent(types);
        // A derived field may have any key, so there only the declaration can tell which field is meant.
        boolean inEnvelope = context.protocol().derived().at(own).isPresent()
                ? !reference.reporting().writes(event.type().name(), own)
                        && reference.reporting().writes(event.type().name(), whole)
                : !reference.bundled() && !defined.mayHave(own) && defined.mayHave(whole);
        return new FieldAssertions(
                field, names.field((inEnvelope ? whole : own).written(), types).path());
    }

    /** The same for a field without which the step cannot pass. */
    private FieldAssertions needed(EventChoice event, String field) {
        context.environment().needsField(field);
        return field(event, field);
    }

    /** With several players, it looks only in the session in which the reference player has the event that is meant. */
    private Event find(EventChoice choice) {
        Selection ofType = Selection.of(choice.type());
        PlayerEvents sent = context.sent();
        List<Event> candidates = context.overlappingReference()
                .filter(model -> !ofType.among(model.byTime()).isEmpty())
                .map(model -> model.placeOfSession(
                        choice.which().of(ofType, model.byTime()).get(0)))
                .map(place -> sent.sessions().stream().skip(place).findFirst().orElse(List.of()))
                .orElseGet(sent::all);
        return choice.which().of(ofType, candidates).get(0);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
