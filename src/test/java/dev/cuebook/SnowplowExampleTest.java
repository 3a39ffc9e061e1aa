package dev.cuebook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.project.Progress;
import dev.cuebook.report.SavedResult;
import dev.cuebook.scenario.RequirementVerdict;
import dev.cuebook.scenario.Suite;
import dev.cuebook.scenario.SuiteResult;
import dev.cuebook.spec.Spec;
import dev.cuebook.steps.StepLibraries;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.InProcessDriver;
import dev.cuebook.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The specification and the reference player in {@code examples/snowplow}. */
class SnowplowExampleTest {
    private static final Path EXAMPLE = Path.of("examples", "snowplow");

    @Test
    void eachRequirementIsProvenAbleToFailAndTheSavedResultIsCurrent() {
        Spec spec = Spec.load(EXAMPLE);
        SuiteResult run = Suite.run(spec, StepLibraries.of(spec), null, Progress.NONE);
        assertThat(run.findings()).isEmpty();
        assertThat(run.verdicts().values()).hasSizeGreaterThanOrEqualTo(12).allMatch(RequirementVerdict::proven);
        assertThat(SavedResult.readAll(spec, finding -> {})).singleElement().matches(result -> !result.outdated());
    }

    @Test
    void theFeaturesAreCurrentAndTimelinesShowDecodedFields(@TempDir Path temp) throws IOException {
        var copy = new Folder(temp);
        Stream.of("content", "schemas", "results").forEach(name -> copy.withCopy(name, EXAMPLE.resolve(name)));
        copy.with("cuebook.yml", Files.readString(EXAMPLE.resolve("cuebook.yml")));

        assertThat(Cli.run("build", temp, "--out", temp.resolve("_site"), "--strict", "--format", "json")
                        .findings())
                .isEmpty();
        assertThat(featuresOf(EXAMPLE)).isNotEmpty().isEqualTo(featuresOf(temp));
        Element pause =
                Jsoup.parse(copy.read("_site/totals.html")).expectFirst("#time-paused .step:contains(timePaused 4)");
        assertThat(pause.expectFirst("summary").text())
                .startsWith("+6.0 s play timePaused 4")
                .doesNotContain("mediaSessionId");
        assertThat(pause.text()).containsSubsequence("derived", "\"timePlayed\": 2", "sent", "ue_pr");
    }

    private static Map<Path, String> featuresOf(Path project) throws IOException {
        Map<Path, String> texts = new HashMap<>();
        try (Stream<Path> files = Files.list(project.resolve("features"))) {
            for (Path file : files.toList()) {
                texts.put(file.getFileName(), Files.readString(file));
            }
        }
        return texts;
    }

    @Test
    void aRecordingOfTheRealTrackerPasses() {
        Cli check = Cli.run(
                "check", Needs.shared("protocols/snowplow-media/posted.jsonl"), "--spec", EXAMPLE, "--format", "json");
        assertThat(check.findings()).isEmpty();
        assertThat(check.json().get("events").asInt()).isEqualTo(18);
    }

    @Test
    void simulatedSessionsPassUnlessTheyHaveAFault() {
        assertThat(checkOf(
                        Cli.run("simulate", "--spec", EXAMPLE, "--sessions", 30).out()))
                .isEmpty();
        assertThat(checkOf(Cli.run("simulate", "--spec", EXAMPLE, "--fault", "paused-flag", "--sessions", 30)
                        .out()))
                .isNotEmpty()
                .allMatch(finding -> finding.endsWith("error paused-flag"));
    }

    @Test
    void anEventThatIsPostedAgainCountsOnceUnlessMoreThanItsStampDiffers() {
        String ready =
                Cli.run("simulate", "--spec", EXAMPLE).out().lines().findFirst().orElseThrow() + "\n";
        String again = ready.replace("\"dtm\"", "\"stm\":\"2\",\"dtm\"");

        assertThat(checkOf(ready + again)).singleElement().asString().contains(" note ");
        assertThat(checkOf(ready + again.replace("\"web\"", "\"tv\"")))
                .anyMatch(finding -> finding.endsWith("error ready-first"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "e":"ue"                                    | "e":"pv"
            iglu:com.snowplowanalytics.snowplow.media/r | r
            """)
    void aMediaEventMustSayThatItIsOne(String sound, String wrong) {
        String posted = Cli.run("simulate", "--spec", EXAMPLE, "--sessions", 1).out();

        assertThat(checkOf(posted.replace(sound, wrong))).anyMatch(finding -> finding.endsWith("error event-form"));
    }

    @Test
    void skippedSecondsAreFoundWithoutAMeanSpeed() {
        String posted = Cli.run("simulate", "--spec", EXAMPLE, "--sessions", 5).out();
        String inflated = posted.replace("pingInterval", "contentWatched\\\":1000000,\\\"pingInterval");

        assertThat(checkOf(inflated)).isNotEmpty().allMatch(finding -> finding.endsWith("error skipped-not-watched"));
    }

    private static List<String> checkOf(String posted) {
        assertThat(posted).contains("ue_pr");
        return Cli.runWithInput(posted, "check", "-", "--spec", EXAMPLE, "--format", "json")
                .findings();
    }

    @Test
    void exploreFindsNothingInTheSoundPlayer() {
        assertThat(explore(null).findings()).isEmpty();
    }

    /** No check objects to these faults, so only what {@code explore} expects of the decoded fields can find them. */
    @ParameterizedTest
    @ValueSource(strings = {"livestream", "time-played", "error-reported"})
    void exploreFindsAFault(String fault) {
        assertThat(explore(fault).findings()).anyMatch(finding -> finding.endsWith("error " + fault));
    }

    private static Cli explore(String fault) {
        return InProcessDriver.simulatorOf(EXAMPLE, fault)
                .run("explore", EXAMPLE, "--seed", 1, "--runs", 25, "--format", "json");
    }
}
