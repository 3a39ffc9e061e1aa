package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.conformance.check.Checked;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AtMostOnceCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0; B 1; B 2        | ''
            A 0; A 1 "id": "two" | ''
            A 0; A 0             | 2: note A was delivered twice and counts once
            A 0; A 1; A 2        | 2: A is sent again / 3: A is sent again
            """)
    void reportsEachRepeatWithinASession(String trace, String findings) {
        assertThat(Checked.findings("at-most-once: {event: A}", trace)).isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "n": 1; A 1 "n": 3; A 2 | ''
            A 0 "n": 1; A 1 "n": 2      | 2: A is sent again
            """)
    void countsOnlyTheEventsThatMeetItsCondition(String trace, String findings) {
        assertThat(Checked.findings("at-most-once: {event: A, where: {n: [1, 2]}}", trace))
                .isEqualTo(findings);
    }
}
