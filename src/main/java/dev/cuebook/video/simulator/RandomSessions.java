package dev.cuebook.video.simulator;

import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.PlayerCommand;
import dev.cuebook.video.reporting.Reporting;
import dev.cuebook.video.reporting.SentEvent;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Seeded viewers who watch as people do: mostly plain playback, now and then a seek, a stall or a failure. */
public final class RandomSessions {
    private final Reporting reporting;
    private final Random random;
    private long clock = Simulator.EPOCH;

    public RandomSessions(Reporting reporting, long seed) {
        this.reporting = reporting;
        this.random = new Random(seed);
    }

    /** The events of one more viewer's session. */
    public List<SentEvent> nextSession() {
        clock += random.nextInt(5_000);
        var player = new Simulator(reporting, clock, random.nextLong());
        player.tell(new PlayerCommand.Load(List.of(item()), false));
        player.tell(PlayerCommand.Simple.PLAY);
        player.pass(player.untilReady());
        for (int step = random.nextInt(6); step >= 0; step--) {
            player.pass(1_000 + random.nextInt(70_000));
            act(player);
        }
        player.tell(PlayerCommand.Simple.CLOSE);
        return player.sent();
    }

    private MediaItem item() {
        MediaItem.StreamType kind = random.nextInt(4) > 0
                ? MediaItem.StreamType.ON_DEMAND
                : random.nextBoolean() ? MediaItem.StreamType.LIVE : MediaItem.StreamType.DVR;
        Set<MediaItem.Trait> traits = new HashSet<>();
        for (MediaItem.Trait trait : EnumSet.complementOf(EnumSet.of(MediaItem.Trait.ADDRESS))) {
            int percent = switch (trait) {
                case IDENTIFIER -> 85;
                case TOKEN, DRM -> 20;
                case DATES -> kind == MediaItem.StreamType.ON_DEMAND ? 0 : 80;
                default -> 2;
            };
            if (random.nextInt(100) < percent) {
                traits.add(trait);
            }
        }
        return new MediaItem(random.nextInt(10_000), kind, 30_000 + random.nextInt(1_800_000), traits);
    }

    private void act(Simulator player) {
        switch (random.nextInt(24)) {
            case 0, 1, 2 -> interrupt(player, PlayerCommand.Simple.PAUSE, PlayerCommand.Simple.PLAY, 60_000);
            case 3, 4 -> interrupt(player, PlayerCommand.Simple.STALL, PlayerCommand.Simple.RESUME, 6_000);
            case 5, 6, 7 -> player.tell(new PlayerCommand.Seek(random.nextInt(600_000)));
            case 8 -> player.tell(new PlayerCommand.Rate(0.5 * (1 + random.nextInt(4))));
            case 9, 10 -> player.tell(new PlayerCommand.Bitrate(800_000L * (1 + random.nextInt(8))));
            case 11 -> player.tell(new PlayerCommand.DropFrames(1 + random.nextInt(12)));
            case 12 -> player.tell(new PlayerCommand.Audio("fr"));
            case 13 -> player.tell(new PlayerCommand.Subtitles("de"));
            case 14 ->
                player.tell(new PlayerCommand.Show(
                        List.of(PlayerCommand.Output.values()).get(random.nextInt(4))));
            case 15 -> player.tell(PlayerCommand.Simple.WARN);
            case 16 ->
                player.tell(random.nextBoolean() ? PlayerCommand.Simple.LOSE_NETWORK : PlayerCommand.Simple.END_LIVE);
            default -> {}
        }
    }

    private void interrupt(Simulator player, PlayerCommand begin, PlayerCommand end, int longest) {
        player.tell(begin);
        player.pass(200 + random.nextInt(longest));
        player.tell(end);
    }
}
