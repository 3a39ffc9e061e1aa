package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.conformance.check.Checked;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FollowsCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0; B 2; C 9      | ''
            A 0; C 2           | ''
            A 0; B 2.001       | 1: no B within 2.0 s of A
            A 0; B 1; A 2; C 5 | 3: no B within 2.0 s of A
            """)
    void needsAnAnswerToEachCauseInTime(String trace, String findings) {
        assertThat(Checked.findings("follows: {event: B, after: A, within: 2s}", trace))
                .isEqualTo(findings);
    }
}
