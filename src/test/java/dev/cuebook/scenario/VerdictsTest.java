package dev.cuebook.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.finding.Message;
import dev.cuebook.scenario.RequirementFacts.Trait;
import dev.cuebook.scenario.feature.FeatureFile.Origin;
import dev.cuebook.scenario.feature.FeatureFile.Source;
import dev.cuebook.scenario.feature.Scenario;
import dev.cuebook.scenario.run.ScenarioAttempt;
import dev.cuebook.scenario.run.ScenarioEventChecker;
import dev.cuebook.scenario.run.SentEvents;
import dev.cuebook.scenario.run.StepFailure;
import dev.cuebook.scenario.run.StepFailure.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The tables judge a MUST called {@code own}. Beside it stand a MUST called {@code must} and a SHOULD called
 * {@code should}, which have only checks.
 *
 * <p>An attempt is written as words: {@code ok}, {@code unsupported} or {@code inconclusive}; a step that failed on the
 * {@code events}, on a {@code value}, on a {@code body} that is no event, or by being {@code undefined}; {@code check:ID} for a check that objected to the
 * events, and {@code field:ID} for one that objected to a value.
 */
class VerdictsTest {
    private static final Location PAGE = new Location("spec.md", 1);
    private static final List<String> IDS = List.of("own", "must", "should", "must2", "should2");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # attempt                      | known  | fault  | scenario | own     | findings
            ok                             |        |        | passed   | passed  |
            unsupported                    |        |        | skipped  | skipped |
            inconclusive                   |        |        | not-run  | not-run |
            events                         |        |        | failed   | failed  | error own
            undefined                      |        |        | failed   | failed  | error undefined-step
            check:own                      |        |        | failed   | failed  | error own
            check:must                     |        |        | failed   | passed  | error must
            check:should                   |        |        | warned   | passed  | warning should
            check:should                   | should |        | warned   | passed  | note should
            # Only wrong events can be an echo, and only of another requirement's error about the events.
            events check:must              |        |        | failed   | skipped | error must
            events check:must check:should |        |        | failed   | skipped | error must, warning should
            events check:should            |        |        | failed   | failed  | error own, warning should
            events check:must              | must   |        | failed   | failed  | error own, note must
            events field:must              |        |        | failed   | failed  | error must, error own
            events check:must check:own    |        |        | failed   | failed  | error must, error own, error own
            value check:must               |        |        | failed   | failed  | error must, error own
            # So can a step that met a body which is no event, of any error that another requirement's check reports.
            body field:must                |        |        | failed   | skipped | error must
            body field:should              |        |        | failed   | failed  | error own, warning should
            body                           |        |        | failed   | failed  | error own
            # With a fault, any expectation can be an echo of the error that catches it.
            value field:must               |        | must   | failed   | failed  | error must
            value field:must               | must   | must   | failed   | failed  | error own, note must
            value field:should             |        | should | failed   | failed  | error own, warning should
            value field:own                |        | own    | failed   | failed  | error own, error own
            undefined field:must           |        | must   | failed   | failed  | error must, error undefined-step
            # A known failure is a note, and an error once it is seen to pass.
            events                         | own    |        | failed   | failed  | note own
            ok                             | own    |        | passed   | passed  | error known-failure
            unsupported                    | own    |        | skipped  | skipped |
            inconclusive                   | own    |        | not-run  | not-run |
            events check:must              | own    |        | failed   | skipped | error must
            """)
    void decidesOneScenario(String attempt, String known, String fault, String scenario, String own, String findings) {
        var run = new Run();
        run.attempts.add(attempt("own", attempt));
        run.fault = fault;
        Stream.ofNullable(known).forEach(run::know);
        SuiteResult result = run.decide();
        assertThat(result.scenarios().get(0).status().id()).isEqualTo(scenario);
        assertThat(result.verdicts().get("own").status().id()).isEqualTo(own);
        assertThat(findings(result)).isEqualTo(findings);
        assertThat(Verdicts.decideScenario(run.attempts.get(0), run.known))
                .isEqualTo(result.scenarios().get(0));
    }

    /** The parts are about the commands, several sessions, the events, a value at the end, and a value before the end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # steps of the parts            | checks       | known | parts reported | checks reported
            ok, ok, ok, value, value        | ok           |       | [3, 4]         | 0
            ok, ok, ok, value, value        | field:must   |       | [3, 4]         | 1
            # With other events than the simulator's, the last heartbeat is another one, whatever the level of that finding.
            ok, ok, ok, value, value        | check:must   |       | [3]            | 1
            ok, ok, ok, value, value        | check:should |       | [3]            | 1
            ok, ok, ok, value, value        | check:must   | must  | [3]            | 1
            # After wrong events no value is judged, and after wrong sessions no check either.
            ok, ok, events, value, value    | ok           |       | [2]            | 0
            ok, ok, events, value, value    | check:must   |       | []             | 1
            ok, value, events, value, value | check:must   |       | [1]            | 0
            # An expectation of something that the specification lacks is passed over, but no wrong command is.
            ok, ok, undefined, value, ok    | ok           |       | [3]            | 0
            undefined, ok, ok, ok, ok       | ok           |       | [0]            | 0
            """)
    void decidesAnInventedScenario(String steps, String checks, String known, String parts, int ofChecks) {
        InventedResult result = Verdicts.decideParts(
                Stream.of(steps.split(", "))
                        .map(step -> attempt("own", step + " " + checks))
                        .toList(),
                List.of(InventedScenarios.About.values()),
                Stream.ofNullable(known)
                        .map(id -> new KnownFailure(id, null, PAGE))
                        .toList());

        assertThat(result.ofSteps().keySet()).hasToString(parts);
        assertThat(result.ofChecks()).hasSize(ofChecks);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # own is   | its scenarios         | another's   | own
                       | ok, ok                |             | passed
                       | ok, value             |             | failed
                       | ok, unsupported       |             | passed
                       | ok, inconclusive      |             | not-run
                       | ok, events check:must |             | skipped
                       | value, inconclusive   |             | failed
            CHECKED    | ok                    | check:own   | failed
            CHECKED    | not-chosen            | ok          | not-run
            CHECKED    |                       | ok          | passed
            CHECKED    |                       | unsupported | not-run
                       |                       | ok          | not-run
            MANUAL     |                       | ok          | manual
            UNREADABLE | ok                    |             | failed
            """)
    void decidesARequirement(Trait trait, String scenarios, String another, String own) {
        var run = new Run();
        run.requirements.set(0, requirement("own", trait == null ? Set.of() : Set.of(trait)));
        for (String words : scenarios == null ? new String[0] : scenarios.split(", ")) {
            if (words.equals("not-chosen")) {
                run.notChosen.add(scenario("own"));
            } else {
                run.attempts.add(attempt("own", words));
            }
        }
        Stream.ofNullable(another).forEach(words -> run.attempts.add(attempt("must", words)));
        assertThat(run.decide().verdicts().get("own").status().id()).isEqualTo(own);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # with own's fault | a scenario of should | proven | findings
            value              | ok                   | true   |
            check:own          | ok                   | true   |
                               | ok                   | false  | warning unproven
            ok                 | ok                   | false  | error unproven
            events check:must  | ok                   | false  | error unproven
            ok                 | undefined            | false  | error undefined-step
            ok                 | value                | false  | error unproven, warning should
            """)
    void decidesAProof(String withFault, String another, boolean proven, String findings) {
        var run = new Run();
        run.requirements.subList(1, run.requirements.size()).clear();
        run.attempts.addAll(List.of(attempt("own", "ok"), attempt("should", another)));
        run.proofAttempts = withFault == null ? Map.of() : Map.of("own", List.of(attempt("own", withFault)));
        SuiteResult result = run.decide();
        assertThat(result.verdicts().get("own").proven()).isEqualTo(proven);
        assertThat(findings(result)).isEqualTo(findings);
    }

    @Test
    void neitherANewRequirementNorAnotherKnownFailureMakesAFailingRunPass() {
        int failing = 0;
        for (int seed = 0; seed < 2_000; seed++) {
            var random = new Random(seed);
            Run run = randomRun(random);
            Set<String> errors = errors(run.decide());
            if (errors.isEmpty()) {
                continue;
            }
            failing++;
            if (random.nextBoolean()) {
                addRequirement(run, pick(random, IDS.subList(3, 5)), random);
            } else {
                run.know(pick(
                        random,
                        IDS.subList(0, 3).stream()
                                .filter(id -> !errors.equals(Set.of(id)))
                                .toList()));
            }
            assertThat(errors(run.decide())).as("seed " + seed).isNotEmpty();
        }
        assertThat(failing).isBetween(500, 1_900);
    }

    private static Run randomRun(Random random) {
        var run = new Run();
        List<String> ids = IDS.subList(0, 3);
        for (int left = random.nextInt(2); left >= 0; left--) {
            run.attempts.add(attempt(pick(random, ids), randomWords(random, pick(random, ids))));
        }
        ids.stream().filter(id -> random.nextInt(6) == 0).forEach(run::know);
        run.fault = random.nextBoolean() ? pick(random, IDS) : null;
        if (random.nextInt(3) == 0) {
            run.proofAttempts = Map.of("own", List.of(attempt("own", randomWords(random, pick(random, ids)))));
        }
        return run;
    }

    /** Its check objects in some of the scenarios so far, and it may bring a scenario of its own. */
    private static void addRequirement(Run run, String id, Random random) {
        run.requirements.add(requirement(id, Set.of(Trait.CHECKED)));
        run.attempts.replaceAll(old -> {
            List<Finding> more = attempt(id, pick(random, List.of("ok", "check:" + id, "field:" + id)))
                    .checkFindings();
            return ScenarioAttempt.ran(
                    old.scenario(),
                    old.stepFailures(),
                    new ScenarioEventChecker.Result(
                            Stream.concat(old.checkFindings().stream(), more.stream())
                                    .toList(),
                            Map.of()),
                    old.sent());
        });
        if (random.nextBoolean()) {
            run.attempts.add(attempt(id, randomWords(random, id)));
        }
    }

    private static String randomWords(Random random, String checked) {
        return pick(random, List.of("ok", "ok", "events", "events", "value")) + " "
                + pick(random, List.of("ok", "ok", "check:" + checked, "field:" + checked));
    }

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** A {@link RunRecord} in the making. */
    private static final class Run {
        final List<RequirementFacts> requirements = new ArrayList<>(List.of(
                requirement("own", Set.of()),
                requirement("must", Set.of(Trait.CHECKED)),
                requirement("should", Set.of(Trait.CHECKED))));
        final List<ScenarioAttempt> attempts = new ArrayList<>();
        final List<Scenario> notChosen = new ArrayList<>();
        final List<KnownFailure> known = new ArrayList<>();
        String fault;
        Map<String, List<ScenarioAttempt>> proofAttempts;

        void know(String id) {
            known.add(new KnownFailure(id, null, PAGE));
        }

        SuiteResult decide() {
            List<Scenario> all = Stream.concat(attempts.stream().map(ScenarioAttempt::scenario), notChosen.stream())
                    .toList();
            return Verdicts.decide(
                    new RunRecord(requirements, List.of(), all, attempts, known, Map.of(), fault, proofAttempts, null));
        }
    }

    private static RequirementFacts requirement(String id, Set<Trait> traits) {
        return new RequirementFacts(id, level(id), PAGE, traits, List.of());
    }

    private static Level level(String id) {
        return id.startsWith("should") ? Level.WARNING : Level.ERROR;
    }

    private static Scenario scenario(String under) {
        return new Scenario(under, under, new Source(PAGE, under, Origin.GHERKIN), List.of(), "", Map.of());
    }

    private static ScenarioAttempt attempt(String under, String words) {
        if (words.equals("unsupported")) {
            return ScenarioAttempt.unsupported(scenario(under), List.of(words));
        } else if (words.equals("inconclusive")) {
            return ScenarioAttempt.inconclusive(scenario(under), words);
        }
        List<StepFailure> steps = new ArrayList<>();
        List<Finding> checks = new ArrayList<>();
        var ofStep = new Finding(under, level(under), words, PAGE.plus(1));
        for (String word : words.split(" ")) {
            String id = word.substring(word.indexOf(':') + 1);
            switch (word.split(":")[0]) {
                case "events" -> steps.add(new StepFailure(Problem.WRONG_EVENTS, ofStep));
                case "value" -> steps.add(new StepFailure(Problem.WRONG_VALUE, ofStep));
                case "body" -> steps.add(new StepFailure(Problem.UNREADABLE_BODY, ofStep));
                case "undefined" ->
                    steps.add(new StepFailure(Problem.INVALID_STEP, BuiltInRule.UNDEFINED_STEP.at(PAGE, word)));
                case "check" -> checks.add(new Finding(id, level(id), word, PAGE));
                case "field" ->
                    checks.add(
                            new Finding(id, level(id), Message.of(word), PAGE, null, "/field", List.of(), List.of()));
                default -> assertThat(word).isEqualTo("ok");
            }
        }
        return ScenarioAttempt.ran(
                scenario(under),
                steps,
                new ScenarioEventChecker.Result(checks, Map.of()),
                new SentEvents(List.of("{}"), List.of()));
    }

    /** Null if there are none, as an empty cell is. */
    private static String findings(SuiteResult result) {
        return result.findings().stream()
                .map(finding -> finding.level().label() + " " + finding.rule())
                .sorted()
                .reduce((left, right) -> left + ", " + right)
                .orElse(null);
    }

    private static Set<String> errors(SuiteResult result) {
        return result.findings().stream()
                .filter(finding -> finding.level() == Level.ERROR)
                .map(Finding::rule)
                .collect(Collectors.toSet());
    }
}
