package dev.cuebook.video.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.CheckResult;
import dev.cuebook.finding.Level;
import dev.cuebook.project.Project;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.spec.Spec;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.InProcessDriver;
import dev.cuebook.testing.Needs;
import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.PlayerCommand;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class SimulatorTest {
    private static final Spec SPEC = Spec.load(Path.of("."));

    @Test
    void aThousandSessionsPassTheChecks() {
        Cli check = Cli.runWithInput(Cli.run("simulate", "--sessions", 1000).out(), "check", "-", "--format", "json");
        assertThat(check.findings()).isEmpty();
        assertThat(check.json().get("sessions").asInt()).isEqualTo(1000);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/simulate/released.csv")
    void theSameSeedGivesTheSameEventsAsInTheLastRelease(String fault, String digest) throws Exception {
        Stream<Object> withFault = fault == null ? Stream.of() : Stream.of("--fault", fault);
        String events = Cli.run(Stream.concat(Stream.of("simulate", "--seed", 5, "--sessions", 150), withFault)
                        .toArray())
                .out();

        byte[] bytes = events.replace(System.lineSeparator(), "\n").getBytes(StandardCharsets.UTF_8);
        assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes)))
                .isEqualTo(digest);
    }

    @Test
    void aThousandSessionsPassThePublishedSchemas() {
        Project published = Project.open(Needs.shared("sites/pillarbox/specifications/monitoring"));
        SchemaLibrary schemas = SchemaLibrary.load(published);
        Map<String, Schema> byEvent = new HashMap<>();
        Map.of("START", "start", "ERROR", "error", "STOP", "status", "HEARTBEAT", "status")
                .forEach((event, name) -> byEvent.put(
                        event,
                        schemas.get(published.schemas().resolve(name + "-schema.json"), "")
                                .orElseThrow()));
        var viewers = new RandomSessions(InProcessDriver.BUNDLED.reporting(), 1);
        for (int i = 0; i < 1000; i++) {
            viewers.nextSession()
                    .forEach(event -> assertThat(byEvent.get(event.type()).validate(event.json()))
                            .isEmpty());
        }
    }

    @Test
    void randomCommandsNeverBreakARequirement() {
        var random = new Random(7);
        List<String> events = new ArrayList<>();
        for (int run = 0; run < 200; run++) {
            var player = new Simulator(InProcessDriver.BUNDLED.reporting(), Simulator.EPOCH, random.nextLong());
            for (int step = 0; step < 40; step++) {
                player.tell(command(random));
                player.pass(random.nextBoolean() ? 0 : random.nextInt(40_000));
            }
            player.tell(PlayerCommand.Simple.CLOSE);
            player.sent().forEach(event -> events.add(event.json().toString()));
        }
        CheckResult result = SPEC.checker().check("random", events, CaptureMode.COMPLETE);
        assertThat(result.sessions()).isGreaterThan(500);
        assertThat(result.findings())
                .filteredOn(finding -> finding.level() != Level.NOTE)
                .isEmpty();
    }

    private static PlayerCommand command(Random random) {
        return switch (random.nextInt(12)) {
            case 0, 1 -> new PlayerCommand.Load(List.of(item(random), item(random)), random.nextBoolean());
            case 2 -> new PlayerCommand.Seek(random.nextInt(200_000) - 10_000);
            case 3 -> new PlayerCommand.Rate(0.5 + 1.5 * random.nextDouble());
            case 4 -> new PlayerCommand.Tracking(random.nextInt(5) > 0);
            case 5 -> new PlayerCommand.DropFrames(random.nextInt(9));
            default -> List.of(PlayerCommand.Simple.values()).get(random.nextInt(PlayerCommand.Simple.values().length));
        };
    }

    private static MediaItem item(Random random) {
        return new MediaItem(
                random.nextInt(99),
                List.of(MediaItem.StreamType.values()).get(random.nextInt(3)),
                1 + random.nextInt(90_000),
                Set.of(List.of(MediaItem.Trait.values()).get(random.nextInt(7))));
    }
}
