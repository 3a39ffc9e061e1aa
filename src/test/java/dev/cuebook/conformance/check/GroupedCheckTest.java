package dev.cuebook.conformance.check;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupedCheckTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "key": 1; A 1 "key": "1"; A 2; A 3     | ''
            A 0 "key": null; A 1 "key": null           | ''
            A 0 "key": 1; B 1 "key": 2; C 2 "key": 1.0 | 3: C is sent again for key 1
            """)
    void saysUniqueWithAtMostOnce(String trace, String findings) {
        assertThat(Checked.findings("at-most-once: {per: key}", trace)).isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "key": 1, "n": 2; A 1 "key": 2, "n": 1 | ''
            A 0 "key": 1, "n": 2; A 1 "key": 1, "n": 2 | 2: A is sent again for key 1 and n 2
            """)
    void takesSeveralFieldsTogether(String trace, String findings) {
        assertThat(Checked.findings("at-most-once: {per: [key, n]}", trace)).isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "items": [{"key": 1}, {"key": 2}]; B 1 "key": 2; C 2 "key": 3 | ''
            B 0 "key": 1; A 1 "items": [{"key": 1}]                           | 1: B comes first, where A belongs for key 1
            """)
    void saysPrecededByWithFirst(String trace, String findings) {
        assertThat(Checked.findings("first: {event: A, per: {A: items.*.key, B: key}}", trace))
                .isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "key": 1; B 1 "key": 1; C 2 | ''
            A 0 "key": 1; B 1 "key": 2      | 1: note still open when the capture ends: no B yet for key 1
            A 0 "key": 1; B 1 "key": 2; C 2 | 1: no B marks the end for key 1
            A 0 "key": 1; B 1 "key": 1; A 2 "key": 1; C 3 | 3: no B marks the end for key 1
            """)
    void saysAnsweredWithEndsOnceTheSessionIsOver(String trace, String findings) {
        assertThat(Checked.findings("[ends: {event: B, per: key}, nothing-after: {event: C}]", trace))
                .isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "key": 1; B 1 "key": 1; C 9 | ''
            A 0 "key": 1; B 1 "key": 2; C 9 | 1: no B within 2.0 s of A for key 1
            """)
    void awaitsAnAnswerAsLongAsTheWholeSessionGoesOn(String trace, String findings) {
        assertThat(Checked.findings("follows: {event: B, after: A, within: 2s, per: key}", trace))
                .isEqualTo(findings);
    }
}
