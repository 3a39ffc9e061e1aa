package dev.cuebook.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.cuebook.finding.Finding;
import dev.cuebook.project.Progress;
import dev.cuebook.report.Report;
import dev.cuebook.report.TextReport;
import dev.cuebook.scenario.feature.Features;
import dev.cuebook.spec.Spec;
import dev.cuebook.steps.StepLibraries;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs the features derived from this repository's specification as JUnit tests, one for each scenario. */
class DerivedFeaturesTest {
    @TestFactory
    Stream<DynamicTest> scenarios() {
        return testsOf(Path.of("."));
    }

    @Test
    void aTestFailsWithTheFindingsOfItsStepsAndChecks(@TempDir Path temp) {
        var folder = new Folder(temp).withOwnProject();
        folder.edit("content/monitoring/status.md", "interval: 30s", "interval: 10s");
        folder.with("content/monitoring/extra.md", """
                # Extra

                A player **MUST** stay silent. {#silent}

                ```gherkin
                Scenario: Silence
                  Given an on-demand stream of 5 minutes
                  When the viewer plays for 35 seconds
                  Then the events belong to 0 sessions
                ```

                ```gherkin
                Scenario: No steps
                ```
                """);
        List<DynamicTest> tests = testsOf(temp).toList();
        assertThat(tests)
                .filteredOn(test -> test.getDisplayName().equals("silent: Silence"))
                .singleElement()
                .satisfies(test -> assertThatThrownBy(test.getExecutable()::execute)
                        .hasMessageContainingAll(
                                "extra.md:9: error: the number of sessions is 1", "[silent]", "[heartbeat-interval]"));
        assertThatThrownBy(tests.get(0).getExecutable()::execute).hasMessageContaining("has no steps");
    }

    private static Stream<DynamicTest> testsOf(Path project) {
        Spec spec = Spec.load(project);
        SuiteResult run = Suite.test(spec, StepLibraries.of(spec), Suite.Options.NONE, Progress.NONE);
        // A block that cannot be read yields no scenario, so it needs a test of its own.
        DynamicTest readable = dynamicTest(
                "every gherkin block can be read",
                () -> failOn(Features.derive(spec).mistakes()));
        return Stream.concat(Stream.of(readable), run.scenarios().stream().map(DerivedFeaturesTest::testOf));
    }

    private static DynamicTest testOf(ScenarioResult scenario) {
        String name = (scenario.requirement() == null ? "" : scenario.requirement() + ": ") + scenario.name();
        return dynamicTest(name, () -> failOn(scenario.findings()));
    }

    private static void failOn(List<Finding> findings) {
        if (!findings.isEmpty()) {
            fail(TextReport.of(new Report(Map.of(), findings), false));
        }
    }
}
