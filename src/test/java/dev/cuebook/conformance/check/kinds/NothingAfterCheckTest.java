package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.conformance.check.Checked;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NothingAfterCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0; C 1      | ''
            C 1; B 1      | ''
            C 0; B 1      | 2: B follows C
            C 0; C 1; A 2 | 2: C and 1 more follow C
            """)
    void reportsAllThatFollowsOnce(String trace, String findings) {
        assertThat(Checked.findings("nothing-after: {event: C}", trace)).isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            C 0; B 1      | ''
            C 0; B 1; B 2 | 3: B follows C
            C 0; A 1; B 2 | 2: A follows C
            """)
    void toleratesOneEventOfTheGivenType(String trace, String findings) {
        assertThat(Checked.findings("nothing-after: {event: C, except-one: B}", trace))
                .isEqualTo(findings);
    }
}
