package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.conformance.check.Checked;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WellFormedCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0          | ''
            D 0          | 1: type is "D"; expected A or B or C
            A true       | 1: at is true; expected a time (s)
            A 0 "id": [] | 1: id is []; expected the id of a session
            """)
    void needsATypeASessionAndATime(String trace, String findings) {
        assertThat(Checked.findings("well-formed: {}", trace)).isEqualTo(findings);
    }
}
