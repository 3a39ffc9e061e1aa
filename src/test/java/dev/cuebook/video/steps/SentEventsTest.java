package dev.cuebook.video.steps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SentEventsTest {
    private static String event(String name, String session, long time, String data) {
        return "{\"event_name\":\"%s\",\"session_id\":\"%s\",\"timestamp\":%d,\"data\":{%s}}"
                .formatted(name, session, time, data);
    }

    private static List<String> names(SentEvents transcript) {
        return transcript.events().stream().map(SentEvents::name).toList();
    }

    @Test
    void theOrderOfArrivalMeansNothing() {
        List<String> bodies = new ArrayList<>(List.of(
                event("START", "b", 1, ""),
                event("HEARTBEAT", "b", 1, ""),
                event("STOP", "b", 9, ""),
                event("STOP", "b", 9, ""),
                event("START", "a", 9, ""),
                event("HEARTBEAT", "a", 9, ""),
                "not JSON"));
        for (int seed = 0; seed < 20; seed++) {
            Collections.shuffle(bodies, new Random(seed));
            assertThat(names(new SentEvents(bodies, false)))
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
        assertThat(names(new SentEvents(bodies, false))).containsExactly("START", "ERROR");
        assertThat(names(new SentEvents(bodies, true))).containsExactly("START", "ERROR", "ERROR");
        assertThat(new SentEvents(bodies, false).bodies()).isEqualTo(bodies);
    }
}
