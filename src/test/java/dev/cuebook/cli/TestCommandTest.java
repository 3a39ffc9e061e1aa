package dev.cuebook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.spec.Spec;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TestCommandTest {
    @Test
    void showsAFaultAtTheLineOfItsRequirement() {
        int line = Spec.load(null)
                .find("heartbeat-interval")
                .orElseThrow()
                .location()
                .line();
        Cli test = Cli.run("test", "--fault", "heartbeat-interval", "--format", "json");
        assertThat(test.status()).isEqualTo(1);
        assertThat(test.findings()).containsOnlyOnce("status.md:" + line + " error heartbeat-interval");
    }

    @Test
    void writesCucumbersReportOfTheChosenScenarios(@TempDir Path temp) {
        Cli test = Cli.run("test", "--tags", "heartbeat-interval", "--cucumber-report", temp.resolve("out/run.html"));
        assertThat(test.status()).isZero();
        assertThat(new Folder(temp).read("out/run.html").contains("testCaseFinished"))
                .isTrue();
    }

    @Test
    void aFailedStepWeighsAsMuchAsItsRequirement() {
        assertThat(Cli.run("test", "--fault", "tracks", "--tags", "tracks").status())
                .isZero();
        assertThat(Cli.run("test", "--fault", "tracks", "--tags", "tracks", "--strict")
                        .status())
                .isEqualTo(1);
    }

    @Test
    void aBrokenShouldDoesNotHideAFailedMust(@TempDir Path temp) {
        new Folder(temp).withOwnProject().with(FailingMust.PAGE, FailingMust.TEXT + """
                A player **SHOULD** keep to a single `HEARTBEAT`. {#one-heartbeat}

                ```yaml check
                at-most-once: {event: HEARTBEAT}
                ```
                """);
        Cli test = Cli.run("test", temp, "--tags", FailingMust.ID, "--format", "json");
        assertThat(test.status()).isEqualTo(1);
        assertThat(test.findings()).containsExactly(FailingMust.FINDING, "extra.md:12 warning one-heartbeat");
    }

    @Test
    void listsEachScenarioInJunitAndEachVerdictInMarkdown() {
        String id = "playback-duration-complete";
        assertThat(Cli.run("test", "--fault", id, "--tags", "@" + id + " or @start-once", "--format", "junit")
                        .out())
                .contains(
                        "failures=\"3\"",
                        "name=\"Across a seek\"><failure",
                        "name=\"Pausing and seeking start nothing\"></testcase>");
        assertThat(Cli.run("test", "--fault", id, "--tags", id, "--format", "markdown")
                        .out())
                .contains("1 failed", "| " + id + " | failed | Across a seek: ");
    }

    @Test
    void refusesWhatWouldRunNothing() {
        assertThat(Cli.run("test", "--fault", "heartbeat-intervl").err()).contains("did you mean heartbeat-interval?");
        assertThat(Cli.run("test", "--tags", "@nothing").err()).contains("no scenario matches");
        assertThat(Cli.run("test", "--tags", "@a and (").status()).isEqualTo(2);
    }

    @Test
    void listsTheSteps() {
        assertThat(Cli.run("test", "--steps").out()).contains("the example breaks no requirement", "plays");
    }

    @Test
    void aKnownFailureDoesNotHideAnotherRequirementsCheck(@TempDir Path temp) {
        new Folder(temp).withOwnProject().with("known.txt", "data-types").with("content/monitoring/extra.md", """
            # Extra

            The total wait **MUST** be a number. {#typed-too}

            ```yaml check
            matches: {event: START, fields: {data.qoe_timings.total: {type: number}}}
            ```
            """);
        Object[] command = {"test", temp, "--fault", "data-types", "--tags", "heartbeat-interval", "--format", "json"};
        assertThat(Cli.run(command).findings()).isNotEmpty().allMatch(finding -> finding.endsWith("error data-types"));
        Cli excused =
                Cli.run(Stream.concat(Stream.of(command), Stream.of("--known-failures", temp.resolve("known.txt")))
                        .toArray());
        assertThat(excused.status()).isEqualTo(1);
        assertThat(excused.findings()).contains("extra.md:3 error typed-too");
    }
}
