package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.check.Checked;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FirstCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0; B 1 | ''
            B 1; A 0 | ''
            B 0; A 0 | ''
            B 0; A 1 | 1: B comes first, where A belongs
            B 0      | 1: B comes first, where A belongs
            """)
    void reportsASessionThatBeginsOtherwise(String trace, String findings) {
        assertThat(Checked.findings("first: {event: A}", trace)).isEqualTo(findings);
    }

    @Test
    void aPartialCaptureMayLackTheBeginningButNotMisplaceIt() {
        assertThat(Checked.findings("first: {event: A}", "B 0", CaptureMode.PARTIAL))
                .isEmpty();
        assertThat(Checked.findings("first: {event: A}", "B 0; A 1", CaptureMode.PARTIAL))
                .startsWith("1: B comes first");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            C 0; A 1; B 2 | ''
            C 0           | ''
            C 0; B 1; A 2 | 2: B comes first, where A belongs
            """)
    void passesOverTheEventsThatUnlessNames(String trace, String findings) {
        assertThat(List.of("{type: C}", "C", "[C]", "{event: C}", "[{event: C, unless: {n: 1}}]"))
                .allSatisfy(unless -> assertThat(Checked.findings("first: {event: A, unless: " + unless + "}", trace))
                        .isEqualTo(findings));
    }
}
