package dev.cuebook.video.explore;

import dev.cuebook.scenario.driver.DriverProfile;
import dev.cuebook.video.driver.CommandCodec;
import dev.cuebook.video.player.Capability;

/** What can be asked of the player that is explored, by what its driver has said of it. */
record Abilities(DriverProfile profile) {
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
