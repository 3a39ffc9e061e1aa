package dev.cuebook.video.simulator;

import dev.cuebook.finding.Limit;
import dev.cuebook.video.player.Player;
import dev.cuebook.video.player.PlayerCommand;
import dev.cuebook.video.player.ReportedState;
import dev.cuebook.video.reporting.Moment;
import dev.cuebook.video.reporting.Moment.Kind;
import dev.cuebook.video.reporting.Reporting;
import dev.cuebook.video.reporting.SentEvent;
import dev.cuebook.video.simulator.PlayerState.Phase;
import dev.cuebook.video.simulator.SimulatedSession.Occurrence;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** The reference player: a {@link PlayerState} on a virtual clock. Its changes are moments, at which the declared events are sent. */
public final class Simulator implements Player {
    /** Where virtual clocks start, in Unix milliseconds. */
    public static final long EPOCH = 1_790_000_000_000L;

    private final Reporting reporting;
    private final Random ids;
    private final List<Occurrence> occurrences = new ArrayList<>();
    private PlayerState state;
    private @Nullable SimulatedSession session;

    Simulator(Reporting reporting, long now, long seed) {
        this.reporting = reporting;
        this.state = PlayerState.idle(now);
        this.ids = new Random(seed);
    }

    long now() {
        return state.now();
    }

    public PlayerState state() {
        return state;
    }

    public ReportedState reportedState() {
        if (state.phase() != Phase.READY) {
            return ReportedState.valueOf(state.phase().name());
        }
        return state.playhead().playing() ? ReportedState.PLAYING : ReportedState.PAUSED;
    }

    /** How long until the player has loaded or sought. */
    long untilReady() {
        return state.phase() == Phase.LOADING || state.phase() == Phase.SEEKING ? state.readyAt() - now() : 0;
    }

    /** The last fatal error, which stays until a restart. */
    @Override
    public Optional<String> error() {
        return Optional.ofNullable(state.error());
    }

    List<SentEvent> sent() {
        return occurrences.stream().flatMap(each -> each.events().stream()).toList();
    }

    /** Every moment so far, whether or not it has events. */
    public List<Occurrence> occurrences() {
        return Collections.unmodifiableList(occurrences);
    }

    @Override
    public void tell(PlayerCommand command) {
        if (command == PlayerCommand.Simple.WARN) {
            report(Kind.WARNING, state, state);
        }
        enter(PlayerTransitions.apply(state, command), Kind.CLOSE);
        pass(0);
    }

    void pass(long millis) {
        long end = now() + millis;
        while (true) {
            long change = PlayerTransitions.nextChange(state);
            long due = Math.min(change, session == null ? Long.MAX_VALUE : session.nextDue(state));
            state = PlayerTransitions.advance(state, Math.min(due, end));
            if (due > end) {
                return;
            }
            if (session != null) {
                session.reportShares(state);
            }
            if (due == change) {
                enter(PlayerTransitions.change(state), Kind.END);
            } else if (session != null) {
                session.reportTimers(state);
            }
        }
    }

    /** @param leaving the moment that it is if the session ends here, and not by a failure */
    private void enter(PlayerState next, Kind leaving) {
        PlayerState before = state;
        state = next;
        boolean failed = next.phase() == Phase.FAILED;
        if (before.phase() == Phase.LOADING
                && (next.active() || failed)
                && next.choices().tracking()) {
            session = new SimulatedSession(reporting, Reporting.uuid(ids), next, this::add);
            report(Kind.LOADED, before, next);
        }
        if (failed) {
            report(Kind.FAILURE, before, next);
            session = null;
        } else if (next.active() && next.choices().tracking()) {
            momentsBetween(before, next).forEach(kind -> report(kind, before, next));
        } else {
            // The next state may be that of another item.
            report(leaving, before, before);
            session = null;
        }
    }

    /** The moments of a change after which the session goes on. */
    private static List<Kind> momentsBetween(PlayerState before, PlayerState after) {
        PlayerState.Playhead was = before.playhead();
        PlayerState.Playhead is = after.playhead();
        if (before.phase() == Phase.LOADING) {
            return is.playing() ? List.of(Kind.READY, Kind.PLAY) : List.of(Kind.READY);
        }
        Map<Kind, Boolean> happened = new LinkedHashMap<>();
        happened.put(Kind.STALL_OVER, before.phase() == Phase.STALLED && after.phase() != Phase.STALLED);
        happened.put(Kind.SEEK_OVER, before.phase() == Phase.SEEKING && after.phase() != Phase.SEEKING);
        happened.put(Kind.STALL_BEGUN, before.phase() != Phase.STALLED && after.phase() == Phase.STALLED);
        happened.put(Kind.SEEK_BEGUN, before.phase() != Phase.SEEKING && after.phase() == Phase.SEEKING);
        happened.put(is.playing() ? Kind.PLAY : Kind.PAUSE, was.playing() != is.playing());
        happened.put(Kind.RATE_CHANGED, was.rate() != is.rate());
        happened.put(Kind.BITRATE_CHANGED, was.bitrate() != is.bitrate());
        happened.put(
                Kind.TRACK_CHANGED,
                !before.choices().audio().equals(after.choices().audio())
                        || !Objects.equals(
                                before.choices().subtitles(), after.choices().subtitles()));
        happened.put(
                Kind.OUTPUT_CHANGED,
                before.choices().output() != after.choices().output());
        return happened.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .toList();
    }

    private void report(Kind kind, PlayerState before, PlayerState after) {
        if (session != null) {
            session.report(Moment.of(kind), before, after);
        }
    }

    private void add(Occurrence occurrence) {
        if (occurrences.size() >= Limit.SIMULATED_MOMENTS.max()) {
            throw Limit.SIMULATED_MOMENTS.exceededAt(reporting.location());
        }
        occurrences.add(occurrence);
    }
}
