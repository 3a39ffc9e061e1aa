package dev.cuebook.video.steps;

import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.scenario.run.InvalidStepException;
import dev.cuebook.scenario.run.ProtocolNames;
import dev.cuebook.scenario.run.WrongEventsError;
import dev.cuebook.scenario.run.WrongValueError;
import dev.cuebook.text.Json;
import io.cucumber.java.ParameterType;
import io.cucumber.java.en.Then;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** The steps that say what must have been sent. */
public final class EventSteps {
    /** The first or the last event of a name, which may not have arrived yet. */
    public record EventChoice(boolean first, String name) {
        Optional<JsonNode> among(List<JsonNode> events) {
            return events.stream()
                    .filter(event -> PlayerEvents.name(event).equals(name))
                    .reduce((earlier, later) -> first ? earlier : later);
        }
    }

    private final ScenarioContext context;
    private final ProtocolNames names;

    EventSteps(ScenarioContext context) {
        this.context = context;
        this.names = new ProtocolNames(context.protocol());
    }

    @ParameterType("nothing|[A-Z]+(?:, [A-Z]+)*")
    public List<String> events(String written) {
        return written.equals("nothing") ? List.of() : List.of(written.split(", "));
    }

    @ParameterType("the (first|last) ([A-Z]+)")
    public EventChoice event(String which, String name) {
        return new EventChoice(which.equals("first"), names.type(name).name());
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
                .filter(reference -> namesOf(reference.eventsByTime(), ignored).equals(written))
                .map(reference -> namesOf(reference.events(), ignored))
                .orElse(written);
        context.environment().expect(() -> {
            List<String> sent = namesOf(context.sent().events(), ignored);
            if (!sent.equals(expected)) {
                throw new WrongEventsError("the player sent " + listed(sent) + "; expected " + listed(expected));
            }
        });
    }

    @Then("the events belong to {int} session(s)")
    public void sessions(int expected) {
        context.environment().expect(() -> {
            int sessions = context.sent().sessions().size();
            require(sessions == expected, "the number of sessions is " + sessions + "; expected " + expected);
        });
    }

    @Then("{event} is fatal")
    public void isFatal(EventChoice event) {
        if (!event.name().equals("ERROR")) {
            throw new InvalidStepException("only an ERROR can be fatal");
        }
        context.environment()
                .expect(() -> require(PlayerEvents.isFatal(find(event)), "it is a warning; expected a fatal error"));
    }

    @Then("{event} has {word} {string}")
    public void hasValue(EventChoice event, String field, String expected) {
        has(event, field, value -> value.isValueNode() && value.asString().equals(expected), expected);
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
        hasAbout(event, field, least, most, "about " + least + (most == least ? "" : " to " + most));
    }

    @Then("{event} has {word} of about {duration} or more")
    public void hasAboutOrMore(EventChoice event, String field, long least) {
        hasAbout(event, field, least, Long.MAX_VALUE / 2, "about " + least + " or more");
    }

    private void hasAbout(EventChoice event, String field, long least, long most, String expected) {
        FieldPath path = neededPath(event, field);
        context.environment().expectAbout(tolerance -> {
            JsonNode value = value(event, path);
            if (!isWithin(value, least - tolerance, most + tolerance)) {
                throw new WrongValueError(mismatch(field, value, expected + ", give or take " + tolerance));
            }
        });
    }

    @Then("{event} has {word} of about the time that loading took")
    public void hasLoadingTime(EventChoice event, String field) {
        hasAbout(event, field, context.loadingTime());
    }

    @Then("{event} has {word} of at least {duration}")
    public void hasAtLeast(EventChoice event, String field, long least) {
        has(event, field, value -> isWithin(value, least, Long.MAX_VALUE), "at least " + least);
    }

    @Then("{event} has {word} of at most {duration}")
    public void hasAtMost(EventChoice event, String field, long most) {
        has(event, field, value -> isWithin(value, Long.MIN_VALUE, most), "at most " + most);
    }

    @Then("{event} carries {word}")
    public void carries(EventChoice event, String field) {
        FieldPath path = neededPath(event, field);
        context.environment().expect(() -> require(!value(event, path).isMissingNode(), field + " is missing"));
    }

    @Then("{event} leaves out {word}")
    public void leavesOut(EventChoice event, String field) {
        FieldPath path = path(event, field);
        context.environment().expect(() -> {
            JsonNode value = value(event, path);
            if (!value.isMissingNode()) {
                throw new WrongValueError(mismatch(field, value, "it to be left out"));
            }
        });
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

    private void has(EventChoice event, String field, Predicate<JsonNode> right, String expected) {
        FieldPath path = neededPath(event, field);
        context.environment().expect(() -> {
            JsonNode value = value(event, path);
            require(right.test(value), mismatch(field, value, expected));
        });
    }

    private static boolean isWithin(JsonNode value, long least, long most) {
        return value.isNumber()
                && value.asDouble(Double.NaN) >= (double) least
                && value.asDouble(Double.NaN) <= (double) most;
    }

    private static String mismatch(String field, JsonNode value, String expected) {
        return field + " is " + (value.isMissingNode() ? "missing" : Json.show(value)) + "; expected " + expected;
    }

    private List<EventType> types(List<String> written) {
        return written.stream().map(names::type).toList();
    }

    private static List<String> namesOf(List<JsonNode> events, List<String> ignored) {
        return events.stream()
                .map(PlayerEvents::name)
                .filter(name -> !ignored.contains(name))
                .toList();
    }

    private static String listed(List<String> events) {
        return events.isEmpty() ? "nothing" : String.join(", ", events);
    }

    /** The path of a key of {@code data} that the event's schema has. */
    private FieldPath path(EventChoice event, String field) {
        return names.field("data." + field, List.of(names.type(event.name()))).path();
    }

    /** The same for a key without which the step cannot pass. */
    private FieldPath neededPath(EventChoice event, String field) {
        context.environment().needsField(field);
        return path(event, field);
    }

    private JsonNode value(EventChoice event, FieldPath path) {
        return path.allIn(find(event)).stream()
                .map(FieldPath.Match::value)
                .findFirst()
                .orElse(Json.MAPPER.missingNode());
    }

    private JsonNode find(EventChoice choice) {
        PlayerEvents sent = context.sent();
        List<JsonNode> candidates = context.overlappingReference()
                .flatMap(reference -> choice.among(reference.eventsByTime()).map(reference::placeOfSession))
                .map(place -> sent.sessions().stream().skip(place).findFirst().orElse(List.of()))
                .orElseGet(sent::events);
        return choice.among(candidates).orElseThrow(() -> new WrongEventsError("the player sent no " + choice.name()));
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
