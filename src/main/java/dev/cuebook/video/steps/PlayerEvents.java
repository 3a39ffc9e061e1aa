package dev.cuebook.video.steps;

import dev.cuebook.protocol.SessionId;
import dev.cuebook.scenario.events.ScenarioEvents;
import dev.cuebook.scenario.events.ScenarioEvents.Event;
import dev.cuebook.video.reporting.Moment;
import dev.cuebook.video.reporting.ReferencePlayer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The events that the video steps speak of: those of a scenario, without what the specification leaves to the player. */
final class PlayerEvents {
    /** A player is free to send warnings, so steps count them only once the scenario has asked for one. */
    enum Warnings {
        IGNORED,
        COUNTED
    }

    private final List<Event> byTime = new ArrayList<>();
    private final ReferencePlayer reference;

    PlayerEvents(ScenarioEvents sent, Warnings warnings, ReferencePlayer reference) {
        this.reference = reference;
        Set<@Nullable SessionId> failed = new HashSet<>();
        for (Event event : sent.byTime()) {
            String type = event.type().name();
            boolean freeWarning = warnings == Warnings.IGNORED && reference.isWarning(type, event.json());
            boolean tolerated = reference
                            .toleratedAfterFailure()
                            .filter(selector -> selector.picks(type, event.json()))
                            .isPresent()
                    && !reference.reporting().sends(type, Moment.Kind.FAILURE)
                    && failed.remove(event.session());
            if (!freeWarning && !tolerated) {
                byTime.add(event);
            }
            if (reference.isFatal(type, event.json())) {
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

    /** Whether every session has the events that the reference player sends at a failure, at an end or at a close. */
    boolean isComplete() {
        return sessions().stream()
                .allMatch(events -> Stream.of(Moment.Kind.FAILURE, Moment.Kind.END, Moment.Kind.CLOSE)
                        .anyMatch(moment -> hasEventsOf(moment, events)));
    }

    private boolean hasEventsOf(Moment.Kind moment, List<Event> session) {
        List<String> due = reference.reporting().types().stream()
                .filter(type -> reference.reporting().sends(type, moment))
                .toList();
        Set<String> ending = session.stream()
                .filter(event -> reference.reportsEnds(event.type().name())
                        || reference.isFatal(event.type().name(), event.json()))
                .map(event -> event.type().name())
                .collect(Collectors.toSet());
        return !due.isEmpty() && ending.containsAll(due);
    }

    private static Instant time(Event event) {
        return Objects.requireNonNullElse(event.time(), Instant.MAX);
    }
}
