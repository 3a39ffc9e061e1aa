package dev.cuebook.scenario.driver;

import dev.cuebook.schema.Schema;
import dev.cuebook.schema.Violation;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.Excerpt;
import dev.cuebook.text.Json;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A running driver. If it breaks the driver protocol the run ends; that never fails a requirement. */
public final class Driver implements AutoCloseable {
    private static final Map<String, Schema> ANSWERS =
            Stream.of("hello", "status", "done").collect(Collectors.toMap(name -> name, DriverProtocol::answerSchema));

    private final DriverChannel channel;
    private final Duration timeout;
    private final DriverProfile profile;
    private int commands;

    /** Sends {@code hello} to a driver that has just started.
     *
     * @param timeout how long the driver may take over an answer
     */
    Driver(DriverChannel channel, Duration timeout) {
        this.timeout = timeout;
        this.channel = channel;
        try {
            this.profile =
                    DriverProfile.of(ask(DriverProtocol.command("hello").put("protocol", DriverProtocol.VERSION)));
        } catch (RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    public DriverProfile profile() {
        return profile;
    }

    /** Sends a command, and returns the answer once it is known to be valid. */
    public JsonNode ask(ObjectNode command) {
        String name = command.path("command").asString();
        String what = "\"" + command.path("name").asString(name) + "\"";
        String line = channel.exchange(command.put("id", ++commands).toString(), what, timeout);
        JsonNode answer = parse(line);
        if (!answer.path("id").isInt() || answer.path("id").intValue() != commands || answer.has("command")) {
            throw channel.error("printed " + Excerpt.of(line, 120)
                    + " where the answer to " + what + " was due, a JSON object with the id " + commands
                    + "; anything else belongs on standard error");
        }
        if (answer.has("failure")) {
            throw channel.error("could not carry out " + what + ": "
                    + answer.get("failure").stringValue(answer.get("failure").toString()));
        }
        JsonNode version = answer.path("protocol");
        if (name.equals("hello") && version.isInt() && version.intValue() != DriverProtocol.VERSION) {
            throw channel.error("speaks version " + version + " of the driver protocol; this Cuebook speaks version "
                    + DriverProtocol.VERSION);
        }
        for (Violation violation : Objects.requireNonNull(ANSWERS.get(ANSWERS.containsKey(name) ? name : "done"))
                .validate(answer)) {
            throw channel.error("gave a wrong answer to " + what + ": " + violation.message());
        }
        if (name.equals("hello") || name.equals("create")) {
            channel.noteDescendants();
        }
        return answer;
    }

    private static JsonNode parse(String line) {
        return Objects.requireNonNullElse(EventJson.parseOrNull(line), Json.MAPPER.missingNode());
    }

    @Override
    public void close() {
        channel.close();
    }
}
