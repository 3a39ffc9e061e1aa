package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.conformance.check.Checked;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchesCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0; B 1 "n": 1 | ''
            A 0 "n": 0      | 1: n is 0; expected at least 1
            """)
    void judgesTheFieldsThatArePresent(String trace, String findings) {
        assertThat(Checked.findings("matches: {fields: {n: {minimum: 1}}}", trace))
                .isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0; B 1 "name": "" | ''
            A 0; B 1            | 2: name it
            """)
    void judgesAWholeEventInTheAuthorsWords(String trace, String findings) {
        assertThat(Checked.findings("matches: {event: B, schema: {required: [name]}, message: name it}", trace))
                .isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "items": []                       | ''
            A 0 "items": [{"qty": 1}, {"qty": 0}] | 1: items.1.qty is 0; expected at least 1
            """)
    void judgesEveryItemUnderAWildcard(String trace, String findings) {
        assertThat(Checked.findings("matches: {fields: {items.*.qty: {minimum: 1}}}", trace))
                .isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "items": [{"qty": 0}] | 1: items.0.qty is 0; expected at least 1; was it returned
            """)
    void takesThePathOfAFieldTableAndAddsItsHint(String trace, String findings) {
        assertThat(Checked.findings("matches: {fields: {'items.[].qty': {minimum: 1}}, hint: was it returned}", trace))
                .isEqualTo(findings);
    }

    @Test
    void aFailureNamesItsFieldAfterAnyNumberOfThemOutsideTheWindow() {
        String outside = IntStream.rangeClosed(1, 30_000)
                .mapToObj(i -> "A %d \"n\": -%d; ".formatted(i, i))
                .collect(Collectors.joining());

        assertThat(Checked.findings(
                        "matches: {fields: {n: {minimum: 0}}, after: B}", outside + "B 40000; A 40001 \"n\": -0.5"))
                .isEqualTo("30002: n is wrong, in too many different ways to word each; expected at least 0");
    }
}
