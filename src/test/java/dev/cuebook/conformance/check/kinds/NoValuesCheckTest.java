package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.conformance.check.Checked;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoValuesCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "n": 1, "name": "-1", "free": "none" | ''
            A 0 "name": "none"                       | 1: name is "none"; leave the key out instead
            A 0 "inner": {"count": -1}               | 1: inner.count is -1; leave the key out instead
            """)
    void tellsStringsFromNumbersAtEveryDepth(String trace, String findings) {
        assertThat(Checked.findings("no-values: {values: [none, -1], except: [free]}", trace))
                .isEqualTo(findings);
    }
}
