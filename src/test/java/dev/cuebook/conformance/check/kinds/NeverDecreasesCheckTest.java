package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.conformance.check.Checked;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NeverDecreasesCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "n": 1; B 1 "n": 1; C 2 "n": 2                   | ''
            A 0 "n": 5; B 1 "n": -1                              | ''
            A 0 "n": 5; B 1; C 2 "n": 4.5                        | 3: n fell from 5 to 4.5
            A 0 "inner": {"count": 2}; B 1 "inner": {"count": 1} | 2: inner.count fell from 2 to 1
            """)
    void comparesEachKnownValueWithTheOneBefore(String trace, String findings) {
        assertThat(Checked.findings("never-decreases: {fields: [n, inner.count]}", trace))
                .isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "n": 3; A 0 "n": 1; A 0 "n": 2                         | ''
            A 0 "n": 1, "m": 3; A 0 "n": 2, "m": 1                     | 1: n fell from 2 to 1
            A 0 "n": 1790000000000000002; A 1 "n": 1790000000000000001 | 2: n fell from 1790000000000000002 to 1790000000000000001
            A 0 "n": 1e3; A 1 "n": 2.50                                | 2: n fell from 1e3 to 2.50
            """)
    void takesTiesInTheBestOrderAndComparesExactly(String trace, String findings) {
        assertThat(Checked.findings("never-decreases: {fields: [n, m]}", trace)).isEqualTo(findings);
    }
}
