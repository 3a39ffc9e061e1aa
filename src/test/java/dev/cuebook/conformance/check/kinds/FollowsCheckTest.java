package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.CaptureMode;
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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MAY_END_EARLY | A 0; A 0; B 0      | ''
            MAY_END_EARLY | B 0; A 0           | 2: note still open when the capture ends: no B follows A yet
            COMPLETE      | B 0; A 0; A 0      | 2: no B follows A / 3: no B follows A
            PARTIAL       | A 0; C 0           | 1: no B follows A
            """)
    void withoutWithinNeedsAnAnswerBeforeTheSessionIsOver(CaptureMode mode, String trace, String findings) {
        assertThat(Checked.findingsWithoutClock(
                        "[follows: {event: B, after: A}, nothing-after: {event: C}]", trace, mode))
                .isEqualTo(findings);
    }
}
