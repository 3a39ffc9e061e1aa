package dev.cuebook.scenario.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class EventWaitTest {
    private long freeze;
    private int polls;
    private final DriverClock clock = DriverClock.virtual(millis -> {});
    private final EventWait wait = new EventWait(clock, 50, () -> {
        polls++;
        clock.sleep(freeze);
    });

    @Test
    void aSecondStepSharesTheWaitOfTheFirst() {
        wait.expect(() -> {}, 5_000);
        wait.expect(() -> {}, 5_000);

        assertThat(clock.now()).isEqualTo(500);
    }

    @Test
    void anEventThatIsLateStartsTheWaitForOneTooMany() {
        wait.expect(
                () -> {
                    if (clock.now() == 2_000) {
                        wait.restart();
                    }
                    assertThat(clock.now()).isGreaterThanOrEqualTo(2_000);
                },
                5_000);

        assertThat(clock.now()).isBetween(2_450L, 2_500L);
    }

    @Test
    void aFrozenMachineDoesNotUseUpTheWaitForOneTooMany() {
        freeze = 600;

        assertThatThrownBy(() -> wait.expect(() -> assertThat(polls).isLessThan(3), 5_000))
                .isInstanceOf(AssertionError.class);
    }
}
