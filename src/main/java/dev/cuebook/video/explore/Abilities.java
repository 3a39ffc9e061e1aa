package dev.cuebook.video.explore;

import dev.cuebook.scenario.driver.DriverProfile;
import dev.cuebook.video.driver.CommandCodec;
import dev.cuebook.video.player.Capability;
import java.util.List;
import java.util.stream.Stream;

/** What can be asked of the player that is explored, by what its driver has said of it. */
record Abilities(DriverProfile profile) {
    /** Those of the simulator. */
    static final Abilities ALL = new Abilities(new DriverProfile(
            "", "", "", Stream.of(Capability.values()).map(CommandCodec::name).toList(), List.of(), List.of(), true));

    boolean has(Capability capability) {
        return profile.capabilities().contains(CommandCodec.name(capability));
    }

    boolean canTake(ScriptStep step) {
        return step.needs().stream().allMatch(this::has);
    }

    /** Whether it runs in real time, and so fetches and buffers real media. On a virtual clock, time costs nothing. */
    boolean isRealTime() {
        return !profile.virtualClock();
    }
}
