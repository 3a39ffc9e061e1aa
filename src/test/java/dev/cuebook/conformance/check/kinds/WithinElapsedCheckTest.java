package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.conformance.check.Checked;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WithinElapsedCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0; B 2 "n": 3000                | ''
            B 2 "n": 9000                     | ''
            A 0; B 2 "n": 3001; B 3 "n": 9000 | 2: n is 3001 ms, only 2.0 s after A
            """)
    void reportsTheFirstTotalThatIsAheadOfTheClock(String trace, String findings) {
        assertThat(Checked.findings("within-elapsed: {fields: [n], since: A, tolerance: 1s}", trace))
                .isEqualTo(findings);
    }
}
