package dev.cuebook.video.reporting;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What {@code explore} can expect of a player. The declaration names the requirement that judges each topic. */
public enum Topic {
    START_WITHOUT_PLAY("start-without-play"),
    SESSIONS("sessions"),
    FAILURES("failures"),
    ENDS("ends"),
    PLAY(Moment.Kind.PLAY),
    PAUSE(Moment.Kind.PAUSE),
    SEEK_BEGUN(Moment.Kind.SEEK_BEGUN),
    SEEK_OVER(Moment.Kind.SEEK_OVER),
    STALL_BEGUN(Moment.Kind.STALL_BEGUN),
    STALL_OVER(Moment.Kind.STALL_OVER),
    RATE_CHANGED(Moment.Kind.RATE_CHANGED),
    TRACK_CHANGED(Moment.Kind.TRACK_CHANGED),
    BITRATE_CHANGED(Moment.Kind.BITRATE_CHANGED),
    OUTPUT_CHANGED(Moment.Kind.OUTPUT_CHANGED),
    PLAYED(ModelValue.PLAYED),
    /** A player that reports 2 s for 4 s at half speed has counted the media's time, which another requirement may forbid. */
    PLAYED_AT_HALF_SPEED("played-at-half-speed"),
    STALLS(ModelValue.STALLS),
    STALLED(ModelValue.STALLED),
    POSITION(ModelValue.POSITION),
    POSITION_DATE(ModelValue.POSITION_DATE),
    AUDIO(ModelValue.AUDIO),
    SUBTITLES(ModelValue.SUBTITLES),
    OUTPUT(ModelValue.OUTPUT),
    LIVE(ModelValue.LIVE),
    DROPPED_FRAMES(ModelValue.DROPPED_FRAMES),
    WAIT_TOTAL(ModelValue.WAIT_TOTAL),
    FETCH_ASSET(ModelValue.FETCH_ASSET),
    FETCH_METADATA(ModelValue.FETCH_METADATA);

    private final String written;
    private final @Nullable ModelValue value;
    private final Moment.@Nullable Kind moment;

    Topic(String written) {
        this(written, null, null);
    }

    Topic(ModelValue value) {
        this(value.written(), value, null);
    }

    Topic(Moment.Kind moment) {
        this(moment.word(), null, moment);
    }

    Topic(String written, @Nullable ModelValue value, Moment.@Nullable Kind moment) {
        this.written = written;
        this.value = value;
        this.moment = moment;
    }

    /** The moment whose events it counts. */
    public Optional<Moment.Kind> moment() {
        return Optional.ofNullable(moment);
    }

    /** Its key under {@code explore}. */
    public String written() {
        return written;
    }

    /** Whether steps compare its value with a duration. */
    public boolean isTime() {
        return List.of(PLAYED, STALLED, POSITION, WAIT_TOTAL, FETCH_ASSET, FETCH_METADATA)
                .contains(this);
    }

    /** The value that it is about. Other topics are about which sessions and events there are. */
    public Optional<ModelValue> value() {
        return Optional.ofNullable(value);
    }
}
