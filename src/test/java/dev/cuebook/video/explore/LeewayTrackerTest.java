package dev.cuebook.video.explore;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeewayTrackerTest {
    private static Leeway ofLast(String type, String steps, String clock) {
        List<Script.ReferenceEvent> events = Scripts.after(steps, Scripts.abilities(clock)).finish().events().stream()
                .filter(event -> event.is(type))
                .toList();
        return events.get(events.size() - 1).leeway();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # steps                                      | clock   | the last  | topic        | is left to the player
            LONG_ITEM PLAY                               | virtual | STOP      | POSITION     | false
            LONG_ITEM PLAY                               | virtual | STOP      | AUDIO        | true
            LONG_ITEM FRENCH_AUDIO PLAY                  | virtual | STOP      | AUDIO        | false
            LONG_ITEM AIRPLAY PLAY                       | virtual | STOP      | AIRPLAY      | false
            LONG_ITEM AIRPLAY PLAY BACKGROUND            | virtual | STOP      | AIRPLAY      | true
            DVR_ITEM PLAY                                | virtual | STOP      | POSITION     | true
            DVR_ITEM PLAY SEEK                           | virtual | STOP      | POSITION     | false
            LONG_ITEM PLAY LOSE_NETWORK REGAIN_NETWORK   | virtual | STOP      | POSITION     | true
            LONG_ITEM PLAY BITRATE                       | virtual | STOP      | STALL_COUNT  | false
            LONG_ITEM PLAY BITRATE                       | real    | STOP      | STALL_COUNT  | true
            LONG_ITEM PLAY STALL_PAST_HEARTBEAT          | virtual | HEARTBEAT | STALL_TIME   | true
            LONG_ITEM PLAY STALL_PAST_HEARTBEAT          | virtual | STOP      | STALL_TIME   | false
            SHORT_ITEM LONG_ITEM PRELOAD PLAY_LONGER     | virtual | START     | VIEWERS_WAIT | false
            LONG_ITEM LONG_ITEM PRELOAD PLAY SKIP        | virtual | START     | VIEWERS_WAIT | true
            # A heartbeat at 30 s, with a seek at 35 s or at 31 s.
            LONG_ITEM PLAY_PAST_HEARTBEAT SEEK                      | virtual | HEARTBEAT | POSITION | false
            LONG_ITEM PLAY_LONGER PLAY_LONGER PAUSE PLAY PLAY SEEK  | virtual | HEARTBEAT | POSITION | true
            """)
    void leavesOpenWhatTheScenarioHasNotSettled(String steps, String clock, String type, Topic topic, boolean open) {
        assertThat(ofLast(type, steps, clock).isOpen(topic)).isEqualTo(open);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # steps                                          | the last  | time | position | paused in a stall
            LONG_ITEM PLAY_PAST_HEARTBEAT                    | STOP      | 0    | 0        | 0
            LONG_ITEM PLAY_PAST_HEARTBEAT                    | HEARTBEAT | 4000 | 4000     | 0
            LONG_ITEM OPEN DOUBLE_SPEED PLAY_PAST_HEARTBEAT  | HEARTBEAT | 4000 | 8000     | 0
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
