package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.conformance.check.Checked;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HoldsCheckTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " | ", quoteCharacter = '~', textBlock = """
            event.n <= event.m                 | B 0 "n": 9, "m": 8        | 1: n 9 <= m 8 is false
            event.n <= event.m                 | B 0 "n": 8, "m": 8.5      | ~~
            event.n <= event.m                 | B 0 "n": 9                | ~~
            has(event.m)                       | B 0 "n": 9                | 1: has(m) is false
            event.n > last.A.n                 | A 0 "n": 5; B 1 "n": 3    | 2: n 3 > last.A.n 5 is false
            event.n > last.A.n                 | B 1 "n": 3                | ~~
            event.items.all(i, i.qty > 0)      | B 0 "items": [{"qty": 1}, {"qty": 0}] | 1: i.qty 0 > 0 is false, where i is items[1]
            earlier.A.all(a, earlier.C.exists(c, c.key == a.key)) | A 0 "key": 1; A 1 "key": 2; C 2 "key": 1; B 3 | 4: earlier.C.exists(c, c.key == a.key 2) is false, where a is the A at line 2
            """)
    void showsTheValuesOfAFalseExpression(String that, String trace, String findings) {
        assertThat(Checked.findings("holds:\n  event: B\n  that: " + that, trace)).isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "key": 1, "n": 1; A 1 "key": 2, "n": 2; B 2 "key": 2, "m": 1 | ''
            A 0 "key": 1, "n": 1; A 1 "key": 2, "n": 2; B 2 "key": 1, "m": 1 | 3: m is present for key 1; leave it out of this B
            """)
    void whenReadsTheEventsOfTheGroup(String trace, String findings) {
        assertThat(Checked.findings("absent: {event: B, per: key, when: last.A.n == 1, fields: [m]}", trace))
                .isEqualTo(findings);
    }
}
