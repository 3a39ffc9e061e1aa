package dev.cuebook.video.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.video.player.Capability;
import dev.cuebook.video.reporting.Topic;
import dev.cuebook.video.simulator.DryRunEnvironment;
import dev.cuebook.video.steps.VideoScenarioEnvironment;
import dev.cuebook.video.steps.ViewerSteps;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds together the places that must know a step, where the compiler does not. */
class InventorTest {
    private static final Abilities ABILITIES = Scripts.abilities("virtual");
    private static final List<Script> SCRIPTS = LongStream.rangeClosed(1, 3)
            .mapToObj(seed -> new Inventor(() -> new Model(Scripts.SPEC, Scripts.PLAYER, ABILITIES), ABILITIES, seed))
            .flatMap(inventor -> Stream.generate(inventor::next).limit(100))
            .map(Inventor.Invention::script)
            .toList();

    @Test
    void everyStepIsInventedForSomeSeed() {
        assertThat(SCRIPTS.stream()
                        .flatMap(script -> Stream.concat(script.steps().stream(), script.ending().stream()))
                        .distinct())
                .containsExactlyInAnyOrder(ScriptStep.values());
    }

    @Test
    void aScriptNeedsTheCapabilitiesThatItsStepsDeclare() {
        for (Script script : SCRIPTS) {
            var dryRun = new DryRunEnvironment();
            var viewer = (ViewerSteps)
                    new VideoScenarioEnvironment(dryRun, Scripts.SPEC, Scripts.PLAYER).newSteps(ViewerSteps.class);
            Stream.concat(script.steps().stream(), script.ending().stream()).forEach(step -> step.takeOn(viewer));
            // These two come of several steps together.
            Set<Capability> declared = EnumSet.of(Capability.PLAYLIST, Capability.LIVE_EDGE);
            script.steps().forEach(step -> declared.addAll(step.needs()));

            assertThat(dryRun.needs().orElseThrow().capabilities())
                    .as("%s", script.steps())
                    .isSubsetOf(declared);
        }
    }

    @Test
    void theBundledSpecificationJudgesEveryTopicThatItHasEventsFor() {
        assertThat(UnjudgedTopics.of(Scripts.SPEC, Scripts.PLAYER)).isEmpty();
        assertThat(Scripts.PLAYER.judges())
                .containsOnlyKeys(Stream.of(Topic.values())
                        .filter(topic -> topic.moment().isEmpty())
                        .toList());
    }
}
