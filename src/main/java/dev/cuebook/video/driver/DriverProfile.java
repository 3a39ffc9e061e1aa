package dev.cuebook.video.driver;

import dev.cuebook.video.player.Capability;
import dev.cuebook.video.player.ScenarioNeeds;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * What a driver says of its player.
 *
 * @param omits the keys of {@code data} that the player cannot know, and so never sends
 * @param virtualClock whether its time moves only when told to
 */
public record DriverProfile(
        String name,
        String version,
        String platform,
        Set<Capability> capabilities,
        List<String> omits,
        boolean virtualClock) {

    static DriverProfile of(JsonNode hello) {
        JsonNode player = hello.path("player");
        return new DriverProfile(
                player.path("name").asString(),
                player.path("version").asString(),
                player.path("platform").asString(""),
                hello.path("capabilities")
                        .valueStream()
                        .map(name -> DriverCodec.constant(Capability.class, name))
                        .collect(Collectors.toSet()),
                hello.path("omits").valueStream().map(JsonNode::asString).toList(),
                hello.path("clock").asString("").equals("virtual"));
    }

    /** Why the player cannot take part in a scenario. */
    public Optional<String> obstacle(ScenarioNeeds script) {
        Stream<String> unable = script.needs().stream()
                .filter(need -> !capabilities.contains(need))
                .map(need -> "the driver cannot make it " + need.ability() + " (" + DriverCodec.name(need) + ")");
        Stream<String> unknown = script.fields().stream()
                .filter(field -> omits.stream().anyMatch(omitted -> (field + ".").startsWith(omitted + ".")))
                .map(field -> "the player does not report " + field);
        return Optional.of(Stream.concat(unable, unknown).collect(Collectors.joining("; ")))
                .filter(text -> !text.isEmpty());
    }
}
