package dev.cuebook.scenario;

import dev.cuebook.conformance.check.CheckExpression;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.scenario.InventedScenarios.About;
import dev.cuebook.scenario.RequirementFacts.Trait;
import dev.cuebook.scenario.feature.FeatureFile.Origin;
import dev.cuebook.scenario.feature.Scenario;
import dev.cuebook.scenario.run.ScenarioAttempt;
import dev.cuebook.scenario.run.ScenarioAttempt.Outcome;
import dev.cuebook.scenario.run.StepFailure;
import dev.cuebook.scenario.run.StepFailure.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Decides every verdict, and the findings that go with them, from what a run recorded and from nothing else.
 *
 * <p>One bug often trips the steps of many requirements. Such a failure is an <em>echo</em>, and is held back, but only
 * while the finding that it echoes is reported as an error. So holding back never lets a run pass.
 *
 * <p>The findings of a requirement that a scenario breaks on purpose are set aside first, and so explain nothing else.
 */
final class Verdicts {
    private static final String ECHO_REASON = "a breach of another requirement cut the scenario short";

    /**
     * An attempt with its verdict.
     *
     * @param reported the failures of its steps that are not held back
     */
    private record Judged(ScenarioAttempt attempt, List<StepFailure> reported, ScenarioResult result) {
        Scenario scenario() {
            return attempt.scenario();
        }

        boolean is(Outcome outcome) {
            return attempt.outcome() == outcome;
        }

        boolean holdsBack() {
            return !reported.containsAll(attempt.stepFailures());
        }

        boolean hasError() {
            return result.findings().stream().anyMatch(finding -> finding.level() == Level.ERROR);
        }
    }

    private final RunRecord run;
    private final List<Judged> judged;
    private final List<Finding> findings = new ArrayList<>();

    private Verdicts(RunRecord run) {
        this.run = run;
        this.judged = run.attempts().stream()
                .map(attempt -> judge(attempt, run.knownFailures()))
                .toList();
    }

    static SuiteResult decide(RunRecord run) {
        return new Verdicts(run).result();
    }

    /** The verdict that {@link #decide} gives one scenario, which no other attempt can change. */
    static ScenarioResult decideScenario(ScenarioAttempt attempt, List<KnownFailure> knownFailures) {
        return judge(attempt, knownFailures).result();
    }

    /**
     * Decides an invented scenario, which goes on after a {@code Then} that fails. Its expectations come from the
     * simulator's events, and mean nothing once the player's events are others: with a session missing, the last event of a type
     * is another item's. Such failures are left out even where the first failure is a warning or a known failure.
     *
     * @param parts the first gave the commands, and each other has one {@code Then}
     */
    static InventedResult decideParts(List<ScenarioAttempt> parts, List<About> aboutEach, List<KnownFailure> known) {
        ScenarioAttempt first = parts.get(0);
        List<Finding> ofChecks = excuse(first.checkFindings(), first.scenario(), known);
        boolean eventsDiffer = ofChecks.stream().anyMatch(Finding::isAboutWhichEvents);
        SortedMap<Integer, Finding> ofSteps = new TreeMap<>();
        for (int index = 0; index < parts.size(); index++) {
            Judged part = judge(parts.get(index), known);
            About about = aboutEach.get(index);
            // An expectation is invalid if it names an event or a field that a team's specification has dropped.
            List<Finding> failed = part.reported().stream()
                    .filter(failure -> about == About.COMMANDS || failure.problem() != Problem.INVALID_STEP)
                    .map(StepFailure::finding)
                    .toList();
            if (!failed.isEmpty() && !(eventsDiffer && about == About.VALUE_BEFORE_END)) {
                ofSteps.put(index, excuse(failed, part.scenario(), known).get(0));
            }
            if (!failed.isEmpty() && about == About.SEVERAL_SESSIONS) {
                // The checks have judged two sessions as one, or one as two.
                ofChecks = List.of();
            }
            boolean isAboutEvents = about == About.SEVERAL_SESSIONS || about == About.WHICH_EVENTS;
            if (isAboutEvents && (!failed.isEmpty() || part.holdsBack())) {
                break;
            }
        }
        return new InventedResult(decideScenario(first, known), ofChecks, ofSteps);
    }

