package dev.cuebook.video.simulator;

import dev.cuebook.text.Json;
import dev.cuebook.video.player.Player;
import dev.cuebook.video.player.PlayerCommand;
import dev.cuebook.video.player.ReportedState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The reference player: a {@link PlayerState} on a virtual clock, and the events that its changes call for. */
public final class Simulator implements Player {
    /** Where virtual clocks start, in Unix milliseconds. */
    public static final long EPOCH = 1_790_000_000_000L;

    private static final long HEARTBEAT = 30_000;

    private final Random ids;
    private final List<ObjectNode> sent = new ArrayList<>();
    private PlayerState state;
    private @Nullable String session;
    private long nextHeartbeat;

    Simulator(long now, long seed) {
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
        if (state.phase() != PlayerState.Phase.READY) {
            return ReportedState.valueOf(state.phase().name());
        }
        return state.playhead().playing() ? ReportedState.PLAYING : ReportedState.PAUSED;
    }

    /** How long until the player has loaded or sought. */
    long untilReady() {
        return state.phase() == PlayerState.Phase.LOADING || state.phase() == PlayerState.Phase.SEEKING
                ? state.readyAt() - now()
                : 0;
    }

    /** The last fatal error, which stays until a restart. */
    @Override
    public Optional<String> error() {
        return Optional.ofNullable(state.error());
    }

    List<ObjectNode> sent() {
        return sentAfter(0);
    }

    /** Copies of its events, without the first so many. */
    public List<ObjectNode> sentAfter(int count) {
        return sent.stream().skip(count).map(ObjectNode::deepCopy).toList();
    }

    @Override
    public void tell(PlayerCommand command) {
        if (command == PlayerCommand.Simple.WARN && state.active()) {
            send("ERROR", new EventPayloads(state).warning("SlowSegment"));
        }
        enter(PlayerTransitions.apply(state, command));
        pass(0);
    }

    void pass(long millis) {
        long end = now() + millis;
        while (true) {
            long change = PlayerTransitions.nextChange(state);
            long due = Math.min(change, session == null ? Long.MAX_VALUE : nextHeartbeat);
            state = PlayerTransitions.advance(state, Math.min(due, end));
            if (due > end) {
                return;
            } else if (due == change) {
                enter(PlayerTransitions.change(state));
            } else {
                sendHeartbeat();
            }
        }
    }

    private void enter(PlayerState next) {
        PlayerState before = state;
        boolean failing = next.phase() == PlayerState.Phase.FAILED && before.phase() != PlayerState.Phase.FAILED;
        boolean loaded = before.phase() == PlayerState.Phase.LOADING && (next.active() || failing);
        state = next;
        if (loaded && next.choices().tracking()) {
            session =
                    new UUID((ids.nextLong() & ~0xF000L) | 0x4000L, (ids.nextLong() >>> 2) | Long.MIN_VALUE).toString();
            send("START", new EventPayloads(next).start());
        }
        if (failing) {
            var payloads = new EventPayloads(next);
            send("ERROR", loaded ? payloads.startUpError() : payloads.playbackError());
            session = null;
        } else if (session != null && !(next.active() && next.choices().tracking())) {
            send("STOP", new EventPayloads(before).status());
            session = null;
        } else if (loaded) {
            sendHeartbeat();
        }
    }

    private void sendHeartbeat() {
        send("HEARTBEAT", new EventPayloads(state).status());
        nextHeartbeat = now() + HEARTBEAT;
    }

    private void send(String name, ObjectNode data) {
        if (session != null) {
            sent.add(Json.MAPPER
                    .createObjectNode()
                    .put("event_name", name)
                    .put("session_id", session)
                    .put("timestamp", now())
                    .put("version", 1)
                    .set("data", data));
        }
    }
}
