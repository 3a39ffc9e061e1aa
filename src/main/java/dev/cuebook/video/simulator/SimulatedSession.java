package dev.cuebook.video.simulator;

import dev.cuebook.video.reporting.Moment;
import dev.cuebook.video.reporting.Reporting;
import dev.cuebook.video.reporting.SentEvent;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** One session of the reference player. It knows which moments the passing of time brings, and what was sent at each moment. */
public final class SimulatedSession {
    /** A moment that has come, and the events that were sent for it. */
    public record Occurrence(Moment moment, String session, long time, List<SentEvent> events) {}

    private final Reporting reporting;
    private final String id;
    private final PlayerState loaded;
    private final Consumer<Occurrence> occurrences;
    private final Map<Moment, Long> timers = new LinkedHashMap<>();
    private final Deque<Moment> sharesAhead;
    private int events;

    /** @param loaded the state in which the item has become ready, or has failed to load */
    SimulatedSession(Reporting reporting, String id, PlayerState loaded, Consumer<Occurrence> occurrences) {
        this.reporting = reporting;
        this.id = id;
        this.loaded = loaded;
        this.occurrences = occurrences;
        reporting
                .moments(Moment.Kind.EVERY)
                .forEach(timer ->
                        timers.put(timer, timer.since() == null ? loaded.now() + timer.amount() : Long.MAX_VALUE));
        sharesAhead = new ArrayDeque<>(reporting.moments(Moment.Kind.REACHED));
    }

    void report(Moment moment, PlayerState before, PlayerState state) {
        List<SentEvent> sent = reporting.eventsAt(
                moment,
                new Snapshot(moment, id, loaded, state, moment.is(Moment.Kind.WARNING)),
                new Snapshot(moment, id, loaded, before, false),
                events);
        events += sent.size();
        timers.replaceAll((timer, due) ->
                sent.stream().anyMatch(event -> event.type().equals(timer.since()))
                        ? state.now() + timer.amount()
                        : due);
        occurrences.accept(new Occurrence(moment, id, state.now(), sent));
    }

    /** When the next timer runs out or the next share is reached, if nothing else happens. */
    long nextDue(PlayerState state) {
        long share = sharesAhead.isEmpty() ? Long.MAX_VALUE : timeOfShare(state);
        return timers.values().stream().reduce(share, Math::min);
    }

    void reportShares(PlayerState state) {
        while (!sharesAhead.isEmpty() && timeOfShare(state) <= state.now()) {
            report(sharesAhead.remove(), state, state);
        }
    }

    void reportTimers(PlayerState state) {
        for (Map.Entry<Moment, Long> timer : timers.entrySet()) {
            if (timer.getValue() <= state.now()) {
                timer.setValue(timer.getValue() + timer.getKey().amount());
                report(timer.getKey(), state, state);
            }
        }
    }

    private long timeOfShare(PlayerState state) {
        return PlayerTransitions.timeOfReaching(
                state, (double) (state.playhead().edge() * sharesAhead.element().amount()) / 100);
    }
}
