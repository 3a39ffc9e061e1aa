package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.conformance.check.Checked;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EveryCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            B 0; B 9; B 20; C 31 | ''
            A 0; C 99            | ''
            B 0; B 12            | 2: B came 12.0 s after the one before; expected one every 10.0 s ± 1.0 s
            B 0; B 5; B 20       | 2: B came 5.0 s after the one before; expected one every 10.0 s ± 1.0 s
            B 0; C 12            | 2: no B for 12.0 s; expected one every 10.0 s ± 1.0 s
            """)
    void reportsEachGapThatIsTooLongOrTooShort(String trace, String findings) {
        assertThat(Checked.findings("every: {event: B, interval: 10s, tolerance: 1s}", trace))
                .isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            B 0; B 47; B 50; B 60 | 2: B came 47.0 s after the one before; expected one every 10.0 s ± 0.0 s
            B 0; B 10.0000001     | 2: B came 10.0 s after the one before; expected one every 10.0 s ± 0.0 s
            """)
    void reportsOneGapWhenTheTimerResumesItsBeat(String trace, String findings) {
        assertThat(Checked.findings("every: {event: B, interval: 10s}", trace)).isEqualTo(findings);
    }
}
