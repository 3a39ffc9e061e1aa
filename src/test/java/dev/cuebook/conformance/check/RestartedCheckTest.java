package dev.cuebook.conformance.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.LiveChecker;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestartedCheckTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            at-most-once: {event: B, restart: A}              | B 0; A 1; B 2; A 3; B 4          | ''
            at-most-once: {event: B, restart: A}              | B 0; B 1; A 2; B 3; B 4          | 2: B is sent again / 5: B is sent again
            increases: {fields: n, restart: A}                | B 0 "n": 5; A 1 "n": 1; B 2 "n": 2 | ''
            increases: {fields: n, restart: A}                | A 1 "n": 3; B 2 "n": 2           | 2: n went from 3 to 2; expected it to rise
            never-decreases: {fields: n, restart: [A, C]}     | B 0 "n": 5; C 1; B 2 "n": 2      | ''
            constant: {fields: n, restart: {event: B, where: {m: 1}}} | B 0 "n": 1; B 1 "n": 2, "m": 1; B 2 "n": 3 | 3: n changed from 2 to 3
            nothing-after: {event: C, restart: A}             | A 0; C 1; A 2; C 3; B 4          | 5: B follows C
            first: {event: A, restart: A}                     | B 0; A 1; B 2                    | 1: B comes first, where A belongs
            first: {event: B, unless: A, restart: A}          | A 0; B 1; A 2; C 3; B 4          | 4: C comes first, where B belongs
            transitions: {next: {B: [C], C: []}, restart: A}  | B 0; C 1; A 2; B 3; B 4          | 5: B follows B; expected C
            within-elapsed: {fields: n, since: A, restart: A} | A 0; A 9; B 10 "n": 5000         | 3: n is 5000 ms, only 1.0 s after A
            """)
    void judgesEachStretchApart(String block, String trace, String findings) {
        assertThat(Checked.findings(block, trace)).isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            B 0 "key": 1; B 1 "key": 2; A 2 "key": 1; B 3 "key": 1; B 4 "key": 2 | 5: B is sent again for key 2
            B 0 "key": 1; B 1 "key": 2; A 2; B 3 "key": 1; B 4 "key": 2          | ''
            B 0 "key": 1; A 1 "key": null; B 2 "key": 1; B 3 "key": 1            | 4: B is sent again for key 1
            """)
    void restartsItsOwnGroupOrAllOfThem(String trace, String findings) {
        assertThat(Checked.findings("at-most-once: {event: B, per: key, restart: A}", trace))
                .isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            first: {event: B, per: key, restart: A}                      | A 0; B 1 "key": 1; A 2; C 3 "key": 1 | 4: C comes first, where B belongs for key 1
            within-elapsed: {fields: n, since: A, per: key, restart: A}  | A 0; B 1 "key": 1, "n": 2000         | 2: n is 2000 ms, only 1.0 s after A for key 1
            holds: {that: event.n == last.A.n, per: key, restart: A}     | A 0 "n": 1; A 1 "n": 2; B 2 "key": 1, "n": 1 | 3: n 1 == last.A.n 2 is false for key 1
            ends: {event: [C, A], per: key, restart: A}                  | B 0 "key": 1; A 1                    | ''
            ends: {event: [C, A], per: key, restart: A}                  | A 0; B 1 "key": 1                    | 2: no C or A marks the end for key 1
            follows: {event: [C, A], after: B, per: key, restart: A}     | B 0 "key": 1; A 1                    | ''
            follows: {event: [C, A], after: B, within: 2s, per: key, restart: A} | B 0 "key": 1; A 1; B 2 "key": 1; A 9 | 3: no C or A within 2.0 s of B for key 1
            """)
    void aRestartOfAllGroupsIsInNoneButCanBeNamed(String block, String trace, String findings) {
        assertThat(Checked.findings(block, trace, CaptureMode.COMPLETE)).isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ends: {event: C, restart: A}                           | A 0; C 1; A 2; B 3          | 4: note still open when the capture ends: no C yet
            ends: {event: C, restart: A}                           | A 0; B 1; A 2; C 3          | 3: no C before A
            ends: {event: C, per: key, restart: A}                 | B 0 "key": 1; A 1; C 2 "key": 1 | 2: no C before A for key 1
            ends: {event: C, per: key, restart: A}                 | A 0 "key": 1; A 1 "key": 1; C 2 "key": 1 | 2: no C before A for key 1
            ends: {event: {event: B, where: {m: 1}}, restart: {event: B, where: {n: 1}}} | B 0 "n": 1; B 1 "n": 1, "m": 1 | 2: no B before B
            ends: {event: C, per: items.*.key, restart: A}         | A 0 "items": [{"key": 1}, {"key": 1}]; C 1 "items": [{"key": 1}] | ''
            follows: {event: C, after: B, restart: A}              | B 0; A 1; C 2               | 2: no C between B and the next A
            follows: {event: C, after: A, restart: A}              | B 0; A 1; C 2; A 3; C 4     | ''
            follows: {event: C, after: B, within: 5s, restart: A}  | B 0; A 1; C 2               | 2: no C between B and the next A
            follows: {event: C, after: B, within: 5s, restart: A}  | B 0; A 9; C 10              | 1: no C within 5.0 s of B
            every: {event: B, interval: 2s, restart: A}            | A 0; B 1; B 3; A 4; B 9     | ''
            every: {event: B, interval: 2s, restart: A}            | A 0; B 1; A 9               | 3: no B for 8.0 s; expected one every 2.0 s ± 0.0 s
            every: {event: B, interval: 2s, per: key, restart: A}  | B 1 "key": 1; A 9 "key": 1  | ''
            """)
    void whatAStretchLacksIsDueAtTheRestart(String block, String trace, String findings) {
        assertThat(Checked.findings(block, trace)).isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            every: {event: B, interval: 2s, restart: A}                           | A 0; B 1; C 2; A 9; C 10 | ''
            follows: {event: {event: B, where: {n: 1}}, after: A, within: 5s, restart: A} | A 0; C 1; A 2; C 3 | ''
            follows: {event: B, after: A, restart: A}                             | A 0; B 1; C 2; A 3; C 4  | 4: no B follows A
            ends: {event: {event: B, where: {n: 1}}, per: key, restart: A}        | A 0; C 1; A 2; B 3 "key": 1; C 4 | 4: no B marks the end for key 1
            ends: {event: {event: B, where: {n: 1}}, per: key, restart: A}        | A 0; C 1; A 2; B 3 "key": 1 | 4: note still open when the capture ends: no B yet for key 1
            ends: {event: {event: B, where: {n: 1}}, per: key}                    | A 0; B 1 "key": 1; C 2   | 2: note still open when the capture ends: no B yet for key 1
            """)
    void theEndOfAStretchCountsForChecksWithTheSameRestart(String check, String trace, String findings) {
        assertThat(Checked.findings("[{" + check + "}, nothing-after: {event: C, restart: A}]", trace))
                .isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PARTIAL       | ends: {event: C, per: key, restart: A}  | B 0 "key": 1; A 1; B 2 "key": 1; A 3 | 2: note no C before A for key 1 / 4: no C before A for key 1
            PARTIAL       | first: {event: B, per: key, restart: A} | C 0 "key": 1; A 1; C 2 "key": 1      | 3: C comes first, where B belongs for key 1
            COMPLETE      | ends: {event: C, restart: A}            | A 0; C 1; A 2                        | 3: no C marks the end
            MAY_END_EARLY | ends: {event: C, restart: A}            | B 0; A 1; C 2                        | 2: no C before A; the events before the first A are a stretch too. If they need no end, use follows with 'after: A'
            """)
    void onlyTheFirstAndTheLastStretchCanBeCut(CaptureMode mode, String block, String trace, String findings) {
        assertThat(Checked.findings(block, trace, mode)).isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A 0 "n": 1; A 0 "n": 5; B 1 "n": 3                     | ''
            A 0 "n": 5; A 0 "n": 1; B 1 "n": 3                     | ''
            A 0 "n": 5; A 0 "n": 1; A 0 "n": 6; B 1 "n": 3         | ''
            A 0 "n": 5; A 0 "n": 4; B 1 "n": 3                     | 3: n went from 4 to 3; expected it to rise
            A 0 "n": 1; B 1 "n": 2, "m": 1; B 1 "n": 7; C 2 "n": 3 | ''
            """)
    void takesTiedEventsInAnOrderThatPasses(String trace, String findings) {
        assertThat(Checked.findings("increases: {fields: n, restart: [A, {event: B, where: {m: 1}}]}", trace))
                .isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            at-most-once: {event: B, restart: A} | B 0; D 1; B 2      | 2
            ends: {event: C, restart: A}         | A 0; D 1; A 2; C 3 | 2
            ends: {event: C, restart: A}         | A 0; A 1; D 2; C 3 | 2 3
            """)
    void reportsNoEchoOfAMalformedRecord(String block, String trace, String lines) {
        assertThat(Checked.findings(block, trace)
                        .replaceAll(": [^/]*(/ |$)", " ")
                        .strip())
                .isEqualTo(lines);
    }

    @Test
    void aCollectorJudgesTheStretchesThatBeginAfterItHasDroppedASession() {
        var live = new LiveChecker(
                Checked.checker("ends: {event: C, restart: A}"), CaptureMode.MAY_END_EARLY, () -> 1, 100_000);
        // The session is dropped at its 201st event, which is the end of the first stretch.
        String trace = "A 0; "
                + IntStream.range(1, 200)
                        .mapToObj(second -> "B " + second + "; ")
                        .collect(Collectors.joining()) + "C 200; B 201; A 202; A 203; C 204";
        List<String> events = Checked.events(trace);
        for (int i = 0; i < events.size(); i++) {
            live.accept(RawRecord.of(new Location("live", i + 1), events.get(i)));
        }

        assertThat(live.result(false).findings())
                .extracting(finding -> finding.location().line() + ": " + finding.message())
                .containsExactly("204: no C before A");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            absent: {fields: n, restart: A}               | absent judges each event alone, so restart would have no effect
            at-most-once: {event: B, restart: D}          | unknown event D
            at-most-once: {event: B, across: capture}     | across needs per
            at-most-once: {per: key, across: everything}  | across takes only the value capture
            """)
    void refusesAnOptionThatCanHaveNoEffect(String block, String message) {
        assertThatThrownBy(() -> Checked.checker(block))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
