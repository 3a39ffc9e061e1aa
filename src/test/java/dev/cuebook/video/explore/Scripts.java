package dev.cuebook.video.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.scenario.driver.DriverProfile;
import dev.cuebook.spec.Spec;
import dev.cuebook.video.driver.CommandCodec;
import dev.cuebook.video.player.Capability;
import dev.cuebook.video.reporting.ReferencePlayer;
import java.util.List;
import java.util.stream.Stream;

/** Makes scripts for a player that can do everything, from the names of steps: {@code "LONG_ITEM PLAY SEEK"}. */
final class Scripts {
    static final Spec SPEC = Spec.load(null);

    static final ReferencePlayer PLAYER = ReferencePlayer.of(SPEC);

    private Scripts() {}

    /** @param clock "real" or "virtual" */
    static Abilities abilities(String clock, Capability... lacking) {
        List<String> capabilities = Stream.of(Capability.values())
                .filter(capability -> !List.of(lacking).contains(capability))
                .map(CommandCodec::name)
                .toList();
        return new Abilities(
                new DriverProfile("Player", "1", "", capabilities, List.of(), List.of(), clock.equals("virtual")));
    }

    static List<ScriptStep> steps(String names) {
        return Stream.of(names.split(" ")).map(ScriptStep::valueOf).toList();
    }

    /** A model that has taken the steps, each of which must make sense. */
    static Model after(String names, Abilities abilities) {
        var model = new Model(SPEC, PLAYER, abilities);
        for (ScriptStep step : steps(names)) {
            assertThat(model.allows(step)).as("%s in %s", step, names).isTrue();
            model.take(step);
        }
        return model;
    }
}
