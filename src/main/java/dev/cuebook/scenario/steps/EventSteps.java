package dev.cuebook.scenario.steps;

import dev.cuebook.schema.Json;
import io.cucumber.java.ParameterType;
import io.cucumber.java.en.Then;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The steps that say what must have been sent. */
public final class EventSteps {
    /** "About" leaves a real player's timers this many milliseconds. */
    private static final long ABOUT = 500;

    private final Stage stage;

    public EventSteps(Stage stage) {
        this.stage = stage;
    }

    @ParameterType("nothing|[A-Z]+(?:, [A-Z]+)*")
    public String events(String names) {
        return names;
    }

    @ParameterType("the (first|last) ([A-Z]+)")
    public JsonNode event(String which, String name) {
        List<ObjectNode> all = stage.sent().stream()
                .filter(event -> event.path("event_name").asString().equals(name))
                .toList();
        return all.isEmpty() ? Json.MAPPER.missingNode() : all.get(which.equals("first") ? 0 : all.size() - 1);
    }

    @Then("the player has sent {events}")
    public void hasSent(String expected) {
        String sent = stage.sent().stream()
                .map(event -> event.path("event_name").asString())
                .collect(Collectors.joining(", "));
        expect(
                sent.equals(expected.replace("nothing", "")),
                "the player sent " + (sent.isEmpty() ? "nothing" : sent) + "; expected " + expected);
    }

    @Then("the events belong to {int} session(s)")
    public void sessions(int expected) {
        long sessions = stage.sent().stream()
                .map(event -> event.path("session_id"))
                .distinct()
                .count();
        expect(sessions == expected, "the number of sessions is " + sessions + "; expected " + expected);
    }

    @Then("{event} has {word} {string}")
    public void hasValue(JsonNode event, String field, String expected) {
        JsonNode value = value(event, field);
        expect(
                value.isValueNode() && value.asString().equals(expected),
                describe(field, value) + "; expected " + expected);
    }

    @Then("{event} has {word} of about {duration}")
    public void hasAbout(JsonNode event, String field, long expected) {
        JsonNode value = value(event, field);
        expect(
                value.isNumber() && Math.abs(value.asDouble() - expected) <= ABOUT,
                describe(field, value) + "; expected about " + expected);
    }

    @Then("{event} carries {word}")
    public void carries(JsonNode event, String field) {
        expect(!value(event, field).isMissingNode(), field + " is missing");
    }

    @Then("{event} leaves out {word}")
    public void leavesOut(JsonNode event, String field) {
        expect(
                value(event, field).isMissingNode(),
                describe(field, value(event, field)) + "; expected it to be left out");
    }

    @Then("the player shows the error {string}")
    public void showsError(String name) {
        expect(
                stage.player().error().equals(Optional.of(name)),
                "the player shows " + stage.player().error().orElse("no error") + "; expected " + name);
    }

    @Then("the player shows no error")
    public void showsNoError() {
        expect(
                stage.player().error().isEmpty(),
                "the player still shows " + stage.player().error().orElse(""));
    }

    private static JsonNode value(JsonNode event, String field) {
        expect(!event.isMissingNode(), "the player sent no such event");
        return event.at("/data/" + field.replace('.', '/'));
    }

    private static String describe(String field, JsonNode value) {
        return field + " is " + (value.isMissingNode() ? "missing" : Json.show(value));
    }

    private static void expect(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
