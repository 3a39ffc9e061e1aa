package dev.cuebook.testing;

import dev.cuebook.text.EventJson;
import dev.cuebook.text.Json;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A driver for declared steps, whose implementation sends the argument {@code event}: in the answer for the command
 * {@code say}, in that to the third poll for {@code delay}, and over HTTP for {@code post}.
 */
public final class EchoDriver {
    public static final InProcessDriver IN_PROCESS = new InProcessDriver(() -> new EchoDriver()::answer);

    private final Map<Integer, JsonNode> dueById = new HashMap<>();
    private String eventsUrl = "";

    private EchoDriver() {}

    private String answer(String line) {
        JsonNode command = EventJson.parseOrNull(line);
        int id = command.get("id").asInt();
        JsonNode event = command.at("/arguments/event");
        ObjectNode answer = Json.MAPPER.createObjectNode().put("id", id);
        switch (command.path("name").asString(command.get("command").asString())) {
            case "hello" -> {
                answer.put("protocol", 1)
                        .putObject("player")
                        .put("name", "Echo")
                        .put("version", "1");
                answer.putArray("commands").add("say").add("delay").add("post");
            }
            case "create" -> eventsUrl = command.get("events_url").asString();
            case "say" -> dueById.put(id, event);
            case "delay" -> dueById.put(id + 3, event);
            case "post" -> InProcessDriver.SENDER.post(eventsUrl, event.toString());
            default -> {}
        }
        Stream.ofNullable(dueById.remove(id)).forEach(answer.putArray("events")::add);
        return answer.toString();
    }
}
