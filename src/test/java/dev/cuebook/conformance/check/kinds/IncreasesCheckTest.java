package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.conformance.check.Checked;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IncreasesCheckTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "n": -2; B 1; B 2 "n": 7 | ''
            A 0 "n": 1; B 1 "n": 1       | 2: n went from 1 to 1; expected it to rise
            """)
    void needsEachNumberToBeHigher(String trace, String findings) {
        assertThat(Checked.findings("increases: {fields: [n]}", trace)).isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "n": 0.2; B 1 "n": 0.3 | ''
            A 0 "n": 0.2; B 1 "n": 0.4 | 2: n went from 0.2 to 0.4; expected it to rise by 0.1
            """)
    void needsTheExactStep(String trace, String findings) {
        assertThat(Checked.findings("increases: {fields: [n], by: 0.1}", trace)).isEqualTo(findings);
    }
}
