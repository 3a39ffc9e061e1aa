package dev.cuebook.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CanonicalJsonTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            { "b": 1.50, "a": [1e2, null, true] } | {"a":[100,null,true],"b":1.5}
            -0.0e99999999999                      | 0
            10e999                                | 1e1000
            0.0150E-99999999998                   | 1.5e-100000000000
            "\\u0041\\/\\"\\n"                    | "A/\\"\\u000a"
            "\\ud83d\\ude00\\ud83d"               | "😀\\ud83d"
            """)
    void writesEverySpellingOfAValueAlike(String written, String canonical) {
        assertThat(CanonicalJson.of(EventJson.parseOrNull(written))).isEqualTo(canonical);
    }
}
