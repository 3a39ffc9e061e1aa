package dev.cuebook.video.steps;

import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** What players sent, however it arrived. The protocol orders the events of one session, and sets no order across sessions. */
final class PlayerEvents {
    /** A player is free to send warnings, so steps count them only once the scenario has asked for one. */
    enum Warnings {
        IGNORED,
        COUNTED
    }

    private static final List<String> TIES = List.of("START", "HEARTBEAT", "ERROR", "STOP");

    private record ParsedEvent(String body, JsonNode event) {}

    private final List<ParsedEvent> entries;
    private final Warnings warnings;

    PlayerEvents(List<String> bodies, Warnings warnings) {
        this.warnings = warnings;
        List<ParsedEvent> byTime = bodies.stream()
                .distinct()
                .map(body -> new ParsedEvent(body, parse(body)))
                .sorted(Comparator.comparingDouble(entry -> time(entry.event())))
                .toList();
        List<String> sessions =
                byTime.stream().map(entry -> session(entry.event())).distinct().toList();
        entries = byTime.stream()
                .sorted(Comparator.<ParsedEvent>comparingDouble(entry -> time(entry.event()))
                        .thenComparingInt(entry -> sessions.indexOf(session(entry.event())))
                        .thenComparingInt(entry -> TIES.indexOf(name(entry.event()))))
                .toList();
    }

    /** A line for each event, such as {@code +9.1 s STOP}, with its session's number if there are several. */
    List<String> outline() {
        List<JsonNode> events = entries.stream()
                .map(ParsedEvent::event)
                .filter(event -> !name(event).isEmpty())
                .toList();
        List<String> sessions =
                events.stream().map(PlayerEvents::session).distinct().toList();
        return events.stream()
                .map(event -> String.format(
                                Locale.ROOT, "+%.1f s %s", (time(event) - time(events.get(0))) / 1000, name(event))
                        + (sessions.size() > 1 ? " (session " + (sessions.indexOf(session(event)) + 1) + ")" : ""))
                .toList();
    }

    List<String> bodies() {
        return entries.stream().map(ParsedEvent::body).toList();
    }

    /** The events that steps speak of, one session after another. */
    List<JsonNode> events() {
        return sessions().stream().flatMap(List::stream).toList();
    }

    /** The events of each session. A scenario opens one item at a time, so sessions begin in the order of their items. */
    List<List<JsonNode>> sessions() {
        return eventsByTime().stream()
                .collect(Collectors.groupingBy(PlayerEvents::session, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.<List<JsonNode>>comparingDouble(session -> time(session.get(0)))
                        .thenComparingDouble(session -> time(session.get(session.size() - 1))))
                .toList();
    }

    /** How many sessions began before that of one of these events. */
    int placeOfSession(JsonNode event) {
        return sessions().stream()
                .map(events -> session(events.get(0)))
                .toList()
                .indexOf(session(event));
    }

    /** The events of all sessions together, without those that the specification leaves to the player. */
    List<JsonNode> eventsByTime() {
        List<JsonNode> events = new ArrayList<>();
        Set<String> failed = new HashSet<>();
        for (ParsedEvent entry : entries) {
            JsonNode event = entry.event();
            boolean freeWarning = name(event).equals("ERROR") && !isFatal(event) && warnings == Warnings.IGNORED;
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
                .map(PlayerEvents::session)
                .collect(Collectors.toSet())
                .containsAll(events.stream().map(PlayerEvents::session).toList());
    }

    static String name(JsonNode event) {
        return event.path("event_name").stringValue("");
    }

    /** The id of its session, which is the same in either letter case. */
    private static String session(JsonNode event) {
        return Json.text(event.path("session_id")).toLowerCase(Locale.ROOT);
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
