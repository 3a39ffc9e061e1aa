package dev.cuebook.video.driver;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TimingDriftTest {
    @Test
    void unscriptedTimeWidensTheToleranceOnlySoFar() {
        var drift = new TimingDrift();
        drift.unscripted(400);
        drift.speed(2);
        assertThat(drift.tolerated()).isEqualTo(1_800);
        assertThat(drift.disturbance()).isEmpty();

        drift.unscripted(60_000);
        assertThat(drift.tolerated()).isEqualTo(3_000);
        assertThat(drift.explicable()).isEqualTo(121_800);
        assertThat(drift.disturbance()).contains("the player ran 120800 ms off the script");
    }

    @Test
    void aFreezeThatCouldDelayAHeartbeatDisturbsTheRun() {
        var drift = new TimingDrift();
        drift.pollInterval(300);
        assertThat(drift.disturbance()).isEmpty();
        drift.pollInterval(1_900);
        assertThat(drift.disturbance()).contains("the machine or the driver froze for 1900 ms");
    }
}
