package dev.cuebook.scenario.driver;

import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * What a driver says of its implementation in answer to {@code hello}.
 *
 * @param capabilities what it can be made to do, by the names in the protocol
 * @param commands those of the declared steps that it carries out
 * @param omits the fields that it cannot know, and so never sends
 * @param virtualClock whether its time moves only when told to
 */
public record DriverProfile(
        String name,
        String version,
        String platform,
        List<String> capabilities,
        List<String> commands,
        List<String> omits,
        boolean virtualClock) {

    static DriverProfile of(JsonNode hello) {
        JsonNode player = hello.path("player");
        return new DriverProfile(
                player.path("name").asString(),
                player.path("version").asString(),
                player.path("platform").asString(""),
                hello.path("capabilities").valueStream().map(JsonNode::asString).toList(),
                hello.path("commands").valueStream().map(JsonNode::asString).toList(),
                hello.path("omits").valueStream().map(JsonNode::asString).toList(),
                hello.path("clock").asString("").equals("virtual"));
    }

    /** Whether it sends a field, given as a dotted path. Omitting an object omits all within it. */
    public boolean reports(String field) {
        return omits.stream().noneMatch(omitted -> (field + ".").startsWith(omitted + "."));
    }
}
