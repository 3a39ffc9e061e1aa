package dev.cuebook.video.player;

import java.util.Optional;

/** What a scenario acts on: the simulator, or a real player behind its driver. */
public interface Player {
    /** Gives a command without waiting for its effect, which is {@link PlayerEnvironment#settle()}'s job. */
    void tell(PlayerCommand command);

    /** The fatal error that it shows. */
    Optional<String> error();
}
