package dev.cuebook.video.player;

/** What a player is doing, as a viewer would see it. */
public enum Activity {
    IDLE,
    LOADING,
    PAUSED,
    PLAYING,
    SEEKING,
    STALLED,
    ENDED,
    FAILED
}
