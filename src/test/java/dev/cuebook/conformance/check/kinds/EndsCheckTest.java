package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.check.Checked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndsCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0; C 99             | ''
            A 0; C 10 "id": "two" | 1: note still open when the capture ends: no C yet
            A 0; C 11 "id": "two" | 1: the capture runs on for 11.0 s with no closing C
            """)
    void waitsForTheEndAsLongAsItIsTold(String trace, String findings) {
        assertThat(Checked.findings("ends: {event: C, within: 10s}", trace)).isEqualTo(findings);
    }

    /** The check `constant` only serves to show the order in which the two events are taken. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "n": 1; A 0 "n": 2 | 1: n changed from 2 to 1
            A 0 "n": 2; A 0 "n": 1 | 2: n changed from 2 to 1
            """)
    void anEndComesLastAmongTiedEvents(String trace, String findings) {
        assertThat(Checked.findings("[ends: {event: A, where: {n: 1}}, constant: {fields: [n]}]", trace))
                .isEqualTo(findings);
    }

    @Test
    void aCompleteCaptureHasEveryEndAndAPartialOneNeedsNone() {
        String check = "ends: {event: C, within: 10s}";
        assertThat(Checked.findings(check, "A 0", CaptureMode.COMPLETE)).isEqualTo("1: no C marks the end");
        assertThat(Checked.findings(check, "A 0; C 99 \"id\": \"two\"", CaptureMode.PARTIAL))
                .startsWith("1: note");
    }
}
