package dev.cuebook.video.driver;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.video.player.Activity;
import dev.cuebook.video.player.Capability;
import dev.cuebook.video.player.MediaBackend;
import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.Player;
import dev.cuebook.video.player.PlayerCommand;
import dev.cuebook.video.player.PlayerEnvironment;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One attempt at a scenario with a real player. It watches what the player does, since orders take time to work. */
public final class DriverEnvironment implements PlayerEnvironment {
    private static final long CLOSE_WATCH = 50;
    private static final long LOOSE_WATCH = 250;
    private static final long LONGEST_WAIT = 30_000;
    /** Players try again several times before they give up. */
    private static final long LONGEST_FAILING = 90_000;
    /** An event that should not have been sent gets this long to show up. */
    private static final long IN_FLIGHT = 500;
    /** One that is missing gets the 2 seconds that a first heartbeat may take, and as much again for its journey. */
    private static final long OVERDUE = 4_000;

    private static final Set<Activity> RUNNING = EnumSet.of(Activity.PLAYING, Activity.STALLED, Activity.SEEKING);

    private final Driver driver;
    private final MediaBackend backend;
    private final TimingDrift drift = new TimingDrift();
    private long virtualNow;
    private int players;
    private ExpectedState intent = ExpectedState.NONE;
    private Activity activity = Activity.IDLE;
    private String error = "";
    private long seenAt;
    private long waited;
    private boolean quiet;

    public DriverEnvironment(Driver driver, MediaBackend backend) {
        this.driver = driver;
        this.backend = backend;
    }

    /** Why a failure that depends on timing might not be the player's. */
    public Optional<String> disturbance() {
        return drift.disturbance();
    }

    @Override
    public Player addPlayer() {
        int number = ++players;
        driver.ask(DriverCodec.command("create").put("player", number).put("events_url", backend.eventsUrl()));
        intent = ExpectedState.NONE;
        activity = Activity.IDLE;
        seenAt = now();
        return new Player() {
            @Override
            public void tell(PlayerCommand command) {
                send(command, number);
            }

            @Override
            public Optional<String> error() {
                JsonNode status = status(number);
                return activityIn(status) == Activity.FAILED
                        ? Optional.of(status.path("error").asString("an error"))
                        : Optional.empty();
            }
        };
    }

    private void send(PlayerCommand command, int player) {
        if (command instanceof PlayerCommand.Simple simple) {
            backend.follow(simple);
        } else if (command instanceof PlayerCommand.Rate rate) {
            drift.speed(rate.rate());
        }
        driver.ask(DriverCodec.encode(command, this::offer).put("player", player));
        intent = intent.after(command);
        quiet = false;
    }

    /** Where a scenario leaves it open, an item is loaded as apps usually do it: by its identifier. */
    private ObjectNode offer(MediaItem item) {
        boolean byIdentifier = !item.has(MediaItem.Trait.ADDRESS)
                && driver.profile().capabilities().contains(Capability.IDENTIFIER);
        return DriverCodec.item(item, backend.offer(item), byIdentifier);
    }

    @Override
    public long settle() {
        long began = seenAt;
        long patience = intent.network() == ExpectedState.Network.LOST ? LONGEST_FAILING : LONGEST_WAIT;
        while (true) {
            Activity before = activity;
            long interval = look();
            // The wait for a player to give up moves neither its position nor its time spent playing.
            boolean givingUp = intent.network() == ExpectedState.Network.LOST && activity != Activity.PLAYING;
            boolean loaded = activity != Activity.LOADING && before == Activity.LOADING;
            if (!givingUp && (loaded || RUNNING.contains(before) || RUNNING.contains(activity))) {
                drift.unscripted(interval);
            }
            if (intent.isMetBy(activity)) {
                return now() - began;
            }
            if (now() - began > patience) {
                throw new InconclusiveException("after " + patience / 1000 + " s the driver still says \""
                        + DriverCodec.name(activity) + "\", where the player should have " + intent.goal());
            }
            sleep(CLOSE_WATCH);
        }
    }

    @Override
    public void finishLoading() {
        drift.unscripted(waited);
        waited = 0;
        if (activity == Activity.LOADING) {
            settle();
        }
    }

    @Override
    public void pass(long millis) {
        long end = now() + millis;
        for (long left = millis; left > 0; left = end - now()) {
            sleep(driver.profile().virtualClock() ? left : Math.min(left, LOOSE_WATCH));
            Activity before = activity;
            long interval = look();
            boolean frozen = !driver.profile().virtualClock() && interval > 4 * LOOSE_WATCH;
            if (frozen || (intent.network() != ExpectedState.Network.SLOW && activity == Activity.STALLED)) {
                // Whether it played during a freeze cannot be known.
                drift.unscripted(interval);
            }
            if (before == Activity.STALLED && activity == Activity.PLAYING) {
                drift.stalledUnasked();
            }
        }
        drift.unscripted(now() - end);
        finishLoading();
        quiet = false;
    }

    /** Asks what the newest player is doing, and returns the time since the last look. */
    private long look() {
        if (intent.closed()) {
            activity = Activity.IDLE;
        } else {
            JsonNode status = status(players);
            activity = activityIn(status);
            error = status.path("error").asString("no reason given");
        }
        if (activity == Activity.FAILED && !intent.mayFail()) {
            throw new InconclusiveException("the player failed where the scenario gives it no cause: " + error);
        }
        long interval = now() - seenAt;
        seenAt += interval;
        if (!driver.profile().virtualClock()) {
            drift.gap(interval);
        }
        return interval;
    }

    private JsonNode status(int player) {
        return driver.ask(DriverCodec.command("status").put("player", player));
    }

    private static Activity activityIn(JsonNode status) {
        return DriverCodec.constant(Activity.class, status.path("state"));
    }

    @Override
    public List<String> received() {
        return backend.received();
    }

    @Override
    public void expectAbout(LongConsumer assertion) {
        expect(() -> assertion.accept(drift.explicable()));
        if (!holds(() -> assertion.accept(drift.tolerated()))) {
            throw new InconclusiveException(drift.disturbance().orElse("the events changed while they were judged"));
        }
    }

    @Override
    public void expect(Runnable assertion) {
        long began = now();
        try {
            if (!quiet) {
                linger(IN_FLIGHT);
                quiet = true;
            }
            while (!holds(assertion) && now() - began < OVERDUE) {
                linger(LOOSE_WATCH);
            }
            assertion.run();
        } finally {
            // The player played on meanwhile, which matters only if the scenario goes on to act.
            if (RUNNING.contains(activity) && !intent.closed()) {
                waited += now() - began;
            }
        }
    }

    private void linger(long millis) {
        sleep(millis);
        look();
    }

    private static boolean holds(Runnable assertion) {
        try {
            assertion.run();
            return true;
        } catch (AssertionError e) {
            return false;
        }
    }

    private long now() {
        return driver.profile().virtualClock() ? virtualNow : System.nanoTime() / 1_000_000;
    }

    private void sleep(long millis) {
        if (driver.profile().virtualClock()) {
            driver.ask(DriverCodec.command("advance").put("duration", millis));
            virtualNow += millis;
            return;
        }
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CannotRunException("interrupted", e);
        }
    }

    /** Has the driver release the scenario's players. */
    public void release() {
        driver.ask(DriverCodec.command("reset"));
    }
}
