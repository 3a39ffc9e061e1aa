package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.conformance.check.Checked;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeysCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "free": {"Any": 1}   | ''
            A 0 "list": [{"Big": 1}] | 1: list.0.Big is not named like ^[a-z]+$
            """)
    void looksAtEveryDepthButUnderExemptFields(String trace, String findings) {
        assertThat(Checked.findings("keys: {pattern: '^[a-z]+$', except: [free]}", trace))
                .isEqualTo(findings);
    }
}
