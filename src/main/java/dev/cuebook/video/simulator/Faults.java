package dev.cuebook.video.simulator;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.text.Suggestions;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Bugs that players have had, each named after the requirement it breaks. They rewrite a correct player's events from outside. */
public final class Faults {
    private static final Map<String, UnaryOperator<List<ObjectNode>>> ALL = new TreeMap<>();

    static {
        ALL.put("envelope", each("START", event -> event.put("version", "1")));
        ALL.put(
                "data-types",
                each(
                        "START",
                        event -> data(event).withObjectProperty("qoe_timings").putNull("total")));
        ALL.put(
                "published-schemas",
                status(data -> data.put("bandwidth", data.path("bandwidth").asLong() + 0.5)));
        ALL.put("key-naming", status(data -> data.set("frameDrops", data.remove("frame_drops"))));
        ALL.put(
                "omit-unknown",
                status(data -> data.put("subtitles", data.path("subtitles").asString(""))));
        ALL.put("start-first", without("START"));
        ALL.put("start-once", followedBy("START", "START"));
        ALL.put(
                "start-when-ready",
                events -> events.stream()
                                .anyMatch(event ->
                                        data(event).path("playback_duration").asLong(0) > 0)
                        ? events
                        : List.of());
        ALL.put(
                "one-session-per-item",
                events -> each(
                                ".*",
                                event -> event.set("session_id", events.get(0).get("session_id")))
                        .apply(events));
        ALL.put(
                "no-client-token",
                each(
                        "START",
                        event -> data(event)
                                .withObjectProperty("media")
                                .put("asset_url", "https://media.example/master.m3u8?hdnts=exp%3D1")));
        ALL.put(
                "qoe-timings",
                each(
                        "START",
                        event -> data(event)
                                .withObjectProperty("qoe_timings")
                                .put(
                                        "total",
                                        event.at("/data/qos_timings/asset").asLong(0))));
        ALL.put(
                "qos-timings",
                each(
                        "START",
                        event -> data(event)
                                .set(
                                        "qos_timings",
                                        data(event)
                                                .withObjectProperty("qoe_timings")
                                                .deepCopy()
                                                .without("total"))));
        ALL.put(
                "first-heartbeat",
                events -> events.stream()
                        .filter(event -> !is(event, "HEARTBEAT") || sinceStart(events, event) > 0)
                        .toList());
        ALL.put(
                "heartbeat-interval",
                events -> events.stream()
                        .filter(event -> !is(event, "HEARTBEAT") || sinceStart(events, event) != 30_000)
                        .toList());
        ALL.put("session-ends", without("STOP"));
        ALL.put("nothing-after-stop", followedBy("STOP", "HEARTBEAT"));
        ALL.put("error-on-failure", without("ERROR"));
        ALL.put(
                "startup-error-fields",
                each(
                        "ERROR",
                        event -> data(event)
                                .put("position", data(event).path("position").asLong(0))));
        ALL.put("new-session-after-error", followedBy("ERROR", "ERROR"));
        ALL.put(
                "playback-duration-wall-clock",
                status(data -> data.put(
                        "playback_duration", data.path("playback_duration").asLong() * 2)));
        ALL.put(
                "playback-duration-complete",
                status(data -> data.put(
                        "playback_duration", data.path("playback_duration").asLong() / 2)));
        ALL.put(
                "stall-wall-clock",
                status(data -> data.putObject("stall").put("count", 0).put("duration", 0)));
        ALL.put("totals-never-decrease", each("STOP", event -> data(event).put("playback_duration", 0)));
        ALL.put("stream-type", status(data -> data.put("stream_type", "Live")));
        ALL.put("position", status(data -> data.set("position", data.get("playback_duration"))));
        ALL.put("tracks", status(data -> data.put("audio", "en").remove("subtitles")));
        ALL.put("airplay", status(data -> data.put("airplay", false)));
    }

    private Faults() {}

    public static Set<String> ids() {
        return Collections.unmodifiableSet(ALL.keySet());
    }

    /** What turns a correct player's events into a faulty one's; without an id it changes nothing. */
    public static UnaryOperator<List<ObjectNode>> named(@Nullable String id) {
        UnaryOperator<List<ObjectNode>> fault = id == null ? UnaryOperator.identity() : ALL.get(id);
        if (fault == null) {
            throw new CannotRunException(
                    "the simulator has no fault " + id + Suggestions.hint(String.valueOf(id), ids()));
        }
        return fault;
    }

    private static UnaryOperator<List<ObjectNode>> each(String names, Consumer<ObjectNode> change) {
        return events -> {
            events.stream().filter(event -> is(event, names)).forEach(change);
            return events;
        };
    }

    private static UnaryOperator<List<ObjectNode>> status(Consumer<ObjectNode> change) {
        return each("HEARTBEAT|STOP", event -> change.accept(data(event)));
    }

    private static UnaryOperator<List<ObjectNode>> without(String name) {
        return events -> events.stream().filter(event -> !is(event, name)).toList();
    }

    private static UnaryOperator<List<ObjectNode>> followedBy(String name, String extra) {
        return events -> events.stream()
                .flatMap(event -> is(event, name)
                        ? Stream.of(
                                event,
                                event.deepCopy()
                                        .put("event_name", extra)
                                        .put(
                                                "timestamp",
                                                event.path("timestamp").asLong() + 1))
                        : Stream.of(event))
                .toList();
    }

    private static long sinceStart(List<ObjectNode> events, ObjectNode event) {
        return event.path("timestamp").asLong()
                - events.stream()
                        .filter(other -> other.path("session_id").equals(event.path("session_id")))
                        .findFirst()
                        .orElseThrow()
                        .path("timestamp")
                        .asLong();
    }

    private static boolean is(ObjectNode event, String names) {
        return event.path("event_name").asString().matches(names);
    }

    private static ObjectNode data(ObjectNode event) {
        return event.withObjectProperty("data");
    }
}
