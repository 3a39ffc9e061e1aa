package dev.cuebook.capture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.channel.Expectation;
import dev.cuebook.capture.read.CaptureReader;
import dev.cuebook.project.Progress;
import dev.cuebook.spec.Spec;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import dev.cuebook.text.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class EventRecognizerTest {
    private static final String ANY = "events: {'*': {}}";

    @TempDir
    Path temp;

    private List<JsonNode> read(String spec, Path capture) {
        new Folder(temp).with("spec/README.md", "---\nspec: {" + spec + "}\n---\n# Events\n");
        List<JsonNode> events = new ArrayList<>();
        new CaptureReader(
                        Spec.load(temp.resolve("spec")).protocol().recognizer(),
                        Expectation.ANYTHING,
                        record -> events.add(Json.MAPPER.readTree(record.text())))
                .read(List.of(capture.toString()), InputStream.nullInputStream(), Progress.NONE);
        return events;
    }

    private Path shared(String schema, String capture) {
        new Folder(temp).withCopy("spec/schemas/s.json", Needs.shared("protocols/" + schema));
        return Needs.shared("protocols/" + capture);
    }

    private static List<JsonNode> linesOf(Path file) throws IOException {
        return Files.readAllLines(file).stream().map(Json.MAPPER::readTree).toList();
    }

    private void assertFoundBareAndLogged(String spec, Path capture) throws IOException {
        assertThat(read(spec, capture)).as(spec).isEqualTo(linesOf(capture));
        Path log = Files.write(
                temp.resolve("log"),
                Files.readAllLines(capture).stream()
                        .map(line -> "10:15:02 sent " + line + "\n10:15:02 idle")
                        .toList());
        assertThat(read(spec, log)).as(spec).isEqualTo(linesOf(capture));
    }

    @Test
    void findsMessagesThatAreToldByTheirKeys() throws IOException {
        Path session = shared("mcp/schema.json", "mcp/session.jsonl");
        String withSchemas = "events: {request: {has: [method, id], schema: 'schemas/s.json#/$defs/JSONRPCRequest'},"
                + " notification: {has: method, schema: 'schemas/s.json#/$defs/JSONRPCNotification'},"
                + " response: {has: id, schema: 'schemas/s.json#/$defs/JSONRPCResultResponse'}}";
        String without = "events: {request: {has: [method, id]}, notification: {has: method}, response: {has: id}}";
        String some = "events: {progress: {where: {method: notifications/progress}}, '*': {}}";
        Path docker = Files.write(
                temp.resolve("docker"),
                Files.readAllLines(session).stream()
                        .map(line -> "{\"log\":" + Json.MAPPER.writeValueAsString(line) + "}")
                        .toList());
        for (String spec : List.of(withSchemas, without, some, ANY)) {
            assertFoundBareAndLogged(spec, session);
        }
        for (String spec : List.of(withSchemas, without, some)) {
            assertThat(read(spec, docker)).as(spec).isEqualTo(linesOf(session));
        }
    }

    @Test
    void findsMessagesWhoseOnlyKeyIsTheirType() throws IOException {
        for (String name : List.of("minimal", "hooks", "retry", "examples-tables")) {
            Path messages = Needs.shared("protocols/cucumber-messages/" + name + ".ndjson");
            for (String spec : List.of(
                    ANY,
                    "events: {source: {has: source}, pickle: {has: pickle}, '*': {}}",
                    "events: {meta: {has: meta}, source: {has: source}}")) {
                assertThat(read(spec, messages)).as(spec).isEqualTo(linesOf(messages));
            }
        }
    }

    @Test
    void findsEventsOfAnyTypeAloneAndInABatch() throws IOException {
        Path examples = shared("cloudevents/cloudevents.json", "cloudevents/examples.jsonl");
        Path batch = examples.resolveSibling("batch.json");
        for (String spec :
                List.of(ANY, "session: source, " + ANY, "type: type, session: source, events: {'*': schemas/s.json}")) {
            assertFoundBareAndLogged(spec, examples);
            assertThat(read(spec, batch)).containsExactlyElementsOf(Json.MAPPER.readTree(batch));
        }
    }

    @Test
    void findsOneEventInEachFileOfAFolder() throws IOException {
        for (String name : List.of("airflow", "spark_dataproc_simple_producer_test")) {
            Path folder = Needs.shared("protocols/openlineage/" + name);
            try (Stream<Path> files = Files.list(folder)) {
                List<JsonNode> events =
                        files.sorted().map(Json.MAPPER::readTree).toList();
                for (String spec : List.of(
                        ANY,
                        "type: eventType, session: run.runId, time: eventTime, time-unit: iso, events: {START: {}, '*': {}}",
                        "session: [job.namespace, job.name], events: {run: {has: run}, job: {has: job, session: false}}")) {
                    assertThat(read(spec, folder)).as(spec).isEqualTo(events);
                }
            }
        }
    }

    @Test
    void anEventOfWhichLittleIsKnownIsNoWrapperAndNoNoise() throws IOException {
        Path capture = Files.write(
                temp.resolve("capture"),
                List.of("{\"id\":1,\"result\":{\"id\":2,\"text\":\"{\\\"id\\\":3}\"}}", "{\"other\":{\"a\":4}}", "{}"));
        for (String spec : List.of(ANY, "events: {response: {has: id}}")) {
            assertThat(read(spec, capture)).isEqualTo(linesOf(capture));
        }
    }
}
