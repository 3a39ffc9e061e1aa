package dev.cuebook.video.driver;

import dev.cuebook.scenario.driver.Driver;
import dev.cuebook.scenario.driver.DriverClock;
import dev.cuebook.scenario.driver.DriverProtocol;
import dev.cuebook.scenario.driver.EventWait;
import dev.cuebook.scenario.run.InconclusiveException;
import dev.cuebook.video.player.Capability;
import dev.cuebook.video.player.MediaBackend;
import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.Player;
import dev.cuebook.video.player.PlayerCommand;
import dev.cuebook.video.player.PlayerEnvironment;
import dev.cuebook.video.player.ReportedState;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One attempt at a scenario with a real player. It polls the player's state, since commands take time to work. */
public final class DriverEnvironment implements PlayerEnvironment {
    private static final long SHORT_POLL = 50;
    private static final long LONG_POLL = 250;
    private static final long LONGEST_WAIT = 30_000;
    /** Players try again several times before they give up. */
    private static final long LONGEST_FAILING = 90_000;
    /** A missing event gets 2 seconds to be sent, and as much again for its journey. */
    private static final long OVERDUE = 4_000;

    private static final Set<ReportedState> RUNNING =
            EnumSet.of(ReportedState.PLAYING, ReportedState.STALLED, ReportedState.SEEKING);

    private final Driver driver;
    private final MediaBackend backend;
    private final TimingDrift drift = new TimingDrift();
    private final DriverClock clock;
    private final EventWait wait;
    private int players;
    private ExpectedState expected = ExpectedState.NONE;
    private ReportedState state = ReportedState.IDLE;
    private String error = "";
    private long polledAt;
    /** How long the player has played on while steps waited for events. */
    private long waited;

    /** How long steps have waited for events since the scenario last acted. Several steps that fail share one wait. */
    private long overdue;

    public DriverEnvironment(Driver driver, MediaBackend backend) {
        this.driver = driver;
        this.backend = backend;
        clock = driver.profile().virtualClock()
                ? DriverClock.virtual(
                        millis -> driver.ask(DriverProtocol.command("advance").put("duration", millis)))
                : DriverClock.REAL;
        wait = new EventWait(clock, 2 * LONG_POLL, this::poll);
    }

    /** Why a failure that depends on timing might not be the player's. */
    public Optional<String> disturbance() {
        return drift.disturbance();
    }

    @Override
    public Player addPlayer() {
        int number = ++players;
        driver.ask(DriverProtocol.command("create").put("player", number).put("events_url", backend.eventsUrl()));
        expected = ExpectedState.NONE;
        state = ReportedState.IDLE;
        polledAt = clock.now();
        return new Player() {
            @Override
            public void tell(PlayerCommand command) {
                send(command, number);
            }

            @Override
            public Optional<String> error() {
                JsonNode status = status(number);
                return stateIn(status) == ReportedState.FAILED
                        ? Optional.of(status.path("error").asString("an error"))
                        : Optional.empty();
            }
        };
    }

    private void send(PlayerCommand command, int player) {
        if (command instanceof PlayerCommand.Simple simple) {
            backend.apply(simple);
        } else if (command instanceof PlayerCommand.Rate rate) {
            drift.speed(rate.rate());
        }
        driver.ask(CommandCodec.encode(command, this::publish).put("player", player));
        expected = expected.after(command);
        wait.restart();
        overdue = 0;
    }

    /** Where a scenario leaves it open, an item is loaded as apps usually do it: by its identifier. */
    private ObjectNode publish(MediaItem item) {
        boolean byIdentifier = !item.has(MediaItem.Trait.ADDRESS)
                && driver.profile().capabilities().contains(CommandCodec.name(Capability.IDENTIFIER));
        return CommandCodec.item(item, backend.publish(item), byIdentifier);
    }

    @Override
    public long settle() {
        long began = polledAt;
        long timeout = expected.network() == ExpectedState.Network.LOST ? LONGEST_FAILING : LONGEST_WAIT;
        while (true) {
            ReportedState before = state;
            long interval = poll();
            // The wait for a player to give up moves neither its position nor its time spent playing.
            boolean givingUp = expected.network() == ExpectedState.Network.LOST && state != ReportedState.PLAYING;
            boolean loaded = state != ReportedState.LOADING && before == ReportedState.LOADING;
            if (!givingUp && (loaded || RUNNING.contains(before) || RUNNING.contains(state))) {
                drift.unscripted(interval);
            }
            if (expected.isMetBy(state)) {
                return clock.now() - began;
            }
            if (clock.now() - began > timeout) {
                throw new InconclusiveException("after " + timeout / 1000 + " s the driver still says \""
                        + CommandCodec.name(state) + "\", where the player should have " + expected.goal());
            }
            clock.sleep(SHORT_POLL);
        }
    }

    @Override
    public void finishLoading() {
        drift.unscripted(waited);
        waited = 0;
        if (state == ReportedState.LOADING) {
            settle();
        }
    }

    @Override
    public void pass(long millis) {
        long end = clock.now() + millis;
        for (long left = millis; left > 0; left = end - clock.now()) {
            clock.sleep(driver.profile().virtualClock() ? left : Math.min(left, LONG_POLL));
            ReportedState before = state;
            long interval = poll();
            boolean frozen = !driver.profile().virtualClock() && interval > 4 * LONG_POLL;
            if (frozen || (expected.network() != ExpectedState.Network.SLOW && state == ReportedState.STALLED)) {
                // Whether it played during a freeze cannot be known.
                drift.unscripted(interval);
            }
            if (before == ReportedState.STALLED && state == ReportedState.PLAYING) {
                drift.stalledUnasked();
            }
        }
        drift.unscripted(clock.now() - end);
        finishLoading();
        wait.restart();
        overdue = 0;
    }

    /** Asks what the newest player is doing, and returns the time since the last poll. */
    private long poll() {
        if (expected.closed()) {
            state = ReportedState.IDLE;
        } else {
            JsonNode status = status(players);
            state = stateIn(status);
            error = status.path("error").asString("no reason given");
        }
        if (state == ReportedState.FAILED && !expected.mayFail()) {
            throw new InconclusiveException("the player failed where the scenario gives it no cause: " + error);
        }
        long interval = clock.now() - polledAt;
        polledAt += interval;
        if (!driver.profile().virtualClock()) {
            drift.pollInterval(interval);
        }
        return interval;
    }

    private JsonNode status(int player) {
        return driver.ask(DriverProtocol.command("status").put("player", player));
    }

    private static ReportedState stateIn(JsonNode status) {
        return CommandCodec.constant(ReportedState.class, status.path("state"));
    }

    @Override
    public List<String> received() {
        return backend.received();
    }

    @Override
    public void expectAbout(LongConsumer assertion) {
        expect(() -> assertion.accept(drift.explicable()));
        try {
            assertion.accept(drift.tolerated());
        } catch (AssertionError beyondTolerance) {
            throw new InconclusiveException(drift.disturbance().orElse("the events changed while they were judged"));
        }
    }

    @Override
    public void expect(Runnable assertion) {
        long began = clock.now();
        try {
            wait.expect(assertion, OVERDUE - overdue);
        } finally {
            overdue += clock.now() - began;
            // The player played on meanwhile, which matters only if the scenario goes on to act.
            if (RUNNING.contains(state) && !expected.closed()) {
                waited += clock.now() - began;
            }
        }
    }
}
