package dev.cuebook.cli;

import static dev.cuebook.testing.InProcessDriver.simulator;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.AlteredDriver;
import dev.cuebook.testing.AlteredDriver.Alteration;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.InProcessDriver;
import dev.cuebook.testing.Needs;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ExploreCommandTest {
    @TempDir
    Path temp;

    private static String simulatorProcess(String fault) {
        return Cli.shellLine(Cli.command(), "driver", "--fault", fault);
    }

    private static Cli explore(InProcessDriver player, int runs, Object... more) {
        Stream<Object> words = Stream.of("explore", "--runs", runs, "--seed", 1, "--format", "json");
        return player.run(Stream.concat(words, Stream.of(more)).toArray());
    }

    /** Each scenario that is handed back, as its requirement and its name. */
    private static List<String> found(Cli explore) {
        return explore.json()
                .get("found")
                .valueStream()
                .map(each -> each.get("requirement").asString() + ": "
                        + each.get("name").asString())
                .toList();
    }

    @Test
    void findsNothingInTheSimulator() {
        Cli explore = explore(simulator(), 150, "--strict");
        assertThat(explore.status()).as(explore.out()).isZero();
        assertThat(explore.findings()).isEmpty();
        assertThat(explore.json().get("scenarios").asInt()).isEqualTo(150);
        assertThat(explore.json().at("/coverage/triples").asInt()).isGreaterThan(1_000);
    }

    @Test
    void findsNothingInAPlayerThatMakesOtherChoices() {
        Cli explore = explore(
                AlteredDriver.with(
                        Alteration.COUNTS_PAUSES_AND_STALLS,
                        Alteration.STOP_AFTER_ERROR,
                        Alteration.NO_SEVERITY,
                        Alteration.EARLY_START,
                        Alteration.WARNS_UNASKED,
                        Alteration.RESUMES_AFTER_FAILURE,
                        Alteration.IMPRECISE),
                100);
        assertThat(explore.findings()).as(explore.out()).isEmpty();
    }

    @Test
    void aSeedInventsTheSameScenariosWhateverIsFoundAndOnAnyNumberOfDrivers() {
        JsonNode invented = explore(simulator(), 15).json().get("invented");
        assertThat(invented).hasSize(15);
        assertThat(Cli.run(
                                "explore",
                                "--player",
                                simulatorProcess("position"),
                                "--runs",
                                15,
                                "--seed",
                                1,
                                "--parallel",
                                2,
                                "--format",
                                "json")
                        .json()
                        .get("invented"))
                .isEqualTo(invented);
    }

    @ParameterizedTest
    @CsvSource({"stall-wall-clock, 5", "heartbeat-interval, 2"})
    void handsBackABlockThatPassesTheBuildAndFailsThePlayer(String fault, int steps) throws IOException {
        InProcessDriver player = simulator(fault);
        Cli explore = player.run("explore", "--runs", 25, "--seed", 1);
        assertThat(explore.status()).isEqualTo(1);
        assertThat(explore.out()).contains("25 scenarios, 1 error, 0 warnings").containsOnlyOnce("```gherkin");
        String block = explore.out().replaceAll("(?s).*\n( *```gherkin.*```\n).*", "$1");
        assertThat(block.lines()).hasSize(steps + 3);

        new Folder(temp).withOwnProject();
        Path page = temp.resolve("content/monitoring/status.md");
        String anchor = "{#" + fault + "}\n";
        Files.writeString(
                page,
                Files.readString(page)
                        .replace(anchor, anchor + "\n" + block.replace("Scenario:", "@pasted\n  Scenario:")));
        Cli build = Cli.run("build", temp, "--out", temp.resolve("site"));
        assertThat(build.status()).as(build.out()).isZero();
        Cli test = player.run("test", temp, "--tags", "@pasted", "--format", "json");
        assertThat(test.findings()).singleElement().asString().endsWith("error " + fault);
    }

    @Test
    void findsFaultsThatTakeSeveralActions() {
        Cli explore = explore(
                AlteredDriver.with(
                        Alteration.SPEED_PAUSE_PLAY, Alteration.AUDIO_AFTER_RESTART, Alteration.SEEK_IN_STALL),
                150);
        assertThat(found(explore))
                .contains(
                        "playback-duration-complete: A change of speed, then a pause",
                        "stall-wall-clock: A stall, then no recovery, then a seek")
                .anyMatch(each -> each.matches("tracks: .*(retry|replay), then a choice of audio"));
        assertThat(explore.findings()).hasSize(3);
    }

    @Test
    void judgesTheFirstHeartbeatToo() {
        Cli explore = explore(AlteredDriver.with(Alteration.FIRST_HEARTBEAT_WITHOUT_SUBTITLES), 100);
        assertThat(found(explore)).contains("tracks: A choice of subtitles, then opening");
    }

    @Test
    void aKnownFailureIsANoteAndHidesNoOtherFaultOfItsRequirement() {
        new Folder(temp).with("known.txt", "playback-duration-complete: Across a seek");
        Cli explore = explore(
                AlteredDriver.with(Alteration.SEEK_LOSES_TIME, Alteration.TWO_STALLS_LOSE_TIME),
                60,
                "--known-failures",
                temp.resolve("known.txt"));
        assertThat(explore.status()).isEqualTo(1);
        assertThat(found(explore)).containsExactly("playback-duration-complete: A stall, then a stall");
        assertThat(explore.findings()).hasSize(2).contains("known.txt:1 note playback-duration-complete");
    }

    @Test
    void passesWhereAllThatFailsIsKnown() {
        new Folder(temp).with("known.txt", "session-ends");
        Cli explore = explore(simulator("session-ends"), 20, "--known-failures", temp.resolve("known.txt"));
        assertThat(explore.status()).isZero();
        assertThat(explore.findings()).containsExactly("known.txt:1 note session-ends");
    }

    @Test
    void refusesToJudgeByARequirementThatIsGone() {
        new Folder(temp).withOwnProject().edit("content/monitoring/status.md", "{#airplay}", "{#casting}");

        Cli explore = explore(simulator(), 1, temp);

        assertThat(explore.status()).isEqualTo(2);
        assertThat(explore.err()).contains("player.md:", "there is no requirement airplay");
    }

    @Test
    void saysThatTheBundledPlayerDoesNotKnowARenamedRequirement() {
        new Folder(temp)
                .withCopy("", Path.of("src/test/resources/releases/9b43f62/player"))
                .edit("content/monitoring/status.md", "{#airplay}", "{#casting}");

        Cli explore = explore(simulator(), 1, temp);

        assertThat(explore.findings()).singleElement().asString().endsWith("note not-run");
        assertThat(explore.out()).contains("lacks the requirement airplay");
        assertThat(explore.err()).contains("lacks the requirement airplay");
    }

    @Test
    void aRequirementRenamedWithAnAliasIsJudgedAndItsFaultIsReportedOnce() {
        new Folder(temp)
                .withOwnProject()
                .edit("content/monitoring/sessions.md", "{#session-ends}", "{#ends formerly session-ends}");
        assertThat(explore(simulator("session-ends"), 20, temp).findings())
                .singleElement()
                .asString()
                .endsWith("error ends");
    }

    @Test
    void whatDoesNotRepeatIsNoFinding() {
        assertThat(explore(AlteredDriver.with(Alteration.SOMETIMES_WRONG), 60).findings())
                .isEmpty();
    }

    @Test
    void asksOnlyForWhatTheDriverDeclares() {
        Cli explore = explore(
                simulator("position")
                        .replacingInAnswers(
                                "\"capabilities\":[^]]*]",
                                "\"capabilities\":[\"address\",\"pause\"],\"omits\":[\"position\"]"),
                20);

        assertThat(explore.findings()).isEmpty();
        assertThat(explore.json().get("invented").toString()).contains("pauses").doesNotContain("seeks", "live");
        assertThat(explore.json().at("/coverage/lacking").toString()).contains("seek");
    }

    @ParameterizedTest
    @CsvSource({"markdown, ```gherkin", "html, Covered: ", "junit, <failure", "github, %0A```gherkin"})
    void reportsInTheFormatsOfTest(String format, String expected) {
        Cli explore = simulator("start-first").run("explore", "--runs", 2, "--format", format);
        assertThat(explore.status()).isEqualTo(1);
        assertThat(explore.out()).contains(expected);
    }

    @Test
    void aSignalPrintsWhatHasBeenFound() throws IOException, InterruptedException {
        Needs.program("sh");
        List<String> words = new ArrayList<>(Cli.command());
        words.addAll(List.of("explore", "--player", simulatorProcess("start-first"), "--for", "10min"));
        Path out = temp.resolve("out.txt");
        Process process = new ProcessBuilder(words).redirectOutput(out.toFile()).start();
        var log = new BufferedReader(new InputStreamReader(process.getErrorStream(), UTF_8));
        assertThat(log.lines().anyMatch(line -> line.startsWith("Found start-first")))
                .isTrue();
        List<ProcessHandle> drivers = process.descendants().toList();
        process.toHandle().destroy();
        assertThat(process.waitFor()).isEqualTo(1);
        assertThat(Files.readString(out)).contains("[start-first]", "```gherkin", "1 error");
        assertThat(drivers).isNotEmpty().noneMatch(ProcessHandle::isAlive);
    }

    @Test
    void aPlayerThatSendsNothingIsNotJudged() {
        InProcessDriver silenced = simulator()
                .replacingInCommands("\"command\":\"load\"", "\"command\":\"tracking\",\"on\":false")
                .replacingInAnswers("\"idle\"", "\"ended\"");

        Cli explore = explore(silenced, 30);
        assertThat(explore.status()).isEqualTo(2);
        assertThat(explore.err()).contains("no event arrived");
    }

    @ParameterizedTest
    @CsvSource({
        "--runs 5, name the player",
        "--player true --runs 0, --runs must be at least 1",
        "--player true --for soon, '--for takes a time such as 90s, 20min or 2h, not soon'",
        "--player true, ended with status 0",
        "examples/mcp --player true, has no simulator"
    })
    void saysWhyItCannotRun(String options, String reason) {
        Cli explore = Cli.run((Object[]) ("explore " + options).split(" "));
        assertThat(explore.status()).isEqualTo(2);
        assertThat(explore.err()).contains(reason);
        assertThat(explore.out()).isEmpty();
    }
}
