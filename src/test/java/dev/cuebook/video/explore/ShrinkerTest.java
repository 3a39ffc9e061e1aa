package dev.cuebook.video.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShrinkerTest {
    private static final Finding FINDING = new Finding("rule", Level.ERROR, "wrong", new Location("spec.md", 1));

    /** The player fails every script that has the actions of the cause, in their order. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # script                                                                   | cause         | shrunk
            DVR_ITEM TOKEN LONG_ITEM FRENCH_AUDIO PLAY_LONGER PAUSE SEEK_FURTHER PLAY  | SEEK          | LONG_ITEM SEEK
            LONG_ITEM PLAY HALF_SPEED PLAY STALL_HALF_A_MINUTE WARN PLAY PAUSE        | SPEED STALL   | LONG_ITEM PLAY DOUBLE_SPEED STALL
            LONG_ITEM PLAY SEEK_NEAR_END PLAY_LONGER                                   | ITEM_ENDS     | SHORT_ITEM PLAY_LONGER
            LONG_ITEM PLAY_LONGER PLAY_LONGER PAUSE PLAY_LONGER                        | HALF_A_MINUTE | LONG_ITEM PLAY_HALF_A_MINUTE
            LONG_ITEM PLAY STALL                                                       | STALL         | LONG_ITEM PLAY STALL
            """)
    void cutsAScriptDownToItsCauseAndRunsNoneTwice(String steps, String actions, String shrunk) {
        Abilities abilities = Scripts.abilities("virtual");
        var cause = new Cause(Stream.of(actions.split(" ")).map(Action::valueOf).toList());
        var failure = new Failure(Scripts.after(steps, abilities).finish(), FINDING, null);
        List<List<ScriptStep>> run = new ArrayList<>();

        Failure smallest = new Shrinker(() -> new Model(Scripts.SPEC, Scripts.PLAYER, abilities), abilities)
                .shrink(failure, script -> {
                    run.add(script.steps());
                    return cause.isAmong(script.actions())
                            ? Optional.of(new Failure(script, FINDING, null))
                            : Optional.empty();
                });

        assertThat(smallest.script().steps()).isEqualTo(Scripts.steps(shrunk));
        assertThat(run).isNotEmpty().doesNotHaveDuplicates();
    }
}
