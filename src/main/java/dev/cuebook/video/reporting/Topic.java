package dev.cuebook.video.reporting;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What {@code explore} can expect of a player. The declaration names the requirement that judges each topic. */
public enum Topic {
    START_WITHOUT_PLAY("start-without-play"),
    SESSIONS("sessions"),
    FAILURES("failures"),
    ENDS("ends"),
    TIME_PLAYED(ModelValue.PLAYED),
    /** A player that reports 2 s for 4 s at half speed has counted the media's time, which another requirement may forbid. */
    TIME_PLAYED_AT_HALF_SPEED("played-at-half-speed"),
    STALL_COUNT(ModelValue.STALLS),
    STALL_TIME(ModelValue.STALLED),
    POSITION(ModelValue.POSITION),
    POSITION_DATE(ModelValue.POSITION_DATE),
    AUDIO(ModelValue.AUDIO),
    SUBTITLES(ModelValue.SUBTITLES),
    OUTPUT(ModelValue.OUTPUT),
    STREAM_TYPE(ModelValue.LIVE),
    FRAME_DROPS(ModelValue.DROPPED_FRAMES),
    VIEWERS_WAIT(ModelValue.WAIT_TOTAL),
    ASSET_FETCH(ModelValue.FETCH_ASSET),
    METADATA_FETCH(ModelValue.FETCH_METADATA);

    private final String written;
    private final @Nullable ModelValue value;

    Topic(String written) {
        this.written = written;
        this.value = null;
    }

    Topic(ModelValue value) {
        this.written = value.written();
        this.value = value;
    }

    /** Its key under {@code explore}. */
    public String written() {
        return written;
    }

    /** The value that it is about. Other topics are about which sessions and events there are. */
    public Optional<ModelValue> value() {
        return Optional.ofNullable(value);
    }
}
