package dev.cuebook.video.driver;

import dev.cuebook.video.player.PlayerCommand;
import dev.cuebook.video.player.ReportedState;

/**
 * The state in which the commands so far should have left a player.
 *
 * @param mayFail whether the scenario has given it cause to fail
 */
record ExpectedState(boolean loaded, boolean playing, Network network, boolean mayFail, boolean closed) {
    static final ExpectedState NONE = new ExpectedState(false, false, Network.FINE, false, false);

    enum Network {
        FINE,
        SLOW,
        LOST,
        BACK
    }

    ExpectedState after(PlayerCommand command) {
        if (command instanceof PlayerCommand.Load load) {
            boolean broken =
                    load.playlist().stream().anyMatch(item -> item.failure().isPresent());
            return new ExpectedState(true, playing, network, mayFail || broken, closed);
        }
        if (!(command instanceof PlayerCommand.Simple simple)) {
            return this;
        }
        return switch (simple) {
            case PLAY, PAUSE ->
                new ExpectedState(loaded, simple == PlayerCommand.Simple.PLAY, network, mayFail, closed);
            case RESTART -> new ExpectedState(loaded, playing, Network.FINE, mayFail, closed);
            case CLOSE -> new ExpectedState(loaded, playing, network, mayFail, true);
            case STALL -> new ExpectedState(loaded, playing, Network.SLOW, mayFail, closed);
            case RESUME -> new ExpectedState(loaded, playing, Network.FINE, mayFail, closed);
            case LOSE_NETWORK -> new ExpectedState(loaded, playing, Network.LOST, true, closed);
            case REGAIN_NETWORK -> new ExpectedState(loaded, playing, Network.BACK, mayFail, closed);
            case NEXT ->
                network == Network.BACK ? new ExpectedState(loaded, playing, Network.FINE, mayFail, closed) : this;
            case WARN, END_LIVE -> this;
        };
    }

    boolean isMetBy(ReportedState state) {
        return switch (state) {
            case IDLE -> closed || !loaded;
            case LOADING, SEEKING -> false;
            case ENDED -> true;
            case FAILED -> network != Network.BACK;
            case PAUSED -> !playing && network != Network.LOST;
            case STALLED -> network == Network.SLOW;
            case PLAYING -> playing && (network == Network.FINE || network == Network.BACK);
        };
    }

    /** Completes "the player should have". */
    String goal() {
        return switch (network) {
            case SLOW -> "stalled";
            case LOST -> "failed";
            case BACK -> "restarted";
            case FINE -> playing ? "begun to play" : "been ready and paused";
        };
    }
}
