package dev.cuebook.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import dev.cuebook.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** AG-UI, which has several runs in one stream, specified in {@code protocols/ag-ui.md} on its own unchanged schema. */
class AgUiTest {
    @TempDir
    Path temp;

    private Folder project;

    @BeforeEach
    void copyTheProtocol() {
        project = new Folder(temp)
                .withCopy("", Needs.shared("protocols/ag-ui"))
                .withCopy("README.md", Path.of("src/test/resources/protocols/ag-ui.md"));
    }

    private List<Path> recordings(String prefix) throws IOException {
        try (Stream<Path> files = Files.list(temp)) {
            return files.filter(file -> file.getFileName().toString().matches(prefix + ".*-Turn_.*"))
                    .sorted()
                    .toList();
        }
    }

    /** The events of some recordings, one after another. */
    private List<String> eventsOf(String prefix) throws IOException {
        List<String> events = new ArrayList<>();
        for (Path file : recordings(prefix)) {
            Json.MAPPER.readTree(file).forEach(event -> events.add(event.toString()));
        }
        return events;
    }

    private JsonNode check(List<Path> captures) {
        Cli run = Cli.run(
                Stream.concat(Stream.of("check", "--complete", "--spec", temp, "--format", "json"), captures.stream())
                        .toArray());
        assertThat(run.err()).isEmpty();
        return run.json();
    }

    private JsonNode checkAsOneStream(List<String> events) {
        project.with("stream.jsonl", String.join("\n", events));
        return check(List.of(temp.resolve("stream.jsonl")));
    }

    @Test
    void theRecordingsGiveNoFindingApartOrAsOneStream() throws IOException {
        assertThat(List.of(check(recordings("")), checkAsOneStream(eventsOf(""))))
                .allSatisfy(report -> {
                    assertThat(report.get("events").asInt()).isEqualTo(121);
                    assertThat(report.get("findings")).isEmpty();
                });
    }

    /** Two runs, with one call id in both. A call is on the lines 2 to 4 and 7 to 9, a message on 11 to 24, and the runs end on 5 and 25. */
    private List<String> twoRuns() throws IOException {
        return eventsOf("Step09");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
             5 | .*                | ``                                    | 6 runs-end: no RUN_FINISHED or RUN_ERROR between RUN_STARTED and the next RUN_STARTED
            25 | .*                | ``                                    | 6 runs-end: no RUN_FINISHED or RUN_ERROR follows RUN_STARTED
             1 | .*                | ``                                    | 2 within-a-run: TOOL_CALL_START comes first, where RUN_STARTED belongs
             6 | ^                 | {"type":"STEP_STARTED","stepName":""} | 6 within-a-run: STEP_STARTED follows RUN_FINISHED
            25 | run_Id_2          | run_Id_1                              | 25 same-run: runId "run_Id_1" == last.RUN_STARTED.runId "run_Id_2" is false
            11 | .*                | ``                                    | 12 message-order: TEXT_MESSAGE_CONTENT comes first, where TEXT_MESSAGE_START belongs for messageId "chatcmpl-Id_2"
            22 | _CONTENT          | _END                                  | 23 message-order: TEXT_MESSAGE_CONTENT follows TEXT_MESSAGE_END for messageId "chatcmpl-Id_2"
             7 | .*                | ``                                    | 8 call-order: TOOL_CALL_ARGS comes first, where TOOL_CALL_START belongs for toolCallId "call_Id_1"
             8 | ^                 | {"type":"TOOL_CALL_END","toolCallId":"call_Id_1"} | 8 call-order: TOOL_CALL_ARGS follows TOOL_CALL_END for toolCallId "call_Id_1"
            24 | .*                | ``                                    | 25 message-closed: e.messageId == s.messageId "chatcmpl-Id_2") is false
             4 | .*                | ``                                    | 5 call-closed: no TOOL_CALL_END or RUN_ERROR between TOOL_CALL_START and the next RUN_FINISHED for toolCallId "call_Id_1"
             8 | "delta":"[{]      | "delta":"                             | 9 arguments: JSON
            """)
    void aSmallEditBreaksEachRule(int line, String pattern, String replacement, String expected) throws IOException {
        List<String> events = twoRuns();
        events.set(line - 1, events.get(line - 1).replaceFirst(pattern, replacement));
        String[] placeAndWords = expected.split(": ", 2);

        assertThat(checkAsOneStream(events).get("findings")).singleElement().satisfies(finding -> {
            assertThat(finding.get("level").asString()).isEqualTo("error");
            assertThat(finding.get("line") + " " + finding.get("rule").asString())
                    .isEqualTo(placeAndWords[0]);
            assertThat(finding.get("message").asString()).contains(placeAndWords[1]);
        });
    }

    @Test
    void aCallAndAMessageMayBeOpenAtAnError() throws IOException {
        List<String> events = twoRuns();
        String error = "{\"type\": \"RUN_ERROR\", \"message\": \"\"}";
        events.set(3, "");
        events.set(4, error);
        events.set(23, "");
        events.set(24, error);

        assertThat(checkAsOneStream(events).get("findings")).isEmpty();
    }

    @Test
    void argumentsMayComeInPieces() throws IOException {
        List<String> events = twoRuns();
        String piece = "{\"type\": \"TOOL_CALL_ARGS\", \"toolCallId\": \"call_Id_1\", \"delta\": \"%s\"}\n";
        events.set(7, piece.formatted("{") + piece.formatted("}"));

        assertThat(checkAsOneStream(events).get("findings")).isEmpty();
    }
}
