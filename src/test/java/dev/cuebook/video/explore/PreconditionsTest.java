package dev.cuebook.video.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.video.player.Capability;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreconditionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # so far                                 | next           | virtual | real
            LONG_ITEM                                | SEEK           | false   | false
            LONG_ITEM                                | OPEN           | true    | true
            LIVE_ITEM                                | OPEN           | false   | false
            LONG_ITEM                                | DRM            | true    | false
            LONG_ITEM BY_ADDRESS                     | TOKEN          | false   | false
            LONG_ITEM NOT_FOUND                      | BLOCKED        | false   | false
            LONG_ITEM PLAY                           | LIVE_ITEM      | false   | false
            # A step must change something.
            LONG_ITEM PLAY                           | NORMAL_SPEED   | false   | false
            LONG_ITEM PLAY DOUBLE_SPEED              | NORMAL_SPEED   | true    | true
            LONG_ITEM FRENCH_AUDIO                   | FRENCH_AUDIO   | false   | false
            LONG_ITEM PLAY                           | RECOVER        | false   | false
            LONG_ITEM PLAY STAY_STALLED              | RECOVER        | true    | true
            LONG_ITEM PLAY                           | SKIP           | false   | false
            LONG_ITEM PLAY                           | RESTART        | false   | false
            SHORT_ITEM PLAY_LONGER                   | RESTART        | true    | true
            LIVE_ITEM PLAY                           | SEEK           | false   | false
            DVR_ITEM PLAY                            | SEEK           | true    | true
            SHORT_ITEM PLAY                          | SEEK           | false   | false
            LONG_ITEM PLAY SEEK SEEK SEEK SEEK       | SEEK           | false   | false
            # No step ends within 3 seconds of the end of an item.
            SHORT_ITEM PLAY                          | PLAY           | false   | false
            SHORT_ITEM PLAY                          | PLAY_LONGER    | true    | true
            # A real player can be stalled only at a known position that it has not played.
            LONG_ITEM PLAY                           | STALL          | true    | true
            LIVE_ITEM PLAY                           | STALL          | true    | false
            LONG_ITEM PLAY_LONGER SEEK_TO_START PLAY | STALL          | true    | false
            LIVE_ITEM PLAY                           | PAUSE_HALF_A_MINUTE | true | false
            """)
    void saysWhetherAStepMakesSense(String soFar, ScriptStep next, boolean onVirtualClock, boolean inRealTime) {
        assertThat(Scripts.after(soFar, Scripts.abilities("virtual")).allows(next))
                .isEqualTo(onVirtualClock);
        assertThat(Scripts.after(soFar, Scripts.abilities("real")).allows(next)).isEqualTo(inRealTime);
    }

    @ParameterizedTest
    @CsvSource({
        "LONG_ITEM PLAY, SEEK, SEEK",
        "LONG_ITEM, LONG_ITEM, PLAYLIST",
        "LIVE_ITEM PLAY, DOUBLE_SPEED, LIVE_EDGE"
    })
    void asksForNothingThatTheDriverLacks(String soFar, ScriptStep next, Capability needed) {
        assertThat(Scripts.after(soFar, Scripts.abilities("virtual")).allows(next))
                .isTrue();
        assertThat(Scripts.after(soFar, Scripts.abilities("virtual", needed)).allows(next))
                .isFalse();
    }
}
