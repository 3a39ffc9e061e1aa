package dev.cuebook.video.simulator;

import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.reporting.ModelValue;
import dev.cuebook.video.reporting.Moment;
import dev.cuebook.video.reporting.Reporting;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values of the model at one moment of a session.
 *
 * @param loaded the state in which the session began
 * @param warns whether a warning has just occurred
 */
record Snapshot(Moment moment, String session, PlayerState loaded, PlayerState state, boolean warns)
        implements Reporting.Values {
    private static final long SEGMENT = 2_000;
    private static final long BUFFER = 30_000;
    private static final DateTimeFormatter ISO = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    @Override
    public @Nullable Object value(ModelValue name) {
        MediaItem item = state.item();
        Map<String, Long> fetches = item.fetches();
        boolean hasMetadata = fetches.containsKey("metadata");
        boolean hasAsset = fetches.containsKey("asset");
        long waited = loaded.readyAt() - loaded.since();
        long forMetadata = Math.min(waited, fetches.getOrDefault("metadata", 0L));
        boolean failed = state.error() != null;
        return switch (name) {
            case SESSION -> session;
            case NOW -> state.now();
            case NOW_ISO -> ISO.format(Instant.ofEpochMilli(state.now()));
            case ELAPSED -> state.now() - loaded.now();
            case MOMENT -> moment.kind().word();
            case SHARE -> moment.is(Moment.Kind.REACHED) ? moment.amount() : null;
            case ITEM_ID -> hasMetadata ? "urn:example:video:" + item.number() : null;
            case ITEM_URL -> hasAsset ? item.address() + "master.m3u8" : null;
            case ITEM_METADATA_URL -> hasMetadata ? item.address() + "metadata.json" : null;
            case LIVE -> state.live();
            case DVR -> item.kind() == MediaItem.StreamType.DVR;
            case FETCH_METADATA -> fetches.get("metadata");
            case FETCH_TOKEN -> fetches.get("token");
            case FETCH_DRM -> fetches.get("drm");
            case FETCH_ASSET -> fetches.get("asset");
            case WAIT_METADATA -> hasMetadata ? forMetadata : null;
            case WAIT_ASSET -> hasAsset ? waited - forMetadata : null;
            case WAIT_TOTAL -> waited;
            case URL ->
                loaded.active()
                        ? item.address() + state.playhead().bitrate() + "/" + position() / SEGMENT + ".ts"
                        : value(hasAsset ? ModelValue.ITEM_URL : ModelValue.ITEM_METADATA_URL);
            case PLAYING -> state.playhead().playing();
            case POSITION -> onceReady(position());
            case POSITION_DATE ->
                item.has(MediaItem.Trait.DATES) ? onceReady(state.since() - item.duration() + position()) : null;
            case DURATION ->
                item.kind() == MediaItem.StreamType.LIVE
                        ? null
                        : onceReady(state.playhead().edge());
            case BUFFERED ->
                onceReady(
                        state.phase() == PlayerState.Phase.READY
                                ? Math.min(BUFFER, state.playhead().edge() - position())
                                : 0);
            case RATE -> state.playhead().rate();
            case BITRATE -> onceReady(state.playhead().bitrate());
            case BANDWIDTH -> onceReady(state.playhead().bitrate() * 4);
            case AUDIO -> onceReady(state.choices().audio());
            case SUBTITLES -> onceReady(state.choices().subtitles());
            case OUTPUT ->
                state.choices().output().name().toLowerCase(Locale.ROOT).replace('_', '-');
            case PLAYED -> state.totals().played();
            case STALLS -> state.totals().stalls();
            case STALLED -> state.totals().stalled();
            case DROPPED_FRAMES -> state.totals().drops();
            case ERROR_NAME -> warns ? "SlowSegment" : state.error();
            case ERROR_MESSAGE -> warns ? "Playback goes on" : failed ? "The item cannot be played" : null;
            case ERROR_FATAL -> (warns || failed) ? failed : null;
        };
    }

    private long position() {
        return Math.round(state.playhead().position());
    }

    /** Nothing is known of the playback of an item that failed to load. */
    private @Nullable Object onceReady(@Nullable Object value) {
        return loaded.active() ? value : null;
    }
}
