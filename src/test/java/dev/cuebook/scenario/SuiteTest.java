package dev.cuebook.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.project.Progress;
import dev.cuebook.spec.Spec;
import dev.cuebook.steps.StepLibraries;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuiteTest {
    private static final String OPENS = "{\"kind\": \"OPEN\", \"door\": \"front\", \"at\": %d}\n";

    @TempDir
    Path temp;

    @Test
    void theReferencePlayerMeetsEveryRequirementAndEachCanFail() {
        Spec spec = Spec.load(Path.of("."));
        SuiteResult run = run(spec);
        assertThat(run.findings()).isEmpty();
        assertThat(run.scenarios()).hasSizeGreaterThanOrEqualTo(50).allMatch(each -> each.status() == Status.PASSED);
        assertThat(spec.requirements())
                .hasSizeGreaterThanOrEqualTo(27)
                .filteredOn(each -> each.level() != Level.NOTE)
                .allSatisfy(each -> assertThat(run.verdicts().get(each.id()).proof())
                        .as(each.id())
                        .startsWith("It catches a faulty player"));
    }

    @Test
    void anInvalidExampleProvesARequirementOfAnotherProtocol() {
        SuiteResult run = doors("```jsonl example invalid\n" + OPENS.formatted(1) + OPENS.formatted(2) + "```\n");
        assertThat(run.findings()).isEmpty();
        assertThat(run.verdicts())
                .containsEntry(
                        "opens-once", new RequirementVerdict(Status.PASSED, true, "It rejects its invalid example."));
    }

    @Test
    void aRequirementWithNeitherFaultNorInvalidExampleIsUnproven() {
        SuiteResult run = doors("");
        assertThat(run.findings()).extracting(Finding::rule).containsExactly("unproven");
        assertThat(run.verdicts().get("opens-once").proven()).isFalse();
    }

    @Test
    void anInvalidExampleThatBreaksNothingFails() {
        SuiteResult run = doors("```jsonl example invalid\n" + OPENS.formatted(1) + "```\n");
        assertThat(run.findings()).extracting(Finding::location).containsExactly(new Location(Doors.PAGE, Doors.END));
        assertThat(run.verdicts().get("opens-once").status()).isEqualTo(Status.FAILED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            Given a knock;                                        1; starts with 'Scenario:'
            Feature: Doors/Scenario: A/Given a knock;             1; starts with 'Scenario:'
            Scenario: A;                                          1; has no steps
            Scenario: A/Gven a knock/Then silence;                2; did you mean Given?
            Scenario: A/Given a knock/Thn silence;                3; did you mean Then?
            Scenario Outline: A/Given <n>/Examples:/| n |;        1; never runs
            Scenario: A/Given a table/| a | b |/| c |;            4; inconsistent cell count
            Scenario: A/Given a knock/@tag;                       0; ends too early
            Rule: Mine/Scenario: A/Given a knock;                 1; remove this line
            Scenario: A/Given the exampel event;                  2; did you mean "the example event"?
            Scenario: A/Given the example event;                  2; doc string
            """)
    void reportsAMistakeInABlockAtItsLine(String gherkin, int line, String message) {
        SuiteResult run = doors("```gherkin\n" + gherkin.replace('/', '\n') + "\n```\n");
        assertThat(run.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.location()).isEqualTo(new Location(Doors.PAGE, Doors.END + line));
            assertThat(finding.message()).contains(message);
        });
        assertThat(run.verdicts().get("opens-once").status()).isEqualTo(Status.FAILED);
        assertThat(run.scenarios()).anyMatch(each -> each.status() == Status.PASSED);
    }

    @Test
    void aCheckTooLooseToCatchItsFaultIsAnError() {
        var folder = new Folder(temp).withOwnProject();
        String page = "content/monitoring/status.md";
        folder.edit(page, "interval: 30s, tolerance: 2s", "interval: 30s, tolerance: 2s, where: {session_id: nobody}");
        folder.with(page, folder.read(page).replaceAll("(?s)```gherkin.*?```", ""));
        assertThat(run(Spec.load(temp)).findings())
                .anyMatch(each ->
                        each.level() == Level.ERROR && each.message().contains("the fault heartbeat-interval passes"));
    }

    private SuiteResult doors(String more) {
        Doors.with(temp, more);
        return run(Spec.load(temp));
    }

    private static SuiteResult run(Spec spec) {
        return Suite.run(spec, StepLibraries.of(spec), null, Progress.NONE);
    }
}
