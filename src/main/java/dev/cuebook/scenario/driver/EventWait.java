package dev.cuebook.scenario.driver;

import java.util.concurrent.atomic.AtomicBoolean;

/** Waits for the events of a real implementation, which may be on their way when a step asks for them. Times are in milliseconds. */
public final class EventWait {
    /** An event that should not have been sent gets this long to show up. */
    private static final long IN_FLIGHT = 500;

    private static final long BETWEEN_LOOKS = 250;

    private final DriverClock clock;
    private final long longestSleep;
    private final Runnable poll;

    /** How long it has watched since the latest {@link #restart}. */
    private long quiet;

    private final AtomicBoolean restarted = new AtomicBoolean();

    /** @param poll asks the driver for news, after each sleep of at most {@code longestSleep} */
    public EventWait(DriverClock clock, long longestSleep, Runnable poll) {
        this.clock = clock;
        this.longestSleep = longestSleep;
        this.poll = poll;
    }

    /** Notes, from any thread, that something has happened which events may follow. */
    public void restart() {
        restarted.set(true);
    }

    /**
     * Returns once an assertion holds and no event can be in flight: all has been quiet for a moment, or the assertion
     * has held for that long.
     *
     * @param patience how long a missing event gets, after which the assertion's error is thrown
     */
    public void expect(Runnable assertion, long patience) {
        long began = clock.now();
        long held = quiet() < IN_FLIGHT ? watch() : 0;
        while (true) {
            try {
                assertion.run();
                if (Math.max(quiet(), held) >= IN_FLIGHT) {
                    return;
                }
            } catch (AssertionError notYet) {
                if (clock.now() - began >= patience) {
                    throw notYet;
                }
                held = 0;
            }
            held += watch();
        }
    }

    /**
     * Sleeps and polls once, and returns how long it has watched. Time in which the machine was frozen does not count, since
     * the implementation could send nothing then.
     */
    public long watch() {
        long sleep = Math.min(longestSleep, Math.max(BETWEEN_LOOKS, IN_FLIGHT - quiet()));
        long began = clock.now();
        clock.sleep(sleep);
        poll.run();
        long watched = Math.min(clock.now() - began, 2 * sleep);
        quiet += watched;
        return watched;
    }

    private long quiet() {
        if (restarted.getAndSet(false)) {
            quiet = 0;
        }
        return quiet;
    }
}
