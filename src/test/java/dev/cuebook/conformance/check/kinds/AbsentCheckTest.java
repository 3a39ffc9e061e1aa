package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.conformance.check.Checked;
import dev.cuebook.finding.Limit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AbsentCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "n": 1; C 1 | ''
            C 0 "n": 1      | 1: n is present; leave it out of this C
            """)
    void reportsAFieldThatIsPresent(String trace, String findings) {
        assertThat(Checked.findings("absent: {event: C, fields: [n]}", trace)).isEqualTo(findings);
    }

    @Test
    void manyValuesOutsideTheWindowLeaveRoomForTheWordingOfOneInside() {
        int outside = 2 * Limit.FINDINGS_LISTED.max();
        String late = IntStream.range(10, 10 + outside)
                .mapToObj(n -> "C " + n + " \"n\": " + n)
                .collect(Collectors.joining("; "));
        assertThat(Checked.findings(
                        "absent: {event: C, fields: [n], after: A, within: 2s}", late + "; A 0; C 1 \"n\": 1"))
                .isEqualTo((outside + 2) + ": n is present; leave it out of this C");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            C 0 "n": 1           | ''
            A 0; C 3 "n": 1      | ''
            A 0; B 1; C 2 "n": 1 | ''
            A 0; C 2 "n": 1      | 2: n is present; leave it out of this C
            """)
    void appliesOnlyWithinItsWindow(String trace, String findings) {
        assertThat(Checked.findings("absent: {event: C, fields: [n], after: A, within: 2s, before: B}", trace))
                .isEqualTo(findings);
    }
}
