package dev.cuebook.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.finding.Finding;
import dev.cuebook.project.Project;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.spec.Spec;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Mutations;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FastPathsTest {
    /** Enough events for several batches and many templates, one in ten of them spoilt. */
    @Test
    void theResultIsTheSameWithEveryFastPathTurnedOff() {
        var random = new Random(3);
        List<String> events = Stream.of(
                        "data-types", "key-naming", "omit-unknown", "totals-never-decrease", "start-once")
                .flatMap(fault -> Cli.run("simulate", "--sessions", 150, "--seed", fault.length(), "--fault", fault)
                        .out()
                        .lines())
                .map(event -> random.nextInt(10) == 0 ? Mutations.of(event, random) : event)
                .toList();
        Project project = Project.bundled();
        Checker slow = Spec.read(project, Spec.pagesOf(project), SchemaLibrary.loadWithoutFastPath(project))
                .orElseThrow()
                .checker()
                .withoutFastPaths();

        CheckResult expected = slow.check("events", events, CaptureMode.MAY_END_EARLY);
        assertThat(expected.findings().stream().map(Finding::rule).distinct()).hasSizeGreaterThan(6);
        assertThat(Spec.bundled().checker().check("events", events, CaptureMode.MAY_END_EARLY))
                .isEqualTo(expected);
    }
}
