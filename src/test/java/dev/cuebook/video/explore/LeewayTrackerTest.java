package dev.cuebook.video.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.video.reporting.Topic;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeewayTrackerTest {
    private static Leeway ofLast(String type, String steps, String clock) {
        List<Script.ReferenceMoment> events = Scripts.after(steps, Scripts.abilities(clock)).finish().moments().stream()
                .filter(moment -> moment.occurrence().events().stream()
                        .anyMatch(event -> event.type().equals(type)))
                .toList();
        return events.get(events.size() - 1).leeway();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # steps                                      | clock   | the last  | topic        | is left to the player
            LONG_ITEM PLAY                               | virtual | STOP      | POSITION     | false
            LONG_ITEM PLAY                               | virtual | STOP      | AUDIO        | true
            LONG_ITEM FRENCH_AUDIO PLAY                  | virtual | STOP      | AUDIO        | false
            LONG_ITEM AIRPLAY PLAY                       | virtual | STOP      | OUTPUT       | false
            LONG_ITEM AIRPLAY PLAY BACKGROUND            | virtual | STOP      | OUTPUT       | true
            DVR_ITEM PLAY                                | virtual | STOP      | POSITION     | true
            DVR_ITEM PLAY SEEK                           | virtual | STOP      | POSITION     | false
            LONG_ITEM PLAY LOSE_NETWORK REGAIN_NETWORK   | virtual | STOP      | POSITION     | true
            LONG_ITEM PLAY BITRATE                       | virtual | STOP      | STALLS       | false
            LONG_ITEM PLAY BITRATE                       | real    | STOP      | STALLS       | true
            LONG_ITEM PLAY STALL_HALF_A_MINUTE           | virtual | HEARTBEAT | STALLED      | true
            LONG_ITEM PLAY STALL_HALF_A_MINUTE           | virtual | STOP      | STALLED      | false
            SHORT_ITEM LONG_ITEM PRELOAD PLAY_LONGER     | virtual | START     | WAIT_TOTAL   | false
            LONG_ITEM LONG_ITEM PRELOAD PLAY SKIP        | virtual | START     | WAIT_TOTAL   | true
            # A heartbeat at 30 s, with a seek at 35 s or at 31 s.
            LONG_ITEM PLAY_HALF_A_MINUTE SEEK                       | virtual | HEARTBEAT | POSITION | false
            LONG_ITEM PLAY_LONGER PLAY_LONGER PAUSE PLAY PLAY SEEK  | virtual | HEARTBEAT | POSITION | true
            """)
    void leavesOpenWhatTheScenarioHasNotSettled(String steps, String clock, String type, Topic topic, boolean open) {
        assertThat(ofLast(type, steps, clock).isOpen(topic)).isEqualTo(open);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # steps                                          | the last  | time | position | paused in a stall
            LONG_ITEM PLAY_HALF_A_MINUTE                     | STOP      | 0    | 0        | 0
            LONG_ITEM PLAY_HALF_A_MINUTE                     | HEARTBEAT | 4000 | 4000     | 0
            LONG_ITEM OPEN DOUBLE_SPEED PLAY_HALF_A_MINUTE   | HEARTBEAT | 4000 | 8000     | 0
            SHORT_ITEM LONG_ITEM PLAY_LONGER                 | STOP      | 2000 | 2000     | 0
            SHORT_ITEM LONG_ITEM PLAY_LONGER SEEK            | STOP      | 2000 | 0        | 0
            LONG_ITEM PLAY STAY_STALLED PAUSE                | STOP      | 0    | 0        | 3000
            """)
    void allowsForARealPlayersTiming(String steps, String type, long time, long position, long pausedInStall) {
        Leeway leeway = ofLast(type, steps, "virtual");

        assertThat(List.of(leeway.time(), leeway.position(), leeway.pausedInStall()))
                .containsExactly(time, position, pausedInStall);
    }
}
