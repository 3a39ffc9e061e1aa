package dev.cuebook.conformance.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.Checker;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.protocol.Protocol;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EchoesTest {
    private static final Protocol PROTOCOL = Checked.protocol("s");

    /** Without {@code except-one}, which is a permission, and so can rightly end a wait. */
    private static final List<String> BLOCKS = Stream.concat(
                    SessionCheckTest.RULES.keySet().stream().filter(block -> !block.contains("except-one")),
                    Stream.of(
                            "nothing-after: {event: C}",
                            "at-most-once: {event: A}",
                            "ends: {event: B}",
                            "matches: {fields: {n: {maximum: 2}}}",
                            "absent: {event: C, fields: [m], before: B}"))
            .toList();

    private static Set<String> errors(Checker checker, List<String> events) {
        return checker.check("trace", events, CaptureMode.MAY_END_EARLY).findings().stream()
                .filter(finding -> finding.level() == Level.ERROR)
                .map(Finding::rule)
                .collect(Collectors.toSet());
    }

    @Test
    void addingARequirementAKnownFailureOrASessionNeverTurnsAFailureIntoAPass() {
        var random = new Random(11);
        int failing = 0;
        for (int round = 0; round < 1_500; round++) {
            // Broken records are only warned of, so that they fail nothing and must excuse nothing.
            Map<String, Level> blocks = new LinkedHashMap<>(Map.of("well-formed: {}", Level.WARNING));
            random.ints(1 + random.nextInt(3), 0, BLOCKS.size())
                    .forEach(i -> blocks.put(BLOCKS.get(i), random.nextInt(4) == 0 ? Level.WARNING : Level.ERROR));
            Checker checker = Checked.checker(PROTOCOL, blocks);
            String added = BLOCKS.get(random.nextInt(BLOCKS.size()));
            if (blocks.putIfAbsent(added, random.nextBoolean() ? Level.WARNING : Level.ERROR) != null) {
                continue;
            }
            Checker more = Checked.checker(PROTOCOL, blocks);
            for (int traces = 0; traces < 8; traces++) {
                List<String> events =
                        RandomTrace.of(random, List.of("one", "two")).json("s");
                if (!errors(checker, events).isEmpty()) {
                    failing++;
                    String about = blocks + " on\n" + String.join("\n", events);
                    assertThat(errors(more, events)).as(about).isNotEmpty();
                    assertThat(errors(more.withKnownFailures(Set.of(added)), events))
                            .as(about)
                            .anyMatch(rule -> !rule.equals(added));
                    List<String> others =
                            RandomTrace.of(random, List.of("three")).json("s");
                    assertThat(errors(
                                    checker,
                                    Stream.concat(events.stream(), others.stream())
                                            .toList()))
                            .as(about)
                            .isNotEmpty();
                }
            }
        }
        assertThat(failing).isGreaterThan(2_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nothing-after: {event: C} | never-decreases: {fields: [n]}           | C 0 "n": 2; B 1 "n": 1
            at-most-once: {event: A}  | follows: {event: B, after: A, within: 1s} | A 0; B 1; A 5; C 9
            first: {event: A}         | follows: {event: B, after: A, within: 1s} | B 0; A 1; C 9
            fits-schema: {}           | matches: {fields: {size: {const: small}}} | A 0 "size": "huge"; C 1
            well-formed: {}           | every: {event: B, interval: 1s}           | B 0; D 1; B 2; C 2
            """)
    void holdsBackAnEchoOfAnErrorButNotOfAWarningOrAKnownFailure(String cause, String echo, String trace) {
        List<String> events = Checked.events(trace);
        Checker must = Checked.checker(
                PROTOCOL, Map.of("ends: {event: C}", Level.ERROR, cause, Level.ERROR, echo, Level.ERROR));
        Checker should = Checked.checker(
                PROTOCOL, Map.of("ends: {event: C}", Level.ERROR, cause, Level.WARNING, echo, Level.ERROR));
        assertThat(errors(must, events)).containsOnly(cause);
        assertThat(errors(should, events)).containsOnly(echo);
        assertThat(errors(must.withKnownFailures(Set.of(cause)), events)).contains(echo);
    }

    @Test
    void anEventThatIsToleratedAfterTheEndRevivesNoDeadline() {
        String checks =
                "[ends: {event: C}, nothing-after: {event: C, except-one: A}, every: {event: B, interval: 10s}]";
        assertThat(Checked.findings(checks, "B 0; C 1; A 99")).isEmpty();
    }

    @Test
    void aRequirementThatCoversSomeTypesLeavesTheOthersToTheBuiltInRule() {
        Checker checker = Checked.checker(PROTOCOL, Map.of("fits-schema: {event: A}", Level.ERROR));
        assertThat(errors(checker, Checked.events("B 0 \"n\": \"text\""))).containsOnly("malformed-event");
    }
}
