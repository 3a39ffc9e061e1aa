package dev.cuebook.video.steps;

import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** What players sent, in the order in which it happened, however it arrived. */
public final class SentEvents {
    public static final SentEvents EMPTY = new SentEvents(List.of(), false);

    private static final List<String> TIES = List.of("START", "HEARTBEAT", "ERROR", "STOP");

    private record Entry(String body, JsonNode event) {}

    private final List<Entry> entries;
    private final boolean warningsCount;

    /** @param warningsCount whether the scenario asked for a warning; else a player is free to send any */
    SentEvents(List<String> bodies, boolean warningsCount) {
        this.warningsCount = warningsCount;
        List<Entry> byTime = bodies.stream()
                .distinct()
                .map(body -> new Entry(body, parse(body)))
                .sorted(Comparator.comparingDouble(record -> time(record.event())))
                .toList();
        List<JsonNode> sessions = byTime.stream()
                .map(record -> session(record.event()))
                .distinct()
                .toList();
        entries = byTime.stream()
                .sorted(Comparator.<Entry>comparingDouble(record -> time(record.event()))
                        .thenComparingInt(record -> sessions.indexOf(session(record.event())))
                        .thenComparingInt(record -> TIES.indexOf(name(record.event()))))
                .toList();
    }

    /** A line for each event, such as {@code +9.1 s STOP}, with its session's number if there are several. */
    public List<String> outline() {
        List<JsonNode> events = entries.stream()
                .map(Entry::event)
                .filter(event -> !name(event).isEmpty())
                .toList();
        List<JsonNode> sessions =
                events.stream().map(SentEvents::session).distinct().toList();
        return events.stream()
                .map(event -> String.format(
                                Locale.ROOT, "+%.1f s %s", (time(event) - time(events.get(0))) / 1000, name(event))
                        + (sessions.size() > 1 ? " (session " + (sessions.indexOf(session(event)) + 1) + ")" : ""))
                .toList();
    }

    public List<String> bodies() {
        return entries.stream().map(Entry::body).toList();
    }

    /** The events that steps speak of: without those that the specification leaves to the player. */
    List<JsonNode> events() {
        List<JsonNode> events = new ArrayList<>();
        Set<JsonNode> failed = new HashSet<>();
        for (Entry record : entries) {
            JsonNode event = record.event();
            boolean freeWarning = name(event).equals("ERROR") && !isFatal(event) && !warningsCount;
            boolean toleratedStop = name(event).equals("STOP") && failed.remove(session(event));
            if (!name(event).isEmpty() && !freeWarning && !toleratedStop) {
                events.add(event);
            }
            if (isFatal(event)) {
                failed.add(session(event));
            }
        }
        return events;
    }

    /** Whether every session has ended. */
    boolean isComplete() {
        List<JsonNode> events = events();
        return events.stream()
                .filter(event -> name(event).equals("STOP") || isFatal(event))
                .map(SentEvents::session)
                .collect(Collectors.toSet())
                .containsAll(events.stream().map(SentEvents::session).toList());
    }

    static String name(JsonNode event) {
        return event.path("event_name").stringValue("");
    }

    static JsonNode session(JsonNode event) {
        return event.path("session_id");
    }

    static boolean isFatal(JsonNode event) {
        return name(event).equals("ERROR")
                && !"Warning".equals(event.at("/data/severity").stringValue(""));
    }

    private static double time(JsonNode event) {
        return event.path("timestamp").asDouble(0);
    }

    private static JsonNode parse(String body) {
        try {
            return Json.MAPPER.readTree(body);
        } catch (JacksonException e) {
            return Json.MAPPER.missingNode();
        }
    }
}