    private SuiteResult result() {
        var deduplicator = new FindingDeduplicator(run.disagreements());
        judged.forEach(each -> deduplicator.add(each.scenario(), withoutEchoesOfFault(each)));
        findings.addAll(run.blockMistakes());
        findings.addAll(deduplicator.findings());
        noteScenariosWithoutDriver();
        Map<String, RequirementVerdict> verdicts = new LinkedHashMap<>();
        for (RequirementFacts requirement : run.requirements()) {
            Status status = status(requirement);
            var proofAttempts = run.proofAttempts();
            verdicts.put(
                    requirement.id(),
                    proofAttempts != null && needsProof(requirement, status)
                            ? proveWithExpressions(requirement, proofAttempts.getOrDefault(requirement.id(), List.of()))
                                    .with(status)
                            : RequirementVerdict.withoutProof(status));
            run.knownFailures().stream()
                    .filter(known -> known.id().equals(requirement.id()) && nowPasses(known, requirement))
                    .forEach(known -> findings.add(askToRemove(known)));
        }
        return new SuiteResult(
                judged.stream().map(Judged::result).toList(),
                verdicts,
                findings.stream().sorted(Finding.ORDER).toList(),
                run.player());
    }

    // Scenarios

    private void noteScenariosWithoutDriver() {
        List<Judged> notRun =
                judged.stream().filter(each -> each.is(Outcome.NO_DRIVER)).toList();
        if (!notRun.isEmpty()) {
            findings.add(
                    BuiltInRule.NOT_RUN.at(
                            notRun.get(0).result().location(),
                            (notRun.size() == 1
                                            ? "this scenario was"
                                            : "this scenario and " + (notRun.size() - 1) + " more were")
                                    + " not run, since there is no simulator; name a driver with `cuebook test --player COMMAND`"));
        }
    }

    private static Judged judge(ScenarioAttempt attempt, List<KnownFailure> known) {
        Scenario scenario = attempt.scenario();
        List<Finding> ofChecks = excuse(attempt.unexpectedFindings(), scenario, known);
        List<StepFailure> reported = failuresOfSteps(attempt).stream()
                .filter(failure -> !isEcho(failure, ofChecks, scenario))
                .toList();
        List<Finding> findings = findingsOf(attempt, reported, known);
        Status status = switch (attempt.outcome()) {
            case RAN -> statusBy(findingsOf(attempt, reported, List.of()));
            case UNSUPPORTED -> Status.SKIPPED;
            case INCONCLUSIVE, NO_DRIVER -> Status.NOT_RUN;
        };
        List<String> reasons =
                reported.size() < attempt.stepFailures().size() ? List.of(ECHO_REASON) : attempt.reasons();
        return new Judged(
                attempt,
                reported,
                new ScenarioResult(
                        scenario.source().requirement(),
                        scenario.name(),
                        scenario.source().location(),
                        scenario.isHandWritten(),
                        scenario.gherkin(),
                        status,
                        reasons,
                        findings,
                        attempt.checkFindings().stream()
                                .filter(finding -> scenario.breaksOnPurpose(finding.rule()))
                                .toList(),
                        attempt.sent()));
    }

    /**
     * The step that says "this scenario breaks A on purpose" fails if the checks of A find nothing. It does not if another
     * step has failed, since the step that would have broken A may then never have run.
     */
    private static List<StepFailure> failuresOfSteps(ScenarioAttempt attempt) {
        if (attempt.outcome() != Outcome.RAN || !attempt.stepFailures().isEmpty()) {
            return attempt.stepFailures();
        }
        return attempt.unbroken().stream()
                .map(id -> BuiltInRule.INVALID_SCENARIO.at(
                        Objects.requireNonNull(
                                attempt.scenario().brokenOnPurpose().get(id)),
                        "this scenario should break " + id + " on purpose, but its events meet that requirement; "
                                + "make the steps break it, or remove this one"))
                .map(finding -> new StepFailure(Problem.INVALID_STEP, finding))
                .toList();
    }

    /** @param findings at their own levels, since a known failure of a {@code MUST} is still a failure */
    private static Status statusBy(List<Finding> findings) {
        if (findings.isEmpty()) {
            return Status.PASSED;
        }
        return findings.stream().anyMatch(finding -> finding.level() == Level.ERROR) ? Status.FAILED : Status.WARNED;
    }

    /** Whether an error that the checks of other requirements report accounts for the failure of a step. */
    private static boolean isEcho(StepFailure failure, List<Finding> ofChecks, Scenario scenario) {
        Stream<Finding> errors = ofChecks.stream().filter(each -> each.level() == Level.ERROR);
        return ofChecks.stream().noneMatch(each -> scenario.isUnder(each.rule()))
                && switch (failure.problem()) {
                    case WRONG_EVENTS -> errors.anyMatch(Finding::isAboutWhichEvents);
                    case UNREADABLE_BODY -> errors.findAny().isPresent();
                    case WRONG_VALUE, OTHER_EXPECTATION, INVALID_STEP -> false;
                };
    }

