package dev.cuebook.video.explore;

/** What an {@link Expectation} is about, and the requirement of the monitoring specification that it belongs to. */
enum Topic {
    START_WITHOUT_PLAY("start-when-ready", ""),
    SESSIONS("one-session-per-item", ""),
    ERRORS("error-on-failure", ""),
    STOPS("session-ends", ""),
    TIME_PLAYED("playback-duration-complete", "playback_duration"),
    STALL_COUNT("stall-wall-clock", "stall.count"),
    STALL_TIME("stall-wall-clock", "stall.duration"),
    POSITION("position", "position"),
    POSITION_TIMESTAMP("position", "position_timestamp"),
    AUDIO("tracks", "audio"),
    SUBTITLES("tracks", "subtitles"),
    AIRPLAY("airplay", "airplay"),
    STREAM_TYPE("stream-type", "stream_type"),
    FRAME_DROPS("totals-never-decrease", "frame_drops"),
    VIEWERS_WAIT("qoe-timings", "qoe_timings.total"),
    ASSET_FETCH("qos-timings", "qos_timings.asset"),
    METADATA_FETCH("qos-timings", "qos_timings.metadata");

    private final String requirement;
    private final String field;

    Topic(String requirement, String field) {
        this.requirement = requirement;
        this.field = field;
    }

    String requirement() {
        return requirement;
    }

    /** Whether it is about the value of a {@link #field}. The others are about which sessions there are, and how they end. */
    boolean isValue() {
        return !field.isEmpty();
    }

    /** A dotted path within {@code data}. */
    String field() {
        return field;
    }
}
