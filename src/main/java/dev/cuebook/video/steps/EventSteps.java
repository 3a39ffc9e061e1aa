package dev.cuebook.video.steps;

import dev.cuebook.scenario.run.WrongEventsError;
import dev.cuebook.scenario.run.WrongValueError;
import dev.cuebook.text.Json;
import io.cucumber.java.ParameterType;
import io.cucumber.java.en.Then;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** The steps that say what must have been sent. */
public final class EventSteps {
    /** The first or the last event of a name, which may not have arrived yet. */
    public record EventChoice(boolean first, String name) {}

    private final ScenarioContext context;

    EventSteps(ScenarioContext context) {
        this.context = context;
    }

    @ParameterType("nothing|[A-Z]+(?:, [A-Z]+)*")
    public String events(String names) {
        return names;
    }

    @ParameterType("the (first|last) ([A-Z]+)")
    public EventChoice event(String which, String name) {
        return new EventChoice(which.equals("first"), name);
    }

    @Then("the player has sent {events}")
    public void hasSent(String expected) {
        hasSentBesides("nothing", expected);
    }

    @Then("apart from {events} the player has sent {events}")
    public void hasSentBesides(String ignored, String expected) {
        context.environment().expect(() -> {
            String sent = context.sent().events().stream()
                    .map(PlayerEvents::name)
                    .filter(name -> !List.of(ignored.split(", ")).contains(name))
                    .collect(Collectors.joining(", "));
            if (!sent.equals(expected.replace("nothing", ""))) {
                throw new WrongEventsError(
                        "the player sent " + (sent.isEmpty() ? "nothing" : sent) + "; expected " + expected);
            }
        });
    }

    @Then("the events belong to {int} session(s)")
    public void sessions(int expected) {
        context.environment().expect(() -> {
            long sessions = context.sent().events().stream()
                    .map(PlayerEvents::session)
                    .distinct()
                    .count();
            require(sessions == expected, "the number of sessions is " + sessions + "; expected " + expected);
        });
    }

    @Then("{event} is fatal")
    public void isFatal(EventChoice event) {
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
        context.environment().needsField(field);
        context.environment().expectAbout(tolerance -> {
            JsonNode value = value(event, field);
            if (!isWithin(value, least - tolerance, most + tolerance)) {
                throw new WrongValueError(mismatch(
                        field,
                        value,
                        "about " + least + (most == least ? "" : " to " + most) + ", give or take " + tolerance));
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
        context.environment().needsField(field);
        context.environment().expect(() -> require(!value(event, field).isMissingNode(), field + " is missing"));
    }

    @Then("{event} leaves out {word}")
    public void leavesOut(EventChoice event, String field) {
        context.environment().expect(() -> {
            JsonNode value = value(event, field);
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
        context.environment().needsField(field);
        context.environment().expect(() -> {
            JsonNode value = value(event, field);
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

    private JsonNode value(EventChoice event, String field) {
        return find(event).at("/data/" + field.replace('.', '/'));
    }

    private JsonNode find(EventChoice choice) {
        List<JsonNode> all = context.sent().events().stream()
                .filter(event -> PlayerEvents.name(event).equals(choice.name()))
                .toList();
        if (all.isEmpty()) {
            throw new WrongEventsError("the player sent no " + choice.name());
        }
        return all.get(choice.first() ? 0 : all.size() - 1);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
