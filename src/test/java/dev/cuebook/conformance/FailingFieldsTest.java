package dev.cuebook.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.check.Checked;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Limit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FailingFieldsTest {
    private static final int KEYS_PER_EVENT = 100;

    private static CheckResult checkNewKeysIn(int events) {
        String trace = IntStream.range(0, events)
                .mapToObj(event -> IntStream.range(0, KEYS_PER_EVENT)
                        .mapToObj(key -> "\"K" + event + "_" + key + "\": 1")
                        .collect(Collectors.joining(", ", "A " + event + " ", "")))
                .collect(Collectors.joining("; "));
        return Checked.checker("keys: {pattern: '^[a-z]+$'}")
                .check("trace", Checked.events(trace), CaptureMode.COMPLETE);
    }

    @Test
    void aCaptureIsJudgedUpToTheLimitAndRefusedAtTheEventBeyondIt() {
        int events = Limit.FAILING_FIELDS.max() / KEYS_PER_EVENT;

        assertThat(checkNewKeysIn(events).events()).isEqualTo(events);
        assertThatThrownBy(() -> checkNewKeysIn(2 * events))
                .isInstanceOf(CannotRunException.class)
                .hasMessageStartingWith("trace:" + (events + 1) + ": " + Limit.FAILING_FIELDS.problem());
    }
}