    /**
     * Under {@code --fault A}, a step of the requirement B may fail only because of that fault. If a check has
     * reported the fault as an error, the step still fails B, but is left out of the run's findings.
     */
    private List<Finding> withoutEchoesOfFault(Judged each) {
        String fault = run.fault();
        boolean caught = fault != null
                && !each.scenario().isUnder(fault)
                && excuse(each.attempt().unexpectedFindings(), each.scenario(), run.knownFailures()).stream()
                        .anyMatch(finding -> finding.rule().equals(fault) && finding.level() == Level.ERROR);
        List<StepFailure> listed = each.reported().stream()
                .filter(failure -> !caught || failure.problem() == Problem.INVALID_STEP)
                .toList();
        return findingsOf(each.attempt(), listed, run.knownFailures());
    }

    private static List<Finding> findingsOf(
            ScenarioAttempt attempt, List<StepFailure> failures, List<KnownFailure> known) {
        Stream<Finding> all =
                Stream.concat(failures.stream().map(StepFailure::finding), attempt.unexpectedFindings().stream());
        return excuse(all.toList(), attempt.scenario(), known);
    }

    /** Turns the known failures among these findings into notes. */
    private static List<Finding> excuse(List<Finding> findings, Scenario scenario, List<KnownFailure> known) {
        return findings.stream()
                .map(finding ->
                        known.stream().anyMatch(each -> each.id().equals(finding.rule()) && each.covers(scenario))
                                ? finding.asKnownFailure()
                                : finding)
                .toList();
    }

    // Requirements

    private Status status(RequirementFacts requirement) {
        String id = requirement.id();
        List<Judged> own = judgedOf(scenario -> scenario.isUnder(id));
        if (requirement.is(Trait.UNREADABLE)) {
            return Status.FAILED;
        }
        List<Finding> breaches = Stream.concat(
                        own.stream().flatMap(each -> each.reported().stream()).map(StepFailure::finding),
                        judged.stream()
                                .flatMap(each -> each.result().findings().stream())
                                .filter(finding -> finding.rule().equals(id)))
                .toList();
        if (!breaches.isEmpty()) {
            return requirement.level() == Level.ERROR ? Status.FAILED : statusBy(breaches);
        }
        if (requirement.is(Trait.MANUAL)) {
            return Status.MANUAL;
        }
        if (run.scenarios().stream().noneMatch(scenario -> scenario.isUnder(id))) {
            List<Judged> heldToIt = judgedOf(scenario -> !scenario.breaksOnPurpose(id));
            return requirement.is(Trait.CHECKED) && any(heldToIt, Outcome.RAN) ? Status.PASSED : Status.NOT_RUN;
        }
        // A requirement that has scenarios passes only by those: other scenarios may never provoke its check.
        if (own.isEmpty() || anyNotRun(own)) {
            return Status.NOT_RUN;
        }
        return any(own, Outcome.RAN) && own.stream().noneMatch(Judged::holdsBack) ? Status.PASSED : Status.SKIPPED;
    }

    /** A requirement that failed, or was skipped as an echo, has an error to mend first. */
    private boolean needsProof(RequirementFacts requirement, Status status) {
        return switch (status) {
            case PASSED -> true;
            case NOT_RUN ->
                requirement.is(Trait.CHECKED)
                        || any(judgedOf(scenario -> scenario.isUnder(requirement.id())), Outcome.NO_DRIVER);
            case MANUAL -> requirement.is(Trait.CHECKED);
            default -> false;
        };
    }

    /** A requirement that can fail by one check is still unproven if an expression of another never had a value. */
    private RequirementVerdict proveWithExpressions(RequirementFacts requirement, List<ScenarioAttempt> withFault) {
        RequirementVerdict verdict = prove(requirement, withFault);
        for (CheckExpression expression : requirement.neverEvaluated()) {
            Finding unproven = BuiltInRule.UNPROVEN.at(
                    expression.location(),
                    "this expression of " + requirement.id() + " (" + expression.option()
                            + ") is neither true nor false in any example or scenario; add one with an event that the check"
                            + " is about, and with the fields and earlier events that the expression reads");
            findings.add(requirement.level() == Level.NOTE ? unproven.withLevel(Level.NOTE) : unproven);
        }
        return requirement.neverEvaluated().isEmpty()
                ? verdict
                : RequirementVerdict.unproven("One of its expressions is never evaluated.");
    }

