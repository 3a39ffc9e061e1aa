package dev.cuebook.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CuebookTest {
    private static final Path TRACES = Path.of("src/test/resources/traces/web-player");
    private static final Cuebook CUEBOOK = Cuebook.monitoring();

    @Test
    void goodEventsPass() throws IOException {
        CUEBOOK.check(Files.readAllLines(TRACES.resolve("live.jsonl"))).assertPassedStrictly();
        assertThat(CUEBOOK.check(TRACES.resolve("browser-capture.har")).passed())
                .isTrue();
    }

    @Test
    void aFaultFailsTheTestWithTheReport() throws IOException {
        var verdict = CUEBOOK.check(Files.readAllLines(TRACES.resolve("stall.jsonl")));
        assertThatThrownBy(verdict::assertPassed)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("events:4: error: data.playback_duration fell");
        assertThat(verdict.findings())
                .extracting(finding -> finding.level() + " " + finding.rule())
                .containsExactly("note extra-keys", "error totals-never-decrease");
    }

    @Test
    void theCallerSaysHowMuchOfASessionToExpect() throws IOException {
        List<String> events = Files.readAllLines(TRACES.resolve("live.jsonl"));
        assertThat(CUEBOOK.check(events.subList(0, 3)).passed()).isTrue();
        assertThat(CUEBOOK.complete().check(events.subList(0, 3)).passed()).isFalse();
        assertThat(CUEBOOK.check(events.subList(1, 4)).passed()).isFalse();
        assertThat(CUEBOOK.partial().check(events.subList(1, 4)).passed()).isTrue();
    }

    @Test
    void anotherProjectIsJudgedByItsOwnPages(@TempDir Path temp) {
        Cli.run("init", temp);
        assertThat(Cuebook.project(temp)
                        .check(List.of("{\"type\": \"shipped\", \"order\": \"A\", \"at\": 5}"))
                        .toString())
                .contains("[placed-first]");
    }

    @Test
    void aKnownFailureIsANoteAndExcusesNothingElse(@TempDir Path temp) throws IOException {
        List<String> events = Files.readAllLines(TRACES.resolve("stall.jsonl"));
        Cuebook lenient = CUEBOOK.knownFailures("totals-never-decrease");
        lenient.complete().check(events).assertPassedStrictly();
        assertThat(lenient.check(events).findings())
                .extracting(finding -> finding.level() + " " + finding.rule())
                .containsExactly("note extra-keys", "note totals-never-decrease");
        assertThat(lenient.knownFailures("extra-keys").check(events).passed()).isTrue();
        assertThat(lenient.check(events.subList(1, 4)).passed()).isFalse();
        assertThat(CUEBOOK.check(events).passed()).isFalse();

        Path file = Files.writeString(temp.resolve("known.txt"), "totals-never-decrease # since 1.2\n");
        CUEBOOK.knownFailures(file).check(events).assertPassedStrictly();
        Files.writeString(file, "totals-never-decrease: A stall\n");
        assertThat(CUEBOOK.knownFailures(file).check(events).passed()).isFalse();
    }

    @Test
    void aKnownFailureHidesNoFindingThatEchoesIt(@TempDir Path temp) throws IOException {
        Files.writeString(temp.resolve("README.md"), """
                ---
                spec: {type: type, session: id, events: {open: {}, close: {}}}
                ---
                A door **MUST** count upwards. {#counts}

                ```yaml check
                never-decreases: {fields: [n]}
                ```

                An event **MUST NOT** follow `close`. {#closes-last}

                ```yaml check
                [nothing-after: {event: close}, ends: {event: close}]
                ```
                """);
        Cuebook doors = Cuebook.project(temp);
        List<String> events = List.of("{\"type\":\"close\",\"id\":1,\"n\":2}", "{\"type\":\"open\",\"id\":1,\"n\":1}");
        List<Verdict.Finding> reported = doors.check(events).findings();
        assertThat(reported).hasSize(1);
        assertThat(doors.knownFailures(reported.get(0).rule()).check(events).passed())
                .isFalse();
    }

    @Test
    void aMistypedKnownFailureIsRefused(@TempDir Path temp) throws IOException {
        assertThatThrownBy(() -> CUEBOOK.knownFailures("extra-key"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("did you mean extra-keys?");
        Path file = Files.writeString(temp.resolve("known.txt"), "\nextra-key\n");
        assertThatThrownBy(() -> CUEBOOK.knownFailures(file))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("known.txt:2: there is no requirement extra-key");
    }

    @Test
    void judgesStretchesAndGroupsAcrossSessions() {
        Path cases = Path.of("src/test/resources/rule-cases");
        Path reopened = cases.resolve("reopen-restarts-count");
        Path repeated = cases.resolve("id-across-sessions");

        assertThat(Cuebook.project(reopened).check(reopened.resolve("in.jsonl")).passed())
                .isTrue();
        assertThat(Cuebook.project(reopened)
                        .check(reopened.resolve("other-file.jsonl"))
                        .passed())
                .isFalse();
        assertThat(Cuebook.project(repeated).check(repeated.resolve("in.jsonl")).toString())
                .contains("in session a", "[unique]");
    }

    @Test
    void aDeclaredBatchIsOpenedAndAnEmptyOneFails(@TempDir Path temp) {
        Cuebook cuebook =
                Cuebook.project(new Folder(temp).with("README.md", """
                ---
                spec: {batch: sources.*.events, type: type, events: {a: {}}}
                ---
                """).path());
        String sound = "{\"sources\": [{\"events\": [{\"type\": \"a\"}]}, {}, {\"events\": [{\"type\": \"a\"}]}]}";

        cuebook.check(List.of(sound)).assertPassedStrictly();
        assertThat(cuebook.check(List.of(
                                sound, sound.replace("{}", "{\"events\": 1}"), "{\"sources\": [{\"events\": []}]}"))
                        .toString())
                .contains(
                        "events:2: error: in this batch, not every sources.*.events is an array",
                        "events:3: error: this batch has no events");
    }

    @Test
    void nothingToJudgeNeverPasses() {
        assertThatThrownBy(() -> CUEBOOK.check(List.of())).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> CUEBOOK.check(Path.of("absent.jsonl"))).hasMessageContaining("no such file");
    }
}
