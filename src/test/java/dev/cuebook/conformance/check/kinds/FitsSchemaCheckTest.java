package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.conformance.check.Checked;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitsSchemaCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "n": 1   | ''
            A 0 "n": "1" | 1: n is "1"; expected number
            """)
    void reportsWhatTheSchemaRejects(String trace, String findings) {
        assertThat(Checked.findings("fits-schema: {}", trace)).isEqualTo(findings);
    }
}