    /** Looks for evidence that a requirement can fail, and adds a finding if there should be some. */
    private RequirementVerdict prove(RequirementFacts requirement, List<ScenarioAttempt> withFault) {
        String id = requirement.id();
        // The check of a manual requirement covers only a part of it, so the fault may rightly pass that check.
        boolean partlyChecked = requirement.is(Trait.MANUAL)
                && withFault.stream()
                        .noneMatch(attempt -> decideScenario(attempt, List.of()).breaks(id));
        if (!withFault.isEmpty() && !partlyChecked) {
            return proveByFault(requirement, withFault);
        }
        if (withFault.isEmpty() && requirement.is(Trait.WITH_FAULT)) {
            findings.add(BuiltInRule.UNPROVEN.at(
                    requirement.location(),
                    "no scenario makes the player send anything, so the fault of " + id + " never runs; add one"));
            return RequirementVerdict.unproven("No scenario runs its fault.");
        }
        if (!judgedOf(scenario -> scenario.isUnder(id) && scenario.source().origin() == Origin.INVALID_EXAMPLE)
                .isEmpty()) {
            return RequirementVerdict.proven("It rejects its invalid example.");
        }
        if (requirement.level() == Level.NOTE) {
            return RequirementVerdict.withoutProof(Status.PASSED);
        }
        boolean checked = requirement.is(Trait.CHECKED);
        boolean drivesPlayer = judgedOf(scenario -> scenario.isUnder(id)).stream()
                .anyMatch(each -> each.attempt().hasEvents());
        Finding unproven = BuiltInRule.UNPROVEN.at(
                requirement.location(),
                "nothing shows that " + id + " can fail; add "
                        + (drivesPlayer ? "a 'yaml fault' block that it catches, or " : "")
                        + (checked ? "" : "a check, and ")
                        + "a 'json example invalid' or 'jsonl example invalid' block that breaks it");
        // Some requirements can be judged only through a driver. No build can prove those, so a note must do.
        boolean onlyByDriver = !checked && any(judgedOf(scenario -> scenario.isUnder(id)), Outcome.NO_DRIVER);
        findings.add(onlyByDriver ? unproven.withLevel(Level.NOTE) : unproven);
        return RequirementVerdict.unproven("It has neither a fault nor an invalid example.");
    }

    private RequirementVerdict proveByFault(RequirementFacts requirement, List<ScenarioAttempt> withFault) {
        String id = requirement.id();
        for (ScenarioAttempt attempt : withFault) {
            if (decideScenario(attempt, List.of()).breaks(id)) {
                return RequirementVerdict.proven("It catches a faulty player in the scenario \""
                        + attempt.scenario().name() + "\".");
            }
        }
        // A scenario with an error may be the very one that would have caught the fault.
        if (judgedOf(Scenario::isHandWritten).stream().noneMatch(Judged::hasError)) {
            String problem = withFault.stream()
                    .filter(attempt -> attempt.scenario().isUnder(id)
                            && judge(attempt, List.of()).holdsBack())
                    .flatMap(attempt -> attempt.unexpectedFindings().stream())
                    .filter(finding -> finding.level() == Level.ERROR)
                    .findFirst()
                    .map(echoed -> "with its fault, " + id + " fails only as an echo of " + echoed.rule() + " ("
                            + echoed.wording().problem() + "); change the fault so that the player still meets "
                            + echoed.rule())
                    .orElse(
                            "a player with the fault " + id
                                    + " passes this requirement; tighten its check, or add a scenario in which the fault shows");
            findings.add(
                    BuiltInRule.UNPROVEN.at(requirement.location(), problem).withLevel(Level.ERROR));
        }
        return RequirementVerdict.unproven("It does not catch the simulator's fault.");
    }

    // Known failures

    /** Whether every scenario in which the known failure could show was chosen, ran, and did not show it. */
    private boolean nowPasses(KnownFailure known, RequirementFacts requirement) {
        Predicate<Scenario> couldFail = scenario -> known.covers(scenario)
                && (requirement.is(Trait.CHECKED) || known.scenarioName() != null || scenario.isUnder(known.id()));
        List<Judged> chosen = judgedOf(couldFail);
        return chosen.size() == run.scenarios().stream().filter(couldFail).count()
                && any(chosen, Outcome.RAN)
                && !anyNotRun(chosen)
                && chosen.stream()
                        .noneMatch(each -> each.holdsBack() || each.result().breaks(known.id()));
    }

    private static Finding askToRemove(KnownFailure known) {
        String where = known.scenarioName() == null ? "" : " in \"" + known.scenarioName() + "\"";
        return BuiltInRule.KNOWN_FAILURE.at(
                known.location(), known.id() + " now passes" + where + "; remove this line");
    }

    private List<Judged> judgedOf(Predicate<Scenario> which) {
        return judged.stream().filter(each -> which.test(each.scenario())).toList();
    }

    private static boolean anyNotRun(List<Judged> attempts) {
        return any(attempts, Outcome.INCONCLUSIVE) || any(attempts, Outcome.NO_DRIVER);
    }

    private static boolean any(List<Judged> attempts, Outcome outcome) {
        return attempts.stream().anyMatch(each -> each.is(outcome));
    }
}
