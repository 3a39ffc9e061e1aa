package dev.cuebook.video.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.cuebook.scenario.driver.DriverProtocol;
import dev.cuebook.schema.Schema;
import dev.cuebook.video.player.MediaBackend;
import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.Player;
import dev.cuebook.video.player.PlayerCommand;
import dev.cuebook.video.simulator.DryRunEnvironment;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import tools.jackson.databind.node.ObjectNode;

class CommandCodecTest {
    private static final Schema SCHEMA = DriverProtocol.commandSchema();
    private static final List<PlayerCommand> COMMANDS = Stream.concat(
                    Stream.of(PlayerCommand.Simple.values()),
                    Stream.of(
                            new PlayerCommand.Load(
                                    List.of(new MediaItem(1, MediaItem.StreamType.DVR, 60_000, Set.of())), true),
                            new PlayerCommand.Seek(1_000),
                            new PlayerCommand.Rate(0.5),
                            new PlayerCommand.Bitrate(800_000),
                            new PlayerCommand.DropFrames(3),
                            new PlayerCommand.Audio("fr"),
                            new PlayerCommand.Subtitles(null),
                            new PlayerCommand.Show(PlayerCommand.Output.AIRPLAY),
                            new PlayerCommand.Tracking(false)))
            .toList();

    @Test
    void hasASampleOfEveryCommand() {
        assertThat(COMMANDS.stream().<Class<?>>map(Object::getClass).distinct())
                .containsExactlyInAnyOrder(PlayerCommand.class.getPermittedSubclasses());
    }

    @ParameterizedTest
    @FieldSource("COMMANDS")
    void aCommandFitsTheSchemaAndIsKnownToTheSimulatorAndTheDryRun(PlayerCommand command) {
        var addresses =
                new MediaBackend.Addresses("id", "http://127.0.0.1/a", "http://127.0.0.1/b", "http://127.0.0.1/c");
        ObjectNode json = CommandCodec.encode(command, item -> CommandCodec.item(item, addresses, false))
                .put("id", 1)
                .put("player", 1);
        Player player = new DryRunEnvironment().addPlayer();
        player.tell(new PlayerCommand.Load(
                List.of(new MediaItem(0, MediaItem.StreamType.ON_DEMAND, 60_000, Set.of())), false));

        assertThat(SCHEMA.validate(json)).isEmpty();
        assertThat(CommandCodec.decode(json)).isEqualTo(command);
        assertThatNoException().isThrownBy(() -> player.tell(command));
    }
}
