package dev.cuebook.video.simulator;

import dev.cuebook.text.Json;
import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.PlayerCommand;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.node.ObjectNode;

/** Reads the data of each kind of event from one state. */
record EventPayloads(PlayerState state) {
    private static final long SEGMENT = 2_000;

    ObjectNode start() {
        MediaItem item = state.item();
        ObjectNode data = Json.MAPPER.createObjectNode();
        data.putObject("application").put("id", "dev.cuebook.reference").put("version", "1.0");
        data.putObject("device")
                .put("id", "0c0eb00c-0000-4000-8000-000000000001")
                .put("model", "Simulator")
                .put("type", "Phone");
        data.putObject("os").put("name", "iOS").put("version", "26.0");
        data.putObject("player").put("name", "Cuebook").put("platform", "Apple").put("version", "1.0");
        data.putObject("screen").put("width", 1920).put("height", 1080);
        ObjectNode media = data.putObject("media");
        Map<String, Long> fetches = item.fetches();
        fetches.forEach(data.putObject("qos_timings")::put);
        long waited = state.readyAt() - state.since();
        long forMetadata = Math.min(waited, fetches.getOrDefault("metadata", 0L));
        ObjectNode waits = data.putObject("qoe_timings").put("total", waited);
        if (fetches.containsKey("metadata")) {
            media.put("id", "urn:example:video:" + item.number()).put("metadata_url", item.address() + "metadata.json");
            waits.put("metadata", forMetadata);
        }
        if (fetches.containsKey("asset")) {
            media.put("asset_url", item.address() + "master.m3u8");
            waits.put("asset", waited - forMetadata);
        }
        return data;
    }

    ObjectNode status() {
        PlayerState.Playhead playhead = state.playhead();
        PlayerState.Totals totals = state.totals();
        ObjectNode data = playhead()
                .put("airplay", state.choices().output() == PlayerCommand.Output.AIRPLAY)
                .put("bandwidth", playhead.bitrate() * 4)
                .put("bitrate", playhead.bitrate())
                .put(
                        "buffered_duration",
                        state.phase() == PlayerState.Phase.READY
                                ? Math.min(30_000, playhead.edge() - Math.round(playhead.position()))
                                : 0)
                .put("frame_drops", totals.drops())
                .put("playback_duration", totals.played())
                .put("stream_type", state.live() ? "Live" : "On-demand");
        data.putObject("stall").put("count", totals.stalls()).put("duration", totals.stalled());
        return data;
    }

    ObjectNode warning(String name) {
        return playhead().put("name", name).put("message", "Playback goes on").put("severity", "Warning");
    }

    ObjectNode playbackError() {
        return fatal(playhead());
    }

    ObjectNode startUpError() {
        String file = state.item().fetches().containsKey("asset") ? "master.m3u8" : "metadata.json";
        return fatal(Json.MAPPER.createObjectNode().put("url", state.item().address() + file));
    }

    private ObjectNode fatal(ObjectNode data) {
        return data.put("name", String.valueOf(state.error()))
                .put("message", "The item cannot be played")
                .put("severity", "Fatal");
    }

    private ObjectNode playhead() {
        long position = Math.round(state.playhead().position());
        MediaItem item = state.item();
        ObjectNode data = Json.MAPPER
                .createObjectNode()
                .put("audio", state.choices().audio())
                .put("position", position)
                .put("url", item.address() + state.playhead().bitrate() + "/" + position / SEGMENT + ".ts");
        Optional.ofNullable(state.choices().subtitles()).ifPresent(language -> data.put("subtitles", language));
        if (item.kind() != MediaItem.StreamType.LIVE) {
            data.put("duration", state.playhead().edge());
        }
        if (item.has(MediaItem.Trait.DATES)) {
            data.put("position_timestamp", state.since() - item.duration() + position);
        }
        return data;
    }
}
