package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.conformance.check.Checked;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransitionsCheckTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0; C 1; A 2; B 3; C 4 | ''
            A 0; B 1; A 2           | 3: A follows B; expected nothing more
            """)
    void allowsOnlyTheListedFollowers(String trace, String findings) {
        assertThat(Checked.findings("transitions: {next: {A: [A, B], B: []}}", trace))
                .isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0; B 1; C 2; B 3 | ''
            A 0; A 1           | 2: A follows A; expected any other type
            B 0; C 1; A 2      | 3: A follows C; expected any other type
            """)
    void letsOneEntryStandForEveryTypeThatIsNotNamed(String trace, String findings) {
        assertThat(Checked.findings("transitions: {next: {A: ['*'], '*': ['*']}}", trace))
                .isEqualTo(findings)
                .isEqualTo(Checked.findings("transitions: {next: {A: any other type, any other type: '*'}}", trace));
    }
}
