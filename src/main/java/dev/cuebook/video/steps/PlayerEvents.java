package dev.cuebook.video.steps;

import dev.cuebook.protocol.SessionId;
import dev.cuebook.scenario.events.ScenarioEvents;
import dev.cuebook.scenario.events.ScenarioEvents.Event;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The events that the video steps speak of: those of a scenario, without what the specification leaves to the player. */
final class PlayerEvents {
    /** A player is free to send warnings, so steps count them only once the scenario has asked for one. */
    enum Warnings {
        IGNORED,
        COUNTED
    }

    private final List<Event> byTime = new ArrayList<>();

    PlayerEvents(ScenarioEvents sent, Warnings warnings) {
        Set<@Nullable SessionId> failed = new HashSet<>();
        for (Event event : sent.byTime()) {
            boolean freeWarning = event.is("ERROR") && !isFatal(event) && warnings == Warnings.IGNORED;
            boolean toleratedStop = event.is("STOP") && failed.remove(event.session());
            if (!freeWarning && !toleratedStop) {
                byTime.add(event);
            }
            if (isFatal(event)) {
                failed.add(event.session());
            }
        }
    }

    /** The events of all sessions together. */
    List<Event> byTime() {
        return byTime;
    }

    /** The events of one session after those of another. */
    List<Event> all() {
        return sessions().stream().flatMap(List::stream).toList();
    }

    /**
     * The events of each session, in the order of the items. Of two sessions that begin at the same time, as when the
     * first item is skipped at once, the earlier item's ends first.
     */
    List<List<Event>> sessions() {
        return ScenarioEvents.bySession(byTime).stream()
                .sorted(Comparator.<List<Event>, Instant>comparing(session -> time(session.get(0)))
                        .thenComparing(session -> time(session.get(session.size() - 1))))
                .toList();
    }

    /** How many sessions began before that of one of these events. */
    int placeOfSession(Event event) {
        return sessions().stream()
                .map(events -> events.contains(event))
                .toList()
                .indexOf(true);
    }

    /** Whether every session has ended. */
    boolean isComplete() {
        return sessions().stream()
                .allMatch(events -> events.stream().anyMatch(event -> event.is("STOP") || isFatal(event)));
    }

    static boolean isFatal(Event event) {
        return event.is("ERROR")
                && !"Warning".equals(event.json().at("/data/severity").stringValue(""));
    }

    private static Instant time(Event event) {
        return Objects.requireNonNullElse(event.time(), Instant.MAX);
    }
}
