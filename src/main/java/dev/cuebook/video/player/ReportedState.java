package dev.cuebook.video.player;

/** What a player is doing, as a viewer would see it and as a driver answers {@code status}. */
public enum ReportedState {
    IDLE,
    LOADING,
    PAUSED,
    PLAYING,
    SEEKING,
    STALLED,
    ENDED,
    FAILED
}
