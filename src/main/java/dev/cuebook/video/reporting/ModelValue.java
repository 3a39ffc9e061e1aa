package dev.cuebook.video.reporting;

import dev.cuebook.protocol.FieldPath;

/** The values that the model of playback offers to a declaration. The manual's page on the reference player describes each. */
public enum ModelValue {
    SESSION("session"),
    NOW("now"),
    NOW_ISO("now_iso"),
    ELAPSED("elapsed"),
    MOMENT("moment"),
    SHARE("share"),

    ITEM_ID("item.id"),
    ITEM_URL("item.url"),
    ITEM_METADATA_URL("item.metadata_url"),
    LIVE("live"),
    DVR("dvr"),
    FETCH_METADATA("fetch.metadata"),
    FETCH_TOKEN("fetch.token"),
    FETCH_DRM("fetch.drm"),
    FETCH_ASSET("fetch.asset"),
    WAIT_METADATA("wait.metadata"),
    WAIT_ASSET("wait.asset"),
    WAIT_TOTAL("wait.total"),
    URL("url"),

    PLAYING("playing"),
    POSITION("position"),
    POSITION_DATE("position_date"),
    DURATION("duration"),
    BUFFERED("buffered"),
    RATE("rate"),
    BITRATE("bitrate"),
    BANDWIDTH("bandwidth"),
    AUDIO("audio"),
    SUBTITLES("subtitles"),
    OUTPUT("output"),
    PLAYED("played"),
    STALLS("stalls"),
    STALLED("stalled"),
    DROPPED_FRAMES("dropped_frames"),

    ERROR_NAME("error.name"),
    ERROR_MESSAGE("error.message"),
    ERROR_FATAL("error.fatal");

    @SuppressWarnings("ImmutableEnumChecker") // Its list cannot be changed.
    private final FieldPath path;

    ModelValue(String written) {
        path = FieldPath.of(written);
    }

    /** What follows the {@code $}. */
    public String written() {
        return path.written();
    }

    FieldPath path() {
        return path;
    }
}
