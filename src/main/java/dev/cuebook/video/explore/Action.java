package dev.cuebook.video.explore;

/**
 * Something that happens in a scenario, without its numbers: seeks to any position are one action. Coverage is counted
 * in actions, and two failures are told apart by the actions that they need.
 */
enum Action {
    ON_DEMAND("an on-demand stream", 12),
    LIVE("a live stream", 2),
    DVR("a DVR window", 2),
    BY_ADDRESS("loading by address", 2),
    BY_IDENTIFIER("loading by identifier", 2),
    TOKEN("a token", 2),
    DRM("DRM", 1),
    DATES("a playlist with dates", 2),
    FAILING_ITEM("an item that fails", 4),
    PRELOAD("preloading", 4),
    TRACKING_OFF("no tracking", 1),
    OPEN("opening", 1),
    PLAY("playing", 14),
    WAIT("waiting", 2),
    PAUSE("a pause", 7),
    SEEK("a seek", 7),
    SPEED("a change of speed", 6),
    STALL("a stall", 9),
    STILL_STALLED("no recovery", 5),
    RECOVERY("a recovery", 7),
    AUDIO("a choice of audio", 3),
    SUBTITLES("a choice of subtitles", 3),
    OUTPUT("another output", 2),
    BITRATE("another bitrate", 1),
    DROPPED_FRAMES("dropped frames", 2),
    WARNING("a warning", 2),
    HALF_A_MINUTE("half a minute", 6),
    LIVE_CLOSES("a live stream that closes", 5),
    ITEM_ENDS("the end of an item", 14),
    SKIP("a skip", 5),
    REPLAY("a replay", 20),
    RETRY("a retry", 20),
    NETWORK_LOST("a lost network", 3),
    NETWORK_RETURNS("a network that returns", 20),
    CLOSE("closing", 1);

    private final String label;
    private final int weight;

    Action(String label, int weight) {
        this.label = label;
        this.weight = weight;
    }

    /** Its part in a scenario's name. */
    String label() {
        return label;
    }

    /** How often it is chosen, compared with others that make sense and are as new. */
    int weight() {
        return weight;
    }
}
