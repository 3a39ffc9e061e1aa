package dev.cuebook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.spec.Spec;
import dev.cuebook.testing.Cli;
import org.junit.jupiter.api.Test;

class ExplainCommandTest {
    @Test
    void printsARequirementWithItsSourceCheckAndScenarios() {
        assertThat(Cli.run("explain", "heartbeat-interval").out())
                .contains("MUST", "content/monitoring/status.md:", "interval: 30s", "Scenario");
    }

    @Test
    void suggestsTheNearestId() {
        Cli explain = Cli.run("explain", "hartbeat-interval");
        assertThat(explain.status()).isEqualTo(2);
        assertThat(explain.err()).contains("did you mean heartbeat-interval?");
    }

    @Test
    void listsEveryRequirementWhenGivenNoId() {
        assertThat(Cli.run("explain").out().lines())
                .hasSameSizeAs(Spec.load(null).requirements());
    }
}
