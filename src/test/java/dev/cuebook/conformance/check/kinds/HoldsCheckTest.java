package dev.cuebook.conformance.check.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.CheckResult;
import dev.cuebook.conformance.check.Checked;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HoldsCheckTest {
    private static String holds(String that) {
        return "holds:\n  event: B\n  that: |\n    " + that;
    }

    private static CheckResult result(String block, String trace) {
        return Checked.checker(block).check("trace", Checked.events(trace), CaptureMode.MAY_END_EARLY);
    }

    /** With {@code restart}, even an expression that reads only {@code event} is put to what the store has kept. */
    @ParameterizedTest(name = "{0} of {1}")
    @CsvFileSource(resources = "holds.txt", delimiterString = "=>", quoteCharacter = '~')
    void saysWhyAnExpressionIsNotTrue(String that, String trace, String findings) {
        assertThat(Checked.findings(holds(that), trace)).isEqualTo(findings);
        assertThat(Checked.findings(holds(that) + "\n  restart: {event: C, where: {name: never}}", trace))
                .isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            absent: {event: B, per: key, when: last.A.n == 1, fields: [m]} => A 0 "key": 1, "n": 1; A 1 "key": 2, "n": 2; B 2 "key": 2, "m": 1 => ~~
            absent: {event: B, per: key, when: last.A.n == 1, fields: [m]} => A 0 "key": 1, "n": 1; A 1 "key": 2, "n": 2; B 2 "key": 1, "m": 1 => 3: m is present for key 1; leave it out of this B
            absent: {event: B, when: event.n > 1, fields: [m]}             => B 0 "n": 1, "m": 1; B 1 "n": 2, "m": 1; B 2 "m": 1 => 2: m is present; leave it out of this B
            absent: {event: B, when: 1 / event.n > 1, fields: [m]}         => B 0 "n": 0 => 1: when cannot be evaluated; page.md:1, column 3 of `1 / event.n > 1`: division by zero; test the divisor first, as in b == 0 ? 0 : a / b
            absent: {when: last.A.n == 1, fields: [m], before: C}          => A 0 "n": 1; B 1 "m": 1; C 2; B 3 "m": 1 => 2: m is present; leave it out of this B
            absent: {when: has(last.A), fields: [m], restart: C}           => A 0; B 1 "m": 1; C 2; B 3 "m": 1 => 2: m is present; leave it out of this B
            matches: {when: last.A.n == 1, fields: {m: {maximum: 5}}}      => B 0 "m": 9; A 1 "n": 1; B 2 "m": 9; B 3 "m": 5; A 4 "n": 2; B 5 "m": 9 => 3: m is 9; expected at most 5
            [{absent: {when: has(last.C), fields: [m]}}, {absent: {fields: [m]}}] => B 0 "m": 1 => 1: m is present; leave it out of this B
            holds: {when: event.n > 1, that: event.m > 1}                  => B 0 "n": 1, "m": 1; B 1 "n": 2, "m": 1 => 2: m 1 > 1 is false
            holds: {event: A, where: {m: 1}, that: event.n > last.A.n}     => A 0 "n": 5; A 1 "n": 4; A 2 "n": 3, "m": 1 => 3: n 3 > last.A.n 4 is false
            holds: {that: event.n > first.A.n, restart: A}                 => A 0 "n": 5; A 1 "n": 1; B 2 "n": 2; B 3 "n": 1 => 4: n 1 > first.A.n 1 is false
            holds: {event: B, that: has(last.A), per: key}                 => A 0 "key": 1; B 1 "key": 1, "id": "two" => 2: has(last.A) is false for key 1
            holds: {event: B, that: has(last.A), per: key, across: capture} => A 0 "key": 1; B 1 "key": 1, "id": "two" => ~~
            holds: {that: size(earlier.B) == 0, per: items.*.key}          => B 0 "items": [{"key": 1}, {"key": 1}] => ~~
            holds: {that: 1 / event.n > 0, message: too small}             => B 0 "n": -1; B 1 "n": 0 => 1: too small / 2: that cannot be evaluated; page.md:1, column 3 of `1 / event.n > 0`: division by zero; test the divisor first, as in b == 0 ? 0 : a / b
            """)
    void judgesOnlyTheEventsThatItsOptionsPick(String block, String trace, String findings) {
        assertThat(Checked.findings(block, trace)).isEqualTo(findings);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            holds: {event: B, that: event.n > last.A.n}                                => 5 6
            holds: {event: B, that: event.n > first.A.n + last.C.n}                    => 1 4 6
            holds: {event: B, that: "earlier.A.all(a, a.n != 2)"}                      => 2 6
            holds: {event: B, that: "!earlier.A.exists(a, a.n == 3)"}                  => 3 6
            holds: {event: B, that: "earlier.A.exists(a, a.n == 9)"}                   => 2 3 5 6
            holds: {event: B, that: size(earlier.C) == 0}                              => 4 6
            holds: {event: B, that: last.C.n > 0 && last.A.n < 0}                      => 5 6
            holds: {event: B, when: last.C.n > 0, that: last.A.n < 0}                  => 4 5 6
            holds: {event: B, that: last.A.n / event.n > 0}                            => 5 6
            absent: {event: B, when: last.C.n > 0, fields: [n]}                        => 4 6
            """)
    void theEvidenceIsTheEventsThatDecide(String block, String lines) {
        String trace = "A 0 \"n\": 1; A 1 \"n\": 2; A 2 \"n\": 3; C 3 \"n\": 4; A 4 \"n\": 5; B 5 \"n\": 0";
        assertThat(result(block, trace).findings().get(0).evidence().stream()
                        .map(each -> String.valueOf(each.location().line()))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(lines);
    }

    @Test
    void aFindingPointsAtTheValue() {
        String trace = "B 0 \"items\": [{\"qty\": 1}, {\"qty\": 0}]";
        assertThat(result(holds("event.items.all(i, i.qty > 0)"), trace).findings())
                .extracting(Finding::pointer)
                .containsExactly("/items/1/qty");
    }

    @Test
    void anEventWithoutASessionIsJudgedOnlyByWhatNeedsNone() {
        String trace = "B 0 \"n\": 1, \"id\": null";
        assertThat(Checked.findings(holds("event.n > 1"), trace)).contains("n 1 > 1 is false");
        assertThat(Checked.findings("absent: {when: has(last.A), fields: [n]}", trace))
                .doesNotContain("is present");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            event.n > 0                   => B 0 "n": "x"
            has(event.n) && event.n == 1  => B 0 "n": "x"
            !has(event.n)                 => B 0 "n": "x"
            last.A.n == 1                 => A 0 "n": "x"; B 1
            earlier.A.exists(a, a.n == 1) => A 0 "n": "x"; B 1
            event.inner == {'count': 1}   => B 0 "inner": {"count": 1.5}
            event.items.all(i, i.qty > 0) => B 0 "items": [{"qty": -0.5}]
            """)
    void aRejectedValueGivesNoSecondFindingUnlessTheFirstIsNoError(String that, String trace) {
        assertThat(result(holds(that), trace).findings())
                .extracting(Finding::rule)
                .containsExactly("malformed-event");
        assertThat(Checked.checker(
                                Checked.protocol("s"), Map.of("fits-schema:", Level.WARNING, holds(that), Level.ERROR))
                        .check("trace", Checked.events(trace), CaptureMode.MAY_END_EARLY)
                        .findings())
                .extracting(Finding::level)
                .containsExactlyInAnyOrder(Level.WARNING, Level.ERROR);
    }

    @Test
    void aRejectedValueHidesNoOtherItem() {
        assertThat(Checked.findings(
                        holds("event.items.all(i, i.qty > 0)"), "B 0 \"items\": [{\"qty\": \"x\"}, {\"qty\": 0}]"))
                .contains("i.qty 0 > 0 is false, where i is items[1]");
    }

    @Test
    void anEventThatCameBrokenMayHaveBeenTheMissingOne() {
        List<String> events = new ArrayList<>(Checked.events("B 0; A 100; B 101"));
        events.set(1, events.get(1).replace("\"A\"", "A"));
        assertThat(Checked.checker(holds("has(last.A)"))
                        .check("trace", events, CaptureMode.MAY_END_EARLY)
                        .findings())
                .extracting(finding -> finding.location().line())
                .containsExactly(1, 2);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            has(last.C)                                   => false
            size(earlier.C) > 0                           => false
            size(earlier.A) == 3                          => false
            size(earlier.A) != 3 && size(earlier.A) > 2   => false
            size(earlier.A) == 1                          => true
            first.A.n == 1                                => false
            earlier.A[0].n == 1                           => false
            earlier.A.exists(a, a.n == 1)                 => false
            earlier.A.exists_one(a, a.n == 1)             => false
            1 in earlier.A.map(a, a.n)                    => false
            earlier.A.map(a, a.n) == [1]                  => false
            size(earlier.A.filter(a, a.n == 1)) >= 1      => false
            last.A.n == 1                                 => true
            !has(last.A)                                  => true
            size(earlier.A) == 0                          => true
            1 > size(earlier.A)                           => true
            size(earlier.A.filter(a, a.n == 5)) <= 1      => true
            earlier.A.all(a, a.n == 1)                    => true
            !earlier.A.exists(a, a.n == 5)                => true
            earlier.A.exists_one(a, a.n == 5)             => true
            !(5 in earlier.A.map(a, a.n))                 => true
            """)
    void aPartialCaptureFailsOnlyByWhatNoLostEventCouldMend(String that, boolean fails) {
        String trace = "A 0 \"n\": 5; A 1 \"n\": 5; B 2";
        assertThat(Checked.findings(holds(that), trace)).contains(" is ");
        assertThat(Checked.findings(holds(that), trace, CaptureMode.PARTIAL).isEmpty())
                .isNotEqualTo(fails);
        assertThat(Checked.findings(holds(that) + "\n  restart: C", "C 0; " + trace, CaptureMode.PARTIAL))
                .as("a stretch whose restart is in the capture is whole")
                .isEqualTo(Checked.findings(holds(that) + "\n  restart: C", "C 0; " + trace));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            event.n > last.B.n                  => B 0 "n": 2; B 0 "n": 1                         => 0
            event.n > last.B.n                  => B 0 "n": 2; B 0 "n": 1; B 1 "n": 2             => 1
            event.n == last.A.n                 => A 0 "n": 1; A 0 "n": 2; B 1 "n": 1             => 0
            event.n == last.A.n                 => A 0 "n": 1; A 0 "n": 2; B 1 "n": 1; B 2 "n": 2 => 1
            event.n == first.A.n                => A 0 "n": 1; A 0 "n": 2; A 1 "n": 3; B 2 "n": 2 => 0
            size(earlier.B) == 0                => B 0 "n": 1; B 0 "n": 2; B 0 "n": 3             => 2
            earlier.B.all(b, b.n != event.n)    => B 0 "n": 1, "m": 1; B 0 "n": 1, "m": 2         => 1
            """)
    void tiedEventsPassIfOneOrderOfThemDoes(String that, String trace, int findings) {
        assertThat(result(holds(that), trace).findings()).hasSize(findings);
    }

    @ParameterizedTest
    @ValueSource(strings = {"event.n > last.B.n", "event.n == last.B.n + 1", "event.n == size(earlier.B)"})
    void aShuffledTieIsPutInOrderButHidesNoRepeat(String that) {
        var random = new Random(1);
        for (int size = 2; size < 12; size++) {
            List<String> events = new ArrayList<>(
                    IntStream.range(0, size).mapToObj(n -> "B 0 \"n\": " + n).toList());
            Collections.shuffle(events, random);
            assertThat(Checked.findings(holds(that), String.join("; ", events)))
                    .as("%s", events)
                    .isEmpty();
            events.add(random.nextInt(size), events.get(0) + ", \"m\": 1");
            assertThat(Checked.findings(holds(that), String.join("; ", events)))
                    .as("%s", events)
                    .isNotEmpty();
        }
    }

    @Test
    void anotherOrderOfATieNeverPutsAnEventBeforeTheRestartOfItsStretch() {
        String block = holds("event.n > last.B.n") + "\n  restart: {event: B, where: {m: 1}}";
        String trace = "B 0 \"n\": 9; B 1 \"n\": 5, \"m\": 1; B 1 \"n\": 1; B 2 \"n\": 6; B 2 \"n\": 7";
        assertThat(Checked.findings(block, trace)).isEqualTo("3: n 1 > last.B.n 5 is false");
    }

    private static String rising(int events) {
        return IntStream.range(0, events)
                .mapToObj(n -> "B " + n + " \"n\": " + n)
                .collect(Collectors.joining("; "));
    }

    /** Work that grew faster than the session would pass the limit. */
    @Test
    void theEndsAndTheSizeOfAListCostTheSameInALongSession() {
        String that = "event.n > last.B.n && event.n == size(earlier.B) && event.n > first.B.n"
                + " && earlier.B[size(earlier.B) / 2 > 1 ? event.n - 2 : 0].n < event.n";
        assertThat(Checked.findings(
                        holds(that) + "\n  when: size(earlier.B) > 0", rising(100_000) + "; B 100000 \"n\": 7"))
                .isEqualTo("100001: n 7 > last.B.n 99999 is false");
    }

    @Test
    void goingThroughALongSessionForEachEventEndsInOneErrorAtAnyLevel() {
        String block = holds("earlier.B.all(b, b.name == event.name)") + "\n  message: another name";
        String trace = rising(2_000).replace("\"n\"", "\"name\": \"" + "x".repeat(200) + "\", \"n\"");
        assertThat(Checked.checker(Checked.protocol("s"), Map.of(block, Level.WARNING))
                        .check("trace", Checked.events(trace), CaptureMode.MAY_END_EARLY)
                        .findings())
                .singleElement()
                .satisfies(finding -> {
                    assertThat(finding.level()).isEqualTo(Level.ERROR);
                    assertThat(finding.message()).contains("not judged", "200,000,000 steps", "per or restart");
                });
    }

    @Test
    void aCheckWhoseExpressionNeverHadAValueIsNotExercised() {
        for (String that : List.of("event.n > 0", "event.n > size(earlier.A)")) {
            assertThat(result(holds(that), "B 0").exercised()).isEmpty();
            assertThat(result(holds(that), "B 0; B 1 \"n\": 1").exercised()).hasSize(1);
        }
    }
}
