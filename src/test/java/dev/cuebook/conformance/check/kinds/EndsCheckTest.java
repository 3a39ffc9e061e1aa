package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.check.Checked;
import dev.cuebook.finding.Level;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndsCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0; C 99             | ''
            A 0; C 10 "id": "two" | 1: note still open when the capture ends: no C yet
            A 0; C 11 "id": "two" | 1: the capture runs on for 11.0 s with no closing C
            """)
    void waitsForTheEndAsLongAsItIsTold(String trace, String findings) {
        assertThat(Checked.findings("ends: {event: C, within: 10s}", trace)).isEqualTo(findings);
    }

    /** The check `constant` only serves to show the order in which the two events are taken. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "n": 1; A 0 "n": 2 | 1: n changed from 2 to 1
            A 0 "n": 2; A 0 "n": 1 | 2: n changed from 2 to 1
            """)
    void anEndComesLastAmongTiedEvents(String trace, String findings) {
        assertThat(Checked.findings("[ends: {event: A, where: {n: 1}}, constant: {fields: [n]}]", trace))
                .isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "key": 1; B 1 "key": 1; C 2; A 3 "key": 1; B 4 "key": 1; C 5 | ''
            A 0 "key": 1; C 1; B 2 "key": 1                                  | 2: no B before C for key 1
            A 0 "key": 1; C 1; C 2                                           | 2: no B before C for key 1
            A 0 "key": 1; B 1 "key": 1; A 2 "key": 1; C 3; B 4 "key": 1; C 5 | 4: no B before C for key 1
            C 0 "key": 1; B 1 "key": 1                                       | ''
            """)
    void aGroupEndsBeforeTheEndThatItsRequirementAlsoDemands(String trace, String findings) {
        assertThat(Checked.findings("[ends: {event: C}, ends: {event: B, per: key}]", trace))
                .isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "key": 1; B 1; C 1 "key": 1 | ''
            A 0 "key": 1; B 1; C 2 "key": 1 | , nothing-after: {event: B, except-one: C}
            """)
    void aGroupMayEndAtTheSameTimeOrAsTheOneException(String trace, String more) {
        assertThat(Checked.findings("[ends: {event: B}, ends: {event: C, per: key}" + more + "]", trace))
                .isEmpty();
    }

    @Test
    void anEndOfAnotherRequirementIsNoDeadline() {
        var blocks = Map.of("ends: {event: C}", Level.ERROR, "ends: {event: B, per: key}", Level.ERROR);
        List<String> events = Checked.events("A 0 \"key\": 1; C 1; B 2 \"key\": 1");

        assertThat(Checked.checker(Checked.protocol("s"), blocks)
                        .check("trace", events, CaptureMode.COMPLETE)
                        .findings())
                .isEmpty();
    }

    @Test
    void anEndThatLacksTheFieldEndsNoGroupIfGroupsHaveNoOtherEnd() {
        assertThat(Checked.findings("[ends: {event: C}, ends: {event: C, per: key}]", "A 0 \"key\": 1; C 1"))
                .isEqualTo("2: no C before C for key 1");
    }

    @Test
    void aCompleteCaptureHasEveryEndAndAPartialOneNeedsNone() {
        String check = "ends: {event: C, within: 10s}";
        assertThat(Checked.findings(check, "A 0", CaptureMode.COMPLETE)).isEqualTo("1: no C marks the end");
        assertThat(Checked.findings(check, "A 0; C 99 \"id\": \"two\"", CaptureMode.PARTIAL))
                .startsWith("1: note");
    }
}
