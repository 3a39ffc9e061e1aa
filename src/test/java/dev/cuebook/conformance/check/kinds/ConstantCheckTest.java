package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.conformance.check.Checked;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstantCheckTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "key": {"a": 1, "b": 2}; B 1; C 2 "key": {"b": 2.0, "a": 1} | ''
            A 0 "key": 1; B 1 "key": "1"; C 2 "key": 1                      | 2: key changed from 1 to "1"
            """)
    void reportsEachChangeButNotTheReturn(String trace, String findings) {
        assertThat(Checked.findings("constant: {fields: [key]}", trace)).isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "free": {"a": 1, "b": 2}; B 1 "free": {"b": 2} | ''
            A 0 "free": {"a": 1, "b": 2}; B 1 "free": {"b": 1} | 2: free.b changed from 2 to 1
            """)
    void followsEachKeyUnderAWildcardApart(String trace, String findings) {
        assertThat(Checked.findings("constant: {fields: [free.*]}", trace)).isEqualTo(findings);
    }
}
