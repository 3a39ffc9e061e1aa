package dev.cuebook.video.driver;

import java.util.Optional;

/** How far a real player's timing has strayed from the scenario's, as polling its state shows. */
final class TimingDrift {
    /** A player reads its position a few times a second, and is itself watched no more often. */
    private static final long BASE = 1_000;
    /** With more leeway than this, a right value could no longer be told from a wrong one. */
    private static final long MOST_EXTRA = 2_000;
    /** The checks leave a player's timers 2 seconds, which a longer freeze of the machine could use up. */
    private static final long LONGEST_FREEZE = 1_500;

    private long unscripted;
    private long freeze;
    private double fastest = 1;
    private boolean stalledUnasked;

    /** Time in which the player was, or may have been, doing something that no step accounts for. */
    void unscripted(long millis) {
        unscripted += millis;
    }

    /** The time from one poll of the player to the next. */
    void pollInterval(long millis) {
        freeze = Math.max(freeze, millis);
    }

    void speed(double rate) {
        fastest = Math.max(fastest, rate);
    }

    void stalledUnasked() {
        stalledUnasked = true;
    }

    /** A measured time that is no further than this from the scripted one is right. */
    long tolerated() {
        return Math.min(BASE + MOST_EXTRA, explicable());
    }

    /** A measured time that is further than this from the scripted one is wrong. */
    long explicable() {
        return BASE + Math.round(unscripted * fastest);
    }

    Optional<String> disturbance() {
        if (freeze > LONGEST_FREEZE) {
            return Optional.of("the machine or the driver froze for " + freeze + " ms");
        }
        if (stalledUnasked) {
            return Optional.of("playback stalled where the scenario has no stall");
        }
        return explicable() > tolerated()
                ? Optional.of("the player ran " + (explicable() - BASE) + " ms off the script")
                : Optional.empty();
    }
}
