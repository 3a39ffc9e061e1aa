package dev.cuebook.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A driver that answers from a transcript, and stops at the first command that differs from the recorded one. */
public final class ReplayDriver {
    private ReplayDriver() {}

    public static void main(String[] args) throws Exception {
        var commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        HttpClient client = HttpClient.newHttpClient();
        String eventsUrl = "";
        for (String line : Files.readAllLines(Path.of(args[0]))) {
            JsonNode recorded = JsonMapper.shared().readTree(line);
            ((ObjectNode) recorded.get("command")).remove("id");
            JsonNode command = JsonMapper.shared().readTree(commands.readLine());
            // How often Cuebook polls depends on timing, so a transcript has only the polls that brought events.
            while (isPoll(command) && !isPoll(recorded.get("command"))) {
                answer(command, JsonMapper.shared().createObjectNode());
                command = JsonMapper.shared().readTree(commands.readLine());
            }
            if (!hasAllOf(recorded.get("command"), command)) {
                throw new IllegalStateException("expected " + recorded.get("command") + ", got " + command);
            }
            eventsUrl = command.path("events_url").asString(eventsUrl);
            for (JsonNode event : recorded.path("posted")) {
                client.send(
                        HttpRequest.newBuilder(URI.create(eventsUrl))
                                .POST(HttpRequest.BodyPublishers.ofString(event.toString()))
                                .build(),
                        HttpResponse.BodyHandlers.discarding());
            }
            answer(command, (ObjectNode) recorded.get("answer"));
        }
    }

    private static boolean isPoll(JsonNode command) {
        return command.path("command").asString().equals("poll");
    }

    private static void answer(JsonNode command, ObjectNode answer) {
        System.out.println(answer.set("id", command.get("id")));
    }

    /** A command may gain fields, and its addresses differ from run to run. */
    private static boolean hasAllOf(JsonNode recorded, JsonNode actual) {
        if (recorded.isObject()) {
            return recorded.propertyNames().stream()
                    .allMatch(key ->
                            key.endsWith("url") ? actual.has(key) : hasAllOf(recorded.get(key), actual.path(key)));
        }
        if (!recorded.isArray()) {
            return recorded.equals(actual);
        }
        boolean same = recorded.size() == actual.size();
        for (int i = 0; same && i < recorded.size(); i++) {
            same = hasAllOf(recorded.get(i), actual.get(i));
        }
        return same;
    }
}
