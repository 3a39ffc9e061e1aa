package dev.cuebook.scenario.driver;

import dev.cuebook.finding.CannotRunException;
import java.util.function.LongConsumer;

/** The time on which one attempt at a scenario waits, in milliseconds. */
public interface DriverClock {
    DriverClock REAL = new DriverClock() {
        @Override
        public long now() {
            return System.nanoTime() / 1_000_000;
        }

        @Override
        public void sleep(long millis) {
            try {
                Thread.sleep(millis);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CannotRunException("interrupted", e);
            }
        }
    };

    long now();

    void sleep(long millis);

    /** A clock that moves only when it is slept on, and then tells {@code advance} by how much. */
    static DriverClock virtual(LongConsumer advance) {
        return new DriverClock() {
            private long now;

            @Override
            public long now() {
                return now;
            }

            @Override
            public void sleep(long millis) {
                advance.accept(millis);
                now += millis;
            }
        };
    }
}
