package dev.cuebook.video.driver;

import static dev.cuebook.scenario.driver.DriverProtocol.command;

import dev.cuebook.text.Json;
import dev.cuebook.video.player.MediaBackend;
import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.PlayerCommand;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Turns player commands into the JSON of the driver protocol, and back. {@code schemas/driver/} defines them. */
public final class CommandCodec {
    /** The commands that the media backend carries out. A driver is told too, for the sake of players that fetch no media. */
    private static final Set<PlayerCommand.Simple> NOTICES = Set.of(
            PlayerCommand.Simple.STALL,
            PlayerCommand.Simple.RESUME,
            PlayerCommand.Simple.END_LIVE,
            PlayerCommand.Simple.LOSE_NETWORK,
            PlayerCommand.Simple.REGAIN_NETWORK);

    private CommandCodec() {}

    /** A constant's name in the protocol, such as {@code live-edge}. */
    public static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static <E extends Enum<E>> E constant(Class<E> type, JsonNode name) {
        return Enum.valueOf(type, name.asString().toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    static ObjectNode encode(PlayerCommand command, Function<MediaItem, ObjectNode> items) {
        if (command instanceof PlayerCommand.Load load) {
            ObjectNode node = command("load").put("preload", load.preload());
            load.playlist().stream().map(items).forEach(node.putArray("items")::add);
            return node;
        } else if (command instanceof PlayerCommand.Seek seek) {
            return command("seek").put("position", seek.position());
        } else if (command instanceof PlayerCommand.Rate rate) {
            return command("speed").put("rate", rate.rate());
        } else if (command instanceof PlayerCommand.Bitrate bitrate) {
            return command("bitrate").put("bitrate", bitrate.bitsPerSecond());
        } else if (command instanceof PlayerCommand.DropFrames drop) {
            return command("drop-frames").put("count", drop.count());
        } else if (command instanceof PlayerCommand.Audio audio) {
            return command("audio").put("language", audio.language());
        } else if (command instanceof PlayerCommand.Subtitles subtitles) {
            return command("subtitles").put("language", subtitles.language());
        } else if (command instanceof PlayerCommand.Show show) {
            return command("output").put("output", name(show.output()));
        } else if (command instanceof PlayerCommand.Tracking tracking) {
            return command("tracking").put("on", tracking.on());
        }
        var simple = (PlayerCommand.Simple) command;
        return NOTICES.contains(simple) ? command("notice").put("notice", name(simple)) : command(name(simple));
    }

    static PlayerCommand decode(JsonNode command) {
        return switch (command.path("command").asString()) {
            case "load" ->
                new PlayerCommand.Load(
                        command.path("items")
                                .valueStream()
                                .map(CommandCodec::item)
                                .toList(),
                        command.path("preload").asBoolean());
            case "seek" -> new PlayerCommand.Seek(command.path("position").asLong());
            case "speed" -> new PlayerCommand.Rate(command.path("rate").asDouble());
            case "bitrate" -> new PlayerCommand.Bitrate(command.path("bitrate").asLong());
            case "drop-frames" ->
                new PlayerCommand.DropFrames(command.path("count").asInt());
            case "audio" -> new PlayerCommand.Audio(command.path("language").asString());
            case "subtitles" ->
                new PlayerCommand.Subtitles(command.path("language").stringValue(null));
            case "output" -> new PlayerCommand.Show(constant(PlayerCommand.Output.class, command.path("output")));
            case "tracking" -> new PlayerCommand.Tracking(command.path("on").asBoolean());
            case "notice" -> constant(PlayerCommand.Simple.class, command.path("notice"));
            default -> constant(PlayerCommand.Simple.class, command.path("command"));
        };
    }

    static ObjectNode item(MediaItem item, MediaBackend.Addresses addresses, boolean byIdentifier) {
        ObjectNode node = Json.MAPPER
                .createObjectNode()
                .put("number", item.number())
                .put("kind", name(item.kind()))
                .put("duration", item.duration());
        if (byIdentifier) {
            node.put("id", addresses.id()).put("metadata_url", addresses.metadataUrl());
        } else {
            node.put("url", addresses.url());
        }
        if (item.has(MediaItem.Trait.TOKEN)) {
            node.put("token_url", addresses.tokenUrl());
        }
        item.traits().stream().sorted().map(CommandCodec::name).forEach(node.putArray("traits")::add);
        return node;
    }

    private static MediaItem item(JsonNode node) {
        var item = new MediaItem(
                node.path("number").asInt(),
                constant(MediaItem.StreamType.class, node.path("kind")),
                node.path("duration").asLong(),
                node.path("traits")
                        .valueStream()
                        .map(trait -> constant(MediaItem.Trait.class, trait))
                        .collect(Collectors.toSet()));
        return node.has("id") ? item.with(MediaItem.Trait.IDENTIFIER) : item;
    }
}
