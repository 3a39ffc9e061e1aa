package dev.cuebook.video.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.scenario.events.ScenarioEvents;
import dev.cuebook.spec.Spec;
import dev.cuebook.testing.InProcessDriver;
import dev.cuebook.video.simulator.Simulator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PlayerEventsTest {
    private static final Spec SPEC = Spec.load(null);

    private static PlayerEvents read(List<String> bodies, PlayerEvents.Warnings warnings) {
        return new PlayerEvents(new ScenarioEvents(bodies, SPEC), warnings, InProcessDriver.BUNDLED);
    }

    private static String event(String name, String session, long time, String data) {
        return "{\"event_name\":\"%s\",\"session_id\":\"%s\",\"timestamp\":%d,\"version\":1,\"data\":{%s}}"
                .formatted(name, "00000000-0000-4000-8000-00000000000" + session, Simulator.EPOCH + time, data);
    }

    private static List<String> names(PlayerEvents events) {
        return events.all().stream().map(event -> event.type().name()).toList();
    }

    @Test
    void theOrderOfArrivalMeansNothing() {
        List<String> bodies = new ArrayList<>(List.of(
                event("START", "b", 1, ""),
                event("HEARTBEAT", "b", 1, ""),
                event("STOP", "b", 9, ""),
                event("STOP", "b", 9, ""),
                event("START", "a", 9, ""),
                event("HEARTBEAT", "a", 9, "")));
        for (int seed = 0; seed < 20; seed++) {
            Collections.shuffle(bodies, new Random(seed));
            assertThat(names(read(bodies, PlayerEvents.Warnings.IGNORED)))
                    .containsExactly("START", "HEARTBEAT", "STOP", "START", "HEARTBEAT");
        }
    }

    @Test
    void stepsPassOverWhatThePlayerIsFreeToSend() {
        List<String> bodies = List.of(
                event("START", "a", 1, ""),
                event("ERROR", "a", 2, "\"severity\":\"Warning\""),
                event("ERROR", "a", 3, ""),
                event("STOP", "a", 4, ""));
        assertThat(names(read(bodies, PlayerEvents.Warnings.IGNORED))).containsExactly("START", "ERROR");
        assertThat(names(read(bodies, PlayerEvents.Warnings.COUNTED))).containsExactly("START", "ERROR", "ERROR");
        assertThat(new ScenarioEvents(bodies, SPEC).toSent(true).bodies()).isEqualTo(bodies);
    }

    @Test
    void takesOneSessionAfterAnotherWhateverTheLetterCaseOfItsId() {
        var sent = read(
                List.of(
                        event("START", "a", 1, ""),
                        event("START", "b", 8, ""),
                        event("HEARTBEAT", "B", 8, ""),
                        event("STOP", "A", 9, "")),
                PlayerEvents.Warnings.IGNORED);
        assertThat(sent.sessions()).hasSize(2);
        assertThat(names(sent)).containsExactly("START", "STOP", "START", "HEARTBEAT");
    }
}
