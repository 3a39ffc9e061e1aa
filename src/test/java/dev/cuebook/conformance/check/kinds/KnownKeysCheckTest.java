package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.conformance.check.Checked;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KnownKeysCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "added": 1, "free": {"any": 1}                   | ''
            A 0 "inner": {"cuont": 1}; B 1 "inner": {"cuont": 2} | 1: inner.cuont is not defined; did you mean count?
            """)
    void reportsEachUnknownKeyOnceWithTheNearestName(String trace, String findings) {
        assertThat(Checked.findings("known-keys: {except: [added]}", trace)).isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "items": [{"note": 1}]        | ''
            A 0 "items": [{"qty_ordered": 1}] | 1: items.0.qty_ordered is not defined; did you mean qty?
            """)
    void looksIntoArraysAndSuggestsANameThatBeginsAlike(String trace, String findings) {
        assertThat(Checked.findings("known-keys: {except: [items.*.note]}", trace))
                .isEqualTo(findings);
    }
}
